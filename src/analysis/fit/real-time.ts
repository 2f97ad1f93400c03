import { range, thinTo } from '../../math/summary.ts';
import { numberColumn, percentColumn, textColumn, type Exhibit } from '../../models/exhibit.ts';
import { inBackground, type Run } from '../run/run.ts';
import type { Summary } from '../summary/summarise.ts';
import type { Refit } from './refit.ts';

const mostRefits = 160;
const mostBreaks = 12;
const refitsPerUpdate = 12;
const effort = { chains: 2, iterations: 600 };

/** Every row from the first break on; or, when those are too many, rows that thin out as each break recedes. */
export function rowsToReplay(breakRows: number[], from: number, rows: number): number[] {
  if (rows - 1 - from <= mostRefits) return range(from, rows - 1);
  const delays = [-2, -1, 0, 1, 2, 3, 4, 6, 8, 11, 15, 20, 30, 45, 70];
  const near = breakRows.flatMap((row) => delays.map((delay) => row + delay));
  const all = [...near, ...thinTo(range(from, rows - 1), Math.max(20, mostRefits - near.length))];
  return [...new Set(all)].filter((row) => row >= from && row < rows - 1).sort((a, b) => a - b);
}

/** Refits on the data up to each later date, scaling included, and follows each listed break's probability. */
export async function* realTimeProbabilities(
  { job: { spec, series }, task, report }: Run,
  { result, basins }: Summary,
): AsyncGenerator<Exhibit[]> {
  const { dates } = result;
  const firstRow = series.values.length - dates.length;
  const breaks = result.breaks
    .map((found, i) => ({ ...found, row: dates.indexOf(found.date), basin: basins[i] }))
    .sort((a, b) => b.probability - a.probability)
    .slice(0, mostBreaks)
    .sort((a, b) => a.row - b.row);
  if (breaks.length === 0) return;
  const replayed = rowsToReplay(
    breaks.map(({ row }) => row),
    breaks[0].basin.from - firstRow,
    dates.length,
  );
  // The shortest regime is a choice, not something learned, so it is held while the sample shrinks.
  const { minLength } = result.chosen;
  const held = minLength === undefined ? spec : { ...spec, options: { ...spec.options, minLength } };
  const spans = breaks.map(({ basin }) => basin);

  function exhibits(fits: Refit[]): Exhibit[] {
    const shown = [...replayed, dates.length - 1];
    const chances = breaks.map(({ basin, probability }, i) => [
      ...replayed.map((row, at) => {
        const fit = fits[at];
        return fit && 'chances' in fit && firstRow + row >= basin.from ? fit.chances[i] : null;
      }),
      probability,
    ]);
    const rough = fits.filter((fit) => 'agreed' in fit && !fit.agreed).length;
    const chart: Exhibit = {
      kind: 'chart',
      id: 'real-time',
      view: 'breaks',
      title: 'When would I have known?',
      help: `Each break’s probability using only the data up to each date. Each line ends at its full-sample value.${rough ? ` At ${rough} dates the chains disagreed, so those points are rough.` : ''}`,
      x: shown.map((row) => dates[row]),
      xLabel: 'Last date seen',
      yLabel: 'Probability',
      yFormat: 'percent',
      curves: breaks.map(({ date }, i) => ({ name: `Break of ${date}`, style: 'line', y: chances[i] })),
    };
    if (fits.length < replayed.length) return [chart];
    const firstAbove = (i: number, level: number) => shown[chances[i].findIndex((chance) => (chance ?? 0) > level)];
    const table: Exhibit = {
      kind: 'table',
      id: 'real-time-dates',
      view: 'breaks',
      title: 'How long each break took to show',
      help: `Among the ${replayed.length} dates replayed. A negative delay means that the evidence began before the break’s likeliest date.`,
      columns: [
        textColumn('Break'),
        percentColumn('Full sample'),
        textColumn('First over 50%'),
        numberColumn('Delay, in periods'),
        textColumn('First over 90%'),
      ],
      rows: breaks.map(({ date, probability, row }, i) => {
        const likely = firstAbove(i, 0.5);
        return [date, probability, dates[likely], likely - row, dates[firstAbove(i, 0.9)] ?? 'Never'];
      }),
    };
    return [chart, table];
  }

  const pending = replayed.map((row) =>
    inBackground(task('refit', { spec: held, series, length: firstRow + row + 1, spans, ...effort })),
  );
  const fits: Refit[] = [];
  for (const fit of pending) {
    report('replaying the past', fits.length / pending.length);
    fits.push(await fit);
    if (fits.length % refitsPerUpdate === 0 && fits.length < pending.length) yield exhibits(fits);
  }
  yield exhibits(fits);
}
