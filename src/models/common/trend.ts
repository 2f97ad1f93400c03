import type { Outlook } from '../../forecast/paths.ts';
import type { Draw } from '../../inference/draws.ts';
import { dot } from '../../math/matrix.ts';
import { sum } from '../../math/summary.ts';
import type { Design, LaggedPredictor } from '../../series/design.ts';
import { toWorking } from '../../series/scaling.ts';

/** A regressor that is 1 at the series' row `first`, and runs on through the forecast. */
export function timeRegressor(length: number, first: number): LaggedPredictor {
  return { name: 'time', lag: 0, values: Float64Array.from({ length }, (_, row) => row - first + 1) };
}

/** A future break's jump, in standard deviations of a shock. */
const jumpSize = 3;

/**
 * A regime drawn afresh would take no notice of how far the trend has carried the series. So after the sample, a
 * break makes the trend jump and bend from where it stands, and only the volatility is new. Time is the last
 * regressor of a standardised design, in which a slope of 1 crosses the series' range within the sample.
 */
export function bendingTrend({ regressors, lags }: Design, outlook: Outlook): Outlook {
  const time = regressors.length - 1;
  const tracks = outlook.tracks.map((track) => ({
    ...track,
    renew: (...[regime, random, row]: Parameters<typeof track.renew>) => {
      const fresh = track.renew(regime, random, row);
      if (fresh[0] === regime[0]) return fresh;
      const reversion = Math.max(0.05, 1 - sum(regime.slice(1, 1 + lags)));
      const bend = reversion * random.normal();
      const jump = reversion * jumpSize * Math.sqrt(regime[time + 1]) * random.normal();
      const bent = regime.with(time, regime[time] + bend).with(time + 1, fresh[time + 1]);
      return bent.with(0, regime[0] + jump - bend * toWorking(regressors[time].scaling, row + 1));
    },
  }));
  return { ...outlook, tracks };
}

/**
 * A random walk never turns back, so a few periods' climb would be carried on for ever. Until the next break, this
 * fades the last regime's coefficients to the sample's average, over about as many periods as it has lasted.
 */
export function fadingDrift({ rows }: Design, { starts, regimes }: Draw, outlook: Outlook): Outlook {
  const shares = starts.map((start, i) => ((starts[i + 1] ?? rows) - start) / rows);
  const average = outlook.regime.slice(0, -1).map((_, i) =>
    dot(
      shares,
      regimes.map((regime) => regime[i]),
    ),
  );
  const pace = 1 / (1 + rows - starts[starts.length - 1]);
  return {
    ...outlook,
    wander() {
      let faded = outlook.regime;
      return (regime) =>
        regime[0] === faded[0]
          ? (faded = regime.map((value, i) => value + pace * ((average[i] ?? value) - value)))
          : regime;
    },
  };
}
