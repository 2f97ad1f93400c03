import type { DurationMixture } from '../../durations/families.ts';
import { ordinalsKept, type OrderedDating } from '../../inference/exact/exact.ts';
import { laterBreaks } from '../../inference/exact/later-breaks.ts';
import { sum } from '../../math/summary.ts';
import type { Exhibit } from '../exhibit.ts';

const ordinalWords = ['First', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth'];
const longestLookAhead = 240;

/** Figures 2 and 3. */
export function eachBreak(
  { byOrdinal, lastRegimes }: OrderedDating,
  breaks: number,
  labelsTo: (count: number) => string[],
): Exhibit[] {
  const count = Math.min(breaks, ordinalsKept);
  if (count === 0) return [];
  const rows = byOrdinal[0].length;
  const later = laterBreaks(lastRegimes, count, Math.min(rows, longestLookAhead));
  const runsOn = later.some((chances) => sum(chances) > 0);
  const curves = later.map((chances, i) => ({
    name: `${ordinalWords[i]} break (${Math.round(100 * sum(byOrdinal[i]))}% in the sample)`,
    style: 'line' as const,
    y: runsOn ? [...byOrdinal[i], ...chances] : byOrdinal[i],
  }));
  const x = labelsTo(curves[0].y.length);
  const help = `The probability that each break falls at each date.${runsOn ? ` The data end at ${x[rows - 1]}; this prior lets breaks fall later.` : ''}`;
  return [
    {
      kind: 'chart',
      id: 'each-break',
      view: 'breaks',
      title: 'Each break on its own',
      help,
      x,
      xLabel: 'Date',
      yLabel: 'Probability',
      yFormat: 'percent',
      curves,
    },
  ];
}

/** The posterior of c, or of the number of breaks that was averaged over. */
export function mixtureWeights(
  { components, reported }: DurationMixture,
  posterior: number[],
  fewest: number,
): Exhibit[] {
  if (components.length === 1) return [];
  const [c] = reported;
  const chart = { kind: 'chart', view: 'priors' } as const;
  if (!c) {
    return [
      {
        ...chart,
        id: 'averaged-breaks',
        title: 'Weight of each number of breaks',
        help: 'Every result averages over these models, each weighted by its evidence.',
        x: components.map((_, i) => fewest + i),
        xLabel: 'Breaks in the model',
        yLabel: 'Probability',
        yFormat: 'percent',
        curves: [
          { name: 'Posterior', style: 'bars', y: posterior },
          { name: 'Prior', style: 'dashed', y: components.map(({ probability }) => probability) },
        ],
      },
    ];
  }
  const x = components.map((_, i) => c.of([i]));
  // The first two middles are half of their two ranges apart, and a range's width is its share of the whole.
  const priorDensity = (components[0].probability + components[1].probability) / 2 / (x[1] - x[0]);
  return [
    {
      ...chart,
      id: 'c',
      title: 'The longest regime, c',
      help: 'How long a regime can last, as a multiple of the sample’s length. A low c means frequent breaks.',
      x,
      xLabel: 'c',
      yLabel: 'Density',
      yFormat: 'number',
      curves: [
        {
          name: 'Posterior',
          style: 'line',
          y: posterior.map((chance, i) => (priorDensity * chance) / components[i].probability),
        },
        { name: 'Prior', style: 'dashed', y: x.map(() => priorDensity) },
      ],
    },
  ];
}
