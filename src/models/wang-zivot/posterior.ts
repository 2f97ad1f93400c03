import { regressionFuture } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { datingOfDraws } from '../../inference/dating.ts';
import { range, thinTo } from '../../math/summary.ts';
import { userCoefficients } from '../../series/design.ts';
import { toUser } from '../../series/scaling.ts';
import type { Frame, Posterior, Quantity } from '../fit.ts';
import { eachBreakChart, orderedRegimeTable, type RegimeColumn } from '../fixed-breaks/exhibits.ts';
import { drawsOfCommonestCount } from '../fixed-breaks/layouts.ts';
import { regressionFrame } from '../regression/frame.ts';
import type { Setup } from './setup.ts';

export function trendFrame({ design, form, afterGap }: Setup): Frame {
  const frame = regressionFrame(design);
  if (!form.trend) return frame;
  const renamed: Record<string, Partial<Quantity>> = {
    level: { help: 'The path that the series would follow with no shocks.' },
    predictor1: {
      id: 'trend',
      comparable: false,
      label: 'Trend coefficient',
      help: 'What each period adds to the equation. Lasting growth is this divided by one minus the persistence.',
    },
  };
  // The trend coefficient means little without the persistence, so changes are told by the slope of the fitted values.
  const {
    quantities: [, slope],
    measure: measureSloping,
    levelLine,
  } = regressionFrame(design, true, false, afterGap ? 'real' : 'rows');
  return {
    ...frame,
    quantities: [
      ...frame.quantities.map((quantity) => ({ ...quantity, ...renamed[quantity.id] })),
      { ...slope, comparable: form.trendBreaks },
    ],
    measure: (start, end, regime) => [...frame.measure(start, end, regime), measureSloping(start, end, regime)[1]],
    levelLine,
  };
}

/** The broken trend: the equation run forwards from the first lags, and afresh after a gap, with no shocks. */
function trendOf({ design, afterGap }: Setup, times: number[], { starts, regimes }: Draw): Float64Array {
  const { rows, lags, history, firstRow, scaling, spread } = design;
  const first = history.find((value) => !Number.isNaN(value)) ?? 0;
  const path = new Float64Array(firstRow + rows);
  for (let row = 0; row < firstRow; row++) path[row] = Number.isNaN(history[row]) ? first : history[row];
  // An explosive draw is held far outside the data, where it leaves the band's quantiles alone.
  const reach = 1000 * spread;
  starts.forEach((start, i) => {
    const regime = regimes[i];
    for (let row = start; row < (starts[i + 1] ?? rows); row++) {
      let value = regime[0] + regime[1 + lags] * times[row];
      for (let lag = 1; lag <= lags; lag++) value += regime[lag] * path[firstRow + row - lag];
      if (afterGap?.[firstRow + row] && !Number.isNaN(history[firstRow + row])) value = history[firstRow + row];
      path[firstRow + row] = Math.max(first - reach, Math.min(first + reach, value));
    }
  });
  return path.subarray(firstRow).map((value) => toUser(scaling, value));
}

/** The columns of Tables 3 and 5 to 8. */
function regimeColumns({ design, form }: Setup): RegimeColumn[] {
  const coefficient = (label: string, i: number): RegimeColumn => ({
    label,
    of: ({ regimes }, regime) => userCoefficients(design, regimes[regime])[i],
  });
  return [
    coefficient('Intercept', 0),
    ...(form.trend ? [coefficient('Trend', 1 + design.lags)] : []),
    ...range(1, design.lags + 1).map((lag) => coefficient(`Lag ${lag}`, lag)),
    {
      label: 'Volatility',
      of: ({ regimes }, regime) => design.scaling.scale * Math.sqrt(regimes[regime][design.regressors.length]),
    },
  ];
}

export function trendPosterior(setup: Setup, draws: Draw[]): Posterior {
  const { design } = setup;
  function trends(count: number) {
    const times = range(0, design.rows).map((row) => design.regressorsAt(row)[1 + design.lags]);
    return { level: thinTo(draws, count).map((draw) => trendOf(setup, times, draw)) };
  }
  return {
    dating: datingOfDraws(draws, design.rows),
    draws,
    curves: setup.form.trend ? trends : undefined,
    future: regressionFuture(design, (drawCount) =>
      thinTo(draws, drawCount).map(({ regimes }) => ({ regime: regimes[regimes.length - 1], tracks: [] })),
    ),
    exhibits(labelsTo) {
      const [commonest, dates] = [drawsOfCommonestCount(draws), labelsTo(design.rows)];
      return [...eachBreakChart(commonest, dates), orderedRegimeTable(commonest, dates, regimeColumns(setup))];
    },
  };
}
