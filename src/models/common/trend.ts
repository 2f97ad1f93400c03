import type { Outlook } from '../../forecast/paths.ts';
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
