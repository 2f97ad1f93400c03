import { useState } from 'react';
import { Dialog } from '../controls/Dialog.tsx';
import { reportProblem, toast } from '../state/notices.ts';
import { loadKeeper, useShelf, type Listed } from './shelf.ts';

type Keeper = Awaited<ReturnType<typeof loadKeeper>>;

const withKeeper = (work: (keeper: Keeper) => Promise<void>, done: string) =>
  void loadKeeper()
    .then(work)
    .then(() => toast(done), reportProblem);

const fewListed = 4;
const when = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

interface Asking {
  title: string;
  verb: string;
  /** What is at stake, or else the text to edit. */
  warning?: string;
  text?: string;
  act(text: string): void;
}

function Ask({ title, verb, warning, text: first = '', act, onClose }: Asking & { onClose: () => void }) {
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

const renaming = ({ id, name }: Listed): Asking => ({
  title: 'Rename the analysis',
  verb: 'Rename',
  text: name,
  act: (text) => withKeeper(({ rename }) => rename(id, text), 'Renamed'),
});

const deleting = ({ id, name }: Listed): Asking => ({
  title: 'Delete the analysis',
  verb: 'Delete',
  warning: `This removes “${name}” from this browser, with its data and results. It cannot be undone.`,
  act: () => withKeeper(({ remove }) => remove(id), 'Deleted'),
});

const erasing: Asking = {
  title: 'Erase everything',
  verb: 'Erase',
  warning:
    'This removes every analysis from this browser, with its data and results. Files that you saved stay. It cannot be undone.',
  act: () => withKeeper(({ eraseEverything }) => eraseEverything(), 'Everything was erased'),
};

export function Recent() {
  const recent = useShelf((shelf) => shelf.recent);
  const [showsAll, setShowsAll] = useState(false);
  const [asking, setAsking] = useState<Asking>();
  if (recent.length === 0) return null;
  return (
    <section className="recent" aria-label="Recent analyses">
      <h2 className="eyebrow">Recent analyses, kept in this browser</h2>
      <ul>
        {(showsAll ? recent : recent.slice(0, fewListed)).map((listed) => (
          <li key={listed.id}>
            <div>
              {listed.problem ? (
                <strong>{listed.name}</strong>
              ) : (
                <a href={`#analysis=${encodeURIComponent(listed.id)}`}>{listed.name}</a>
              )}
              <p className={listed.problem ? 'problem' : 'help'}>
                {listed.problem ??
                  [listed.savedAt && when.format(listed.savedAt), listed.detail].filter(Boolean).join(' · ')}
              </p>
            </div>
            {!listed.problem && (
              <button
                type="button"
                className="link"
                aria-label={`Rename ${listed.name}`}
                onClick={() => setAsking(renaming(listed))}
              >
                Rename
              </button>
            )}
            <button
              type="button"
              className="link"
              aria-label={`Delete ${listed.name}`}
              onClick={() => setAsking(deleting(listed))}
            >
              Delete
            </button>
          </li>
        ))}
      </ul>
      <div className="links">
        {recent.length > fewListed && (
          <button type="button" className="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show fewer' : `Show all ${recent.length}`}
          </button>
        )}
        <button type="button" className="link" onClick={() => setAsking(erasing)}>
          Erase everything
        </button>
      </div>
      {asking && <Ask {...asking} onClose={() => setAsking(undefined)} />}
    </section>
  );
}
