import { useEffect, useRef, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import {
  backtestCommandLine,
  comparisonCommandLine,
  effectCommandLine,
  fitCommandLine,
  scanCommandLine,
} from '../../publish/command/command.ts';
import { projectEnding } from '../../publish/stored/config.ts';
import { useApp } from '../state/app.ts';
import { messageOf } from '../state/notices.ts';
import { publicationOf, specOf, studyInputs } from '../state/selectors.ts';
import { showsScan, type State } from '../state/state.ts';
import { copyToClipboard } from './download-and-copy.ts';
import { saveData, saveDraws, saveFolder, saveProject, saveReport, shareLink, stemOf } from './files.ts';

interface AsyncButtonProps {
  label: string;
  /** What to say once it is done. */
  done?: string;
  isPrimary?: boolean;
  disabled?: boolean;
  /** The signal is aborted when the button leaves the page. */
  act(signal: AbortSignal): Promise<void>;
}

/** A button that says beside itself how its work went, since a dialog hides the page's own notices. */
function AsyncButton({ label, done = 'Saved', isPrimary = false, disabled, act }: AsyncButtonProps) {
  const [outcome, setOutcome] = useState<{ text: string; isWorking?: boolean; isProblem?: boolean }>();
  const working = useRef<AbortController>(undefined);
  useEffect(() => () => working.current?.abort(), []);

  function start() {
    if (outcome?.isWorking) return;
    working.current = new AbortController();
    setOutcome({ text: 'Working…', isWorking: true });
    act(working.current.signal).then(
      () => setOutcome({ text: done }),
      (error: unknown) => setOutcome({ text: messageOf(error), isProblem: true }),
    );
  }

  return (
    <span className="async-button">
      <button type="button" className={isPrimary ? 'button primary' : 'button'} disabled={disabled} onClick={start}>
        {label}
      </button>
      <span className={outcome?.isProblem ? 'problem' : 'help'} aria-live="polite">
        {outcome?.text}
      </span>
    </span>
  );
}

const tooLarge = 'This is too large for a link. Send the project file instead.';

function Link() {
  const isDemo = useApp((state) => state.source?.demo !== undefined);
  const [withData, setWithData] = useState(false);
  const [made, setMade] = useState<{ withData: boolean; link?: string; problem?: string }>();
  useEffect(() => {
    let isWanted = true;
    void shareLink(withData)
      .then(
        (link) => (link ? { link } : { problem: tooLarge }),
        (error: unknown) => ({ problem: messageOf(error) }),
      )
      .then((outcome) => isWanted && setMade({ withData, ...outcome }));
    return () => void (isWanted = false);
  }, [withData]);
  // A link made under the other answer must never be the one that is copied.
  const { link = '', problem } = made?.withData === withData ? made : {};
  const holds = isDemo
    ? 'the settings, and names the demo'
    : withData
      ? 'the settings and your whole file: anyone who has the link has the data'
      : 'the settings, with the names of the file and its chosen columns, but none of your data';
  const isLocal = ['localhost', '127.0.0.1'].includes(location.hostname);
  return (
    <section>
      <h3>Link</h3>
      {!isDemo && (
        <label className="checkbox-label">
          <input type="checkbox" checked={withData} onChange={(event) => setWithData(event.target.checked)} /> Include
          my data
        </label>
      )}
      {problem ? (
        <div className="notice warning with-action" role="alert">
          <p>{problem}</p>
          <AsyncButton label="Save it as a file" act={saveProject} />
        </div>
      ) : (
        <div className="copyable">
          <input type="text" readOnly aria-label="Link" value={link} onFocus={(event) => event.target.select()} />
          <AsyncButton
            key={link}
            label="Copy the link"
            done="Copied"
            isPrimary
            disabled={!link}
            act={() => copyToClipboard(link)}
          />
        </div>
      )}
      <p className="help">
        It holds {holds}.
        {isLocal && ' This copy of Breakscope runs on your computer, so whoever opens the link must be running it too.'}
      </p>
    </section>
  );
}

function Files() {
  const hasResults = useApp((state) => publicationOf(state) !== undefined);
  const isScan = useApp(showsScan);
  const hasFit = useApp((state) => Boolean(publicationOf(state)?.shown?.result.final));
  return (
    <section>
      <h3>Files</h3>
      <div className="file-list">
        <AsyncButton label="Project file" act={saveProject} />
        <p className="help">Data and settings together. It opens here and on the command line.</p>
        <AsyncButton label="Report" disabled={!hasResults} act={saveReport} />
        <p className="help">One HTML file to read or print: findings, charts, tables, methods and settings.</p>
        <AsyncButton label="All tables and charts" disabled={!hasResults} act={saveFolder} />
        <p className="help">A zip of the report, with CSV, Markdown, LaTeX and SVG files.</p>
        <AsyncButton label="Posterior draws" disabled={!hasFit} act={saveDraws} />
        <p className="help">
          CSV for R’s posterior package. The chains are run again, so it can take as long as the fit.
        </p>
      </div>
      {!hasFit && !(isScan && hasResults) && (
        <p className="help">Results can be saved once they answer the settings as they stand.</p>
      )}
    </section>
  );
}

function commandsOf(state: State): string[] {
  const file = state.source?.fileName ?? '';
  const comparison = state.compared.length > 0 && studyInputs.comparison(state);
  const [backtest, effect] = [studyInputs.backtest(state), studyInputs.effect(state)];
  const scan = studyInputs.scan(state);
  if (scan && showsScan(state)) return [scanCommandLine(file, scan)];
  return [
    fitCommandLine(file, specOf(state)),
    comparison && comparisonCommandLine(file, comparison),
    backtest && backtestCommandLine(file, backtest),
    effect && effectCommandLine(file, effect),
    scan && scanCommandLine(file, scan),
    state.namedScenarios.length > 0 && `breakscope fit ${stemOf(state)}${projectEnding} --out ${stemOf(state)}`,
  ].flatMap((command) => command || []);
}

function Commands() {
  const commands = useApp(useShallow(commandsOf));
  const hasScenarios = useApp((state) => state.namedScenarios.length > 0 && !showsScan(state));
  return (
    <section>
      <h3>Command line</h3>
      <pre tabIndex={0} role="group" aria-label="Command">
        {commands.join('\n')}
      </pre>
      <div className="buttons">
        <AsyncButton label="Copy as command" done="Copied" act={() => copyToClipboard(commands.join('\n'))} />
        <AsyncButton label="Save the data" act={saveData} />
      </div>
      <p className="help">
        For bash or zsh, in the folder that holds the data. Add --out FOLDER to write the report and the tables.
        {hasScenarios && ' The last line forecasts the scenarios. It needs the project file, which holds them.'}
      </p>
    </section>
  );
}

export default function Share() {
  return (
    <>
      <Link />
      <Files />
      <Commands />
    </>
  );
}
