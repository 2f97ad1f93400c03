import type { Result } from '../../analysis/summary/result.ts';
import { baiPerronAnswer, baiPerronNotes, baiPerronTables } from '../../publish/tables/bai-perron.ts';
import { Table } from '../results/Table.tsx';
import { actions, useApp } from '../state/app.ts';
import { isBusy } from '../state/state.ts';
import './bai-perron.css';

/** The switch, and under it the answer in words. */
export function BaiPerronSwitch({ result: { baiPerron, baiPerronRefusal } }: { result: Result }) {
  const setting = useApp(({ settings }) => settings.baiPerron);
  const isWorking = useApp(({ run }) => isBusy(run));
  const answer = baiPerron ? baiPerronAnswer(baiPerron) : (baiPerronRefusal ?? (isWorking && 'Working it out…'));
  return (
    <div className="bai-perron">
      <div className="bai-perron-switches">
        <label>
          <input
            type="checkbox"
            role="switch"
            checked={Boolean(setting)}
            aria-describedby="bai-perron-help"
            onChange={({ target }) => actions.adjust({ baiPerron: target.checked || undefined })}
          />
          Compare with Bai–Perron
        </label>
        {setting && (
          <label>
            <input
              type="checkbox"
              checked={setting === 'robust'}
              onChange={({ target }) => actions.adjust({ baiPerron: target.checked ? 'robust' : true })}
            />
            Errors robust to autocorrelation
          </label>
        )}
      </div>
      <p className="help" id="bai-perron-help">
        The classical method, which referees often ask for. It dates breaks by least squares.
      </p>
      <div aria-live="polite">{setting && answer && <p className={baiPerronRefusal && 'notice'}>{answer}</p>}</div>
    </div>
  );
}

export function BaiPerronTables({ result }: { result: Result }) {
  if (!result.baiPerron) return null;
  return (
    <>
      {baiPerronTables(result).map((table) => (
        <Table key={table.title} {...table} />
      ))}
      <p className="help">{baiPerronNotes(result.baiPerron).join(' ')}</p>
    </>
  );
}
