import type { TerminalState } from '../../../forecast/paths.ts';
import type { Draw } from '../../../inference/chains/draws.ts';
import type { Reported } from '../../../math/hyperprior.ts';
import { zeros } from '../../../math/matrix.ts';
import { probit } from '../../../math/special.ts';
import { mean, quantile, thinTo } from '../../../math/summary.ts';
import { drawWeight, outlierChance } from '../../../regimes/contamination.ts';
import type { Season } from '../../../series/season.ts';
import type { Exhibit } from '../../exhibit.ts';
import type { Posterior } from '../../fit.ts';
import { seasonalExhibits } from '../../regression/seasonal-exhibits.ts';
import type { Disturbances } from './disturbances.ts';
import { disturbancesOf } from './sampler.ts';

export function disturbanceMonitors({ setup, share, effects }: Disturbances): Reported<Draw>[] {
  const range = (draw: Draw) => {
    const own = effects.decode(disturbancesOf(draw).ofEffects);
    return setup.design.scaling.scale * (Math.max(...own) - Math.min(...own));
  };
  const outlierShare = (draw: Draw) => share.decode(disturbancesOf(draw).ofShare);
  return [
    ...(setup.season ? [{ id: 'seasonalRange', label: 'Seasonal peak above trough', of: range }] : []),
    ...(setup.spikes ? [{ id: 'outlierShare', label: 'Share of shocks that are outliers', of: outlierShare }] : []),
  ];
}

/** What a draw's future has besides its regimes. */
export function disturbedTerminalState(disturbances: Disturbances, draw: Draw): Partial<TerminalState> {
  const { design, season, spikes } = disturbances.setup;
  const { ofEffects, ofShare } = disturbancesOf(draw);
  const [effects, corrections] = [disturbances.effects.decode(ofEffects), disturbances.corrections(ofEffects)];
  const share = disturbances.share.decode(ofShare);
  return {
    offset: season && ((row) => (row < design.rows ? corrections : effects)[season.phases[design.firstRow + row]]),
    drawWeight: spikes && ((random) => drawWeight(share, random)),
  };
}

export function disturbedFindings(
  disturbances: Disturbances,
  all: Draw[],
): Pick<Posterior, 'outlierChances' | 'shocks'> {
  const { design, spikes } = disturbances.setup;
  const shocksOf = (draw: Draw) => disturbances.shocks(draw, disturbancesOf(draw).ofEffects);
  if (!spikes) return { shocks: shocksOf };
  // An outlier is no fault of this model, so it is held at the size of the largest ordinary shock.
  const largest = probit(1 - 0.5 / design.rows);
  return {
    shocks: (draw) => shocksOf(draw).map((shock) => Math.max(-largest, Math.min(largest, shock))),
    outlierChances() {
      const draws = thinTo(all, Math.ceil(2e6 / (design.rows + 4000)));
      const chances = zeros(design.rows);
      for (const draw of draws) {
        const share = disturbances.share.decode(disturbancesOf(draw).ofShare);
        shocksOf(draw).forEach(
          (shock, row) => (chances[row] += (outlierChance(shock ** 2, share) || 0) / draws.length),
        );
      }
      return chances;
    },
  };
}

export function patternExhibits({ setup, effects }: Disturbances, season: Season, all: Draw[]): Exhibit[] {
  const drawn = thinTo(all, 1000).map((draw) => effects.decode(disturbancesOf(draw).ofEffects));
  const summaries = season.labels.map((_, phase) => {
    const values = drawn.map((own) => setup.design.scaling.scale * own[phase]);
    return [mean(values), quantile(values, 0.05), quantile(values, 0.95)];
  });
  return seasonalExhibits(
    season,
    'Added to the series in every regime, and to the forecast.',
    ['Effect', '5%', '95%'],
    summaries,
  );
}
