import { useState } from 'react';
import { Dialog } from '../controls/Dialog.tsx';
import { reportProblem, toast } from '../state/notices.ts';
import { loadAutosave, useStorage, type RecentAnalysis } from './state.ts';

type Autosave = Awaited<ReturnType<typeof loadAutosave>>;

const withAutosave = (action: (autosave: Autosave) => Promise<void>, done: string) =>
  void loadAutosave()
    .then(action)
    .then(() => toast(done), reportProblem);

const collapsedCount = 4;
const dateFormat = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

interface Prompt {
  title: string;
  verb: string;
  /** What is at stake, or else the text to edit. */
  warning?: string;
  text?: string;
  act(text: string): void;
}

function PromptDialog({ title, verb, warning, text: first = '', act, onClose }: Prompt & { onClose: () => void }) {
  const [text, setText] = useState(first);
  return (
    <Dialog title={title} onClose={onClose}>
      <form method="dialog" onSubmit={() => act(text.trim())}>
        {warning ? (
          <p>{warning}</p>
        ) : (
          <input
            type="text"
            aria-label="Name"
            required
            pattern=".*\S.*"
            maxLength={200}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        )}
        <div className="buttons">
          <button type="submit" className="button primary">
            {verb}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

const renamePrompt = ({ id, name }: RecentAnalysis): Prompt => ({
  title: 'Rename the analysis',
  verb: 'Rename',
  text: name,
  act: (text) => withAutosave(({ rename }) => rename(id, text), 'Renamed'),
});

const deletePrompt = ({ id, name }: RecentAnalysis): Prompt => ({
  title: 'Delete the analysis',
  verb: 'Delete',
  warning: `This removes “${name}” from this browser, with its data and results. It cannot be undone.`,
  act: () => withAutosave(({ remove }) => remove(id), 'Deleted'),
});

const erasePrompt: Prompt = {
  title: 'Erase everything',
  verb: 'Erase',
  warning:
    'This removes every analysis from this browser, with its data and results. Files that you saved stay. It cannot be undone.',
  act: () => withAutosave(({ eraseEverything }) => eraseEverything(), 'Everything was erased'),
};

export function RecentAnalyses() {
  const recent = useStorage((storage) => storage.recent);
  const mayBeEvicted = useStorage((storage) => storage.mayBeEvicted);
  const [showsAll, setShowsAll] = useState(false);
  const [prompt, setPrompt] = useState<Prompt>();
  if (recent.length === 0) return null;
  return (
    <section className="recent" aria-label="Recent analyses">
      <h2 className="eyebrow">Recent analyses, kept in this browser</h2>
      <ul>
        {(showsAll ? recent : recent.slice(0, collapsedCount)).map((analysis) => (
          <li key={analysis.id}>
            <div>
              {analysis.problem ? (
                <strong>{analysis.name}</strong>
              ) : (
                <a href={`#analysis=${encodeURIComponent(analysis.id)}`}>{analysis.name}</a>
              )}
              <p className={analysis.problem ? 'problem' : 'help'}>
                {analysis.problem ??
                  [analysis.savedAt && dateFormat.format(analysis.savedAt), analysis.detail]
                    .filter(Boolean)
                    .join(' · ')}
              </p>
            </div>
            {!analysis.problem && (
              <button
                type="button"
                className="link"
                aria-label={`Rename ${analysis.name}`}
                onClick={() => setPrompt(renamePrompt(analysis))}
              >
                Rename
              </button>
            )}
            <button
              type="button"
              className="link"
              aria-label={`Delete ${analysis.name}`}
              onClick={() => setPrompt(deletePrompt(analysis))}
            >
              Delete
            </button>
          </li>
        ))}
      </ul>
      <div className="links">
        {recent.length > collapsedCount && (
          <button type="button" className="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show fewer' : `Show all ${recent.length}`}
          </button>
        )}
        <button type="button" className="link" onClick={() => setPrompt(erasePrompt)}>
          Erase everything
        </button>
      </div>
      {mayBeEvicted && (
        <p className="help">
          The browser may clear these if it runs short of room or they go unused. To be sure of one, save its project
          file under Share.
        </p>
      )}
      {prompt && <PromptDialog {...prompt} onClose={() => setPrompt(undefined)} />}
    </section>
  );
}
