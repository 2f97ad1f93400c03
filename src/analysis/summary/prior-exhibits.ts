import type { Dating } from '../../inference/dating.ts';
import { zeros } from '../../math/matrix.ts';
import { range, sum } from '../../math/summary.ts';
import type { ChartExhibit } from '../../models/exhibit.ts';

const lengthBins = 30;

/** Weighted by length, so that it is the regime of a date picked at random. */
function lengthShares({ segments: { starts, ends, weights } }: Dating, rows: number, width: number): number[] {
  const shares = zeros(Math.ceil(rows / width));
  weights.forEach((weight, i) => {
    const length = ends[i] - starts[i];
    shares[Math.floor((length - 1) / width)] += (weight * length) / rows;
  });
  return shares;
}

function lastWorthShowing(chances: number[], share: number): number {
  let held = 0;
  const last = chances.findIndex((chance) => (held += chance) >= share);
  return last < 0 ? chances.length - 1 : last;
}

/** The prior's break dates, their number and the regimes' lengths, each under the posterior. */
export function priorExhibits(prior: Dating, posterior: Dating, dates: string[]): ChartExhibit[] {
  const rows = dates.length;
  const chart = (of: (dating: Dating) => number[]) => ({
    kind: 'chart' as const,
    view: 'priors' as const,
    yLabel: 'Probability',
    yFormat: 'percent' as const,
    curves: [
      { name: 'Posterior', style: 'bars' as const, y: of(posterior) },
      { name: 'Prior', style: 'dashed' as const, y: of(prior) },
    ],
  });
  const counts = range(
    0,
    2 + Math.max(lastWorthShowing(prior.breakCount, 0.95), lastWorthShowing(posterior.breakCount, 0.999)),
  );
  const width = Math.ceil(rows / lengthBins);
  const expected = sum(prior.breakProbability);
  return [
    {
      ...chart(({ breakProbability }) => breakProbability),
      id: 'prior-dates',
      title: 'Break dates, before and after the data',
      help: 'Where the posterior only follows the prior, the break comes from the settings and not from the data.',
      x: dates,
      xLabel: 'Date',
    },
    {
      ...chart(({ breakCount }) => counts.map((count) => breakCount[count] ?? 0)),
      id: 'prior-count',
      title: 'Number of breaks, before and after the data',
      help: `These settings expect about ${Number(expected.toPrecision(2))} in the sample. The prior is simulated.`,
      x: counts,
      xLabel: 'Breaks in the sample',
    },
    {
      ...chart((dating) => lengthShares(dating, rows, width)),
      id: 'prior-length',
      title: 'Regime length, before and after the data',
      help: `The length within the sample of the regime around a date picked at random${width > 1 ? `, in bands of ${width} periods` : ''}.`,
      x: range(1, Math.ceil(rows / width) + 1).map((bin) => bin * width),
      xLabel: width > 1 ? 'Periods, up to' : 'Periods',
    },
  ];
}
