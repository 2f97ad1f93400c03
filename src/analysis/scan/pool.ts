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
const [usualSweeps, mostSweeps] = [300, 1200];

export async function poolEvidence(
  task: Run['task'],
  { seed, options }: ScanSpec,
  pooled: { fit: PlacedFit; tables: SegmentTables }[],
  timeline: Timeline,
  onChain: () => void,
): Promise<JointFindings> {
  const fits = pooled.map(({ fit }) => fit);
  const panel = pooled.map(({ fit, tables: { lastRows, widths, forms } }) => ({
    edges: lastRows.map((row) => fit.places[row] + 1),
    widths,
    forms,
  }));
  const rows = fits.reduce((most, { cleaned }) => Math.max(most, cleaned.rows.length), 0);
  const expected = Number(options.expectedBreaks ?? usualBreaks(rows));

  async function sample(allowed: Uint8Array, sweeps = usualSweeps): Promise<JointFindings> {
    const prior = panelPrior(allowed, rows, expected);
    const chains = await Promise.all(
      range(0, chainCount).map(async (chain) => {
        const draws = await task('samplePanel', { panel, prior, sweeps, seed, chain });
        onChain();
        return draws;
      }),
    );
    const found = await task('readJointDraws', { fits, chains, timeline });
    return found.chainsAgree || sweeps === mostSweeps ? found : sample(allowed, mostSweeps);
  }

  const allowed = new Uint8Array(timeline.dates.length);
  const first = await sample(allowed.map(() => 1));
  if (first.unconfirmed.length === 0) return first;
  // A common break that is not believed must not lend its members breaks either.
  for (const { from, to } of first.basins) allowed.fill(1, from, to);
  const second = await sample(allowed);
  return {
    ...second,
    unconfirmed: timeline.dates.filter((date) => [first, second].some(({ unconfirmed }) => unconfirmed.includes(date))),
    chainsAgree: first.chainsAgree && second.chainsAgree,
  };
}
