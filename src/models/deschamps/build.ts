import type { Draw } from '../../inference/chains/draws.ts';
import { datingOfDraws } from '../../inference/dating.ts';
import { cautionLevel } from '../../math/hypothesis-tests.ts';
import { quantile, sum, thinTo } from '../../math/summary.ts';
import { labeller } from '../../series/calendar.ts';
import { dateInWords, periodName } from '../../series/date-words.ts';
import type { Design } from '../../series/design.ts';
import type { Series } from '../../series/series.ts';
import type { Fit, Frame, Posterior } from '../fit.ts';
import type { Context } from '../model.ts';
import { movingCurves, movingFrame, noEvidenceNote, type RegimeByRow } from '../regression/moving-parameters.ts';
import { setUpRegression } from '../regression/setup.ts';
import { componentCountChart, likenessChart, likenessTable, nextValueChart } from './exhibits.ts';
import { mixtureFuture, nextValueOf } from './forecast.ts';
import { levelShiftTest } from './level-shift.ts';
import type { DeschampsOptions } from './model.ts';
import { paperPriors, scaledPriors, type MixturePriors } from './priors.ts';
import { allocationsOf, componentsOf, concentrationOf, mixtureSampler, sizesOf } from './sampler.ts';

const componentCount = { id: 'components', label: 'Number of components', of: (draw: Draw) => sizesOf(draw).length };
const monitors = [
  componentCount,
  { id: 'concentration', label: 'Concentration', of: concentrationOf },
  {
    id: 'largestShare',
    label: 'Share of periods in the largest component',
    of: (draw: Draw) => Math.max(...sizesOf(draw)) / sum(sizesOf(draw)),
  },
];

function headlineOf(draws: Draw[], period: string): string {
  const counts = draws.map(componentCount.of);
  const [lower, median, upper] = [0.05, 0.5, 0.95].map((probability) => Math.round(quantile(counts, probability)));
  const finding =
    median === 1 ? `One equation describes every ${period}` : `The ${period}s fall into about ${median} kinds`;
  const interval = lower < upper ? ` (90% interval ${lower} to ${upper})` : '';
  return `${finding}${interval}. Any kind can come back at any time, so this model dates no breaks.`;
}

/** A row that is not observed gets the average component. */
function regimeByRow(draw: Draw): RegimeByRow {
  const [allocations, components] = [allocationsOf(draw), componentsOf(draw)];
  return (row) => components[allocations[row]] ?? draw.regimes[0];
}

function shocksUnder({ rows, shockAt }: Frame, draw?: Draw): Float64Array {
  const regimeAt = draw && regimeByRow(draw);
  return Float64Array.from({ length: rows }, (_, row) => (regimeAt && shockAt ? shockAt(row, regimeAt(row)) : NaN));
}

function posteriorOf(design: Design, frame: Frame, priors: MixturePriors, draws: Draw[]): Posterior {
  const allocated = draws.filter((draw) => allocationsOf(draw).length > 0);
  const nextValue = nextValueOf(design, priors.precisions, draws);
  return {
    dating: datingOfDraws(draws, design.rows),
    draws,
    curves: (count) => movingCurves(frame, allocated, count, regimeByRow),
    // One draw's: an average over the components that a row might belong to would shrink its shock.
    shocks: () => shocksUnder(frame, allocated.at(-1)),
    future: mixtureFuture(design, priors.precisions, draws, nextValue),
    exhibits(labelsTo) {
      const [dates, shown] = [labelsTo(design.rows), thinTo(allocated, 1000)];
      return [
        componentCountChart(design, priors.concentration, draws),
        likenessChart(design, shown, dates),
        likenessTable(design, shown, dates),
        ...(nextValue ? [nextValueChart(design, nextValue, labelsTo(design.rows + 1)[design.rows])] : []),
      ];
    },
  };
}

function shiftWarnings(design: Design, series: Series): string[] {
  const shift = levelShiftTest(design);
  if (!shift || shift.pValue >= cautionLevel) return [];
  const date = dateInWords(labeller(series)(series.times[design.firstRow + shift.row]));
  return [
    `The level seems to have shifted around ${series.frequency === 'none' ? 'row ' : ''}${date}. This model cannot follow a lasting change, so its forecast is pulled towards the old level. Try the automatic model.`,
  ];
}

export function build(series: Series, options: DeschampsOptions, context: Context): Fit {
  const { design, priors: usual, notes, warnings } = setUpRegression(series, options, context);
  const { smoothing } = options;
  const priors = options.priors === 'paper' ? paperPriors(usual, smoothing) : scaledPriors(design, usual, smoothing);
  const frame = movingFrame(design);
  return {
    frame,
    engine: {
      kind: 'sampled',
      sampler: mixtureSampler(design, priors),
      monitors,
      tracked: componentCount,
      posterior: (draws) => ({
        ...posteriorOf(design, frame, priors, draws),
        headline: headlineOf(draws, periodName(series.frequency)),
      }),
    },
    chosen: {},
    hasFatTails: true,
    notes: [...notes, noEvidenceNote],
    warnings: [...warnings, ...shiftWarnings(design, series)],
  };
}
