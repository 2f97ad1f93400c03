// The series' evidence pooled in one model. Like the scan, it only hands out tasks.
import { usualBreaks } from '../../durations/rare-breaks.ts';
import { chainCount } from '../../inference/chains/schedule.ts';
import { panelPrior } from '../../inference/panel/prior.ts';
import { range } from '../../math/summary.ts';
import type { SegmentTables } from '../../models/structural/tabulate.ts';
import type { Run } from '../run/run.ts';
import type { JointFindings } from './joint.ts';
import type { PlacedFit, Timeline } from './rows.ts';
import type { ScanSpec } from './types.ts';

/** Of each chain: at first, and once more if the chains disagree. */
const [usualSweeps, mostSweeps] = [300, 900];
/** With more series than this, a second run would take minutes. */
const mostSeriesRerun = 100;

export async function poolEvidence(
  task: Run['task'],
  { seed, options }: ScanSpec,
  pooled: { fit: PlacedFit; tables: SegmentTables }[],
  timeline: Timeline,
  onChain: () => void,
): Promise<JointFindings> {
  const fits = pooled.map(({ fit }) => fit);
  const panel = pooled.map(({ fit, tables: { lastRows, ...tables } }) => ({
    edges: lastRows.map((row) => fit.places[row] + 1),
    ...tables,
  }));
  const rows = fits.reduce((most, { cleaned }) => Math.max(most, cleaned.rows.length), 0);
  const expected = Number(options.expectedBreaks ?? usualBreaks(rows));
  const prior = panelPrior(timeline.dates.length, rows, expected);

  async function sample(sweeps: number): Promise<JointFindings> {
    const chains = await Promise.all(
      range(0, chainCount).map(async (chain) => {
        const draws = await task('samplePanel', { panel, prior, sweeps, seed, chain });
        onChain();
        return draws;
      }),
    );
    return task('readJointDraws', { fits, draws: chains, timeline });
  }

  const found = await sample(usualSweeps);
  return found.chainsAgree || panel.length > mostSeriesRerun ? found : sample(mostSweeps);
}
