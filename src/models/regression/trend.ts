import type { TerminalState } from '../../forecast/paths.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { dot } from '../../math/matrix.ts';
import { sum } from '../../math/summary.ts';
import { futureTimes } from '../../series/calendar.ts';
import { elapsedPeriods } from '../../series/clock.ts';
import type { Design, LaggedPredictor } from '../../series/design.ts';
import type { Series } from '../../series/series.ts';

/** A regressor that is 1 at the series' row `first`, and runs on through the forecast. */
export function timeRegressor(length: number, first: number): LaggedPredictor {
  return { name: 'time', lag: 0, values: Float64Array.from({ length }, (_, row) => row - first + 1) };
}

/** A step of more periods than this is a gap, and not merely an uneven date. */
const longestStep = 5;

export interface Trend {
  time: LaggedPredictor;
  /** 1 at each of the series' rows that has a lag on the far side of a gap. */
  afterGap?: Uint8Array;
  /** With those rows not scored, since the trend has left their lags behind. */
  series: Series;
}

/** Time by the row, or in elapsed periods. It is 1 at the series' row `first`. */
export function trendOnClock(
  series: Series,
  { clock, lags }: { clock?: 'rows' | 'real'; lags: number },
  horizon: number,
  first: number,
): Trend {
  const byRow = timeRegressor(series.values.length + horizon, first);
  if (clock !== 'real') return { time: byRow, series };
  const elapsed = elapsedPeriods(series, [...series.times, ...futureTimes(series, horizon)]);
  const afterGap = new Uint8Array(series.values.length);
  for (let row = 1; row < afterGap.length; row++)
    if (elapsed[row] - elapsed[row - 1] > longestStep) afterGap.fill(1, row, row + lags);
  return {
    time: { ...byRow, values: elapsed.map((time) => time - elapsed[first] + 1) },
    afterGap,
    series: { ...series, unscored: afterGap.map((own, row) => own | (series.unscored?.[row] ?? 0)) },
  };
}

/** A future break's jump, in standard deviations of a shock. */
const jumpSize = 3;

/**
 * A regime drawn afresh would take no notice of how far the trend has carried the series. So after the sample, a
 * break makes the trend jump and bend from where it stands, and only the volatility is new. Time is the last
 * regressor of a standardised design, in which a slope of 1 crosses the series' range within the sample.
 */
export function bendingTrend({ regressors, lags, regressorsAt }: Design, terminal: TerminalState): TerminalState {
  const time = regressors.length - 1;
  const tracks = terminal.tracks.map((track) => ({
    ...track,
    renew: (...[regime, random, row]: Parameters<typeof track.renew>) => {
      const fresh = track.renew(regime, random, row);
      if (fresh[0] === regime[0]) return fresh;
      const reversion = Math.max(0.05, 1 - sum(regime.slice(1, 1 + lags)));
      const bend = reversion * random.normal();
      const jump = reversion * jumpSize * Math.sqrt(regime[time + 1]) * random.normal();
      const bent = regime.with(time, regime[time] + bend).with(time + 1, fresh[time + 1]);
      return bent.with(0, regime[0] + jump - bend * regressorsAt(row)[time]);
    },
  }));
  return { ...terminal, tracks };
}

/**
 * A random walk never turns back, so a few periods' climb would be carried on for ever. Until the next break, this
 * fades the last regime's coefficients to the sample's average, over about as many periods as it has lasted.
 */
export function fadingDrift({ rows }: Design, { starts, regimes }: Draw, terminal: TerminalState): TerminalState {
  const shares = starts.map((start, i) => ((starts[i + 1] ?? rows) - start) / rows);
  const average = terminal.regime.slice(0, -1).map((_, i) =>
    dot(
      shares,
      regimes.map((regime) => regime[i]),
    ),
  );
  const pace = 1 / (1 + rows - starts[starts.length - 1]);
  return {
    ...terminal,
    evolve() {
      let faded = terminal.regime;
      return (regime) =>
        regime[0] === faded[0]
          ? (faded = regime.map((value, i) => value + pace * ((average[i] ?? value) - value)))
          : regime;
    },
  };
}
