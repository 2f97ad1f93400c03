import type { Draw } from '../../../inference/chains/draws.ts';
import type { Sampler } from '../../../inference/chains/sampler.ts';
import type { SharedModel } from '../../../inference/evidence/shared-bridge.ts';
import { range, thinTo } from '../../../math/summary.ts';
import { expectedWeight, logWeightCorrection } from '../../../regimes/contamination.ts';
import { noOutliers, type Disturbances, type Outliers } from './disturbances.ts';

/** The two blocks that the disturbances add to a draw. */
export const disturbancesOf = ({ shared }: Pick<Draw<'seasonalEffects' | 'outlierShare'>, 'shared'>) => ({
  ofEffects: shared.seasonalEffects,
  ofShare: shared.outlierShare,
});

export interface DisturbedState {
  inner: unknown;
  ofEffects: number[];
  ofShare: number[];
  outliers: Outliers;
}

/** A pass over the rows costs far more than a step of the dates, so a long series makes one only now and then. */
const passInterval = (rows: number) => Math.min(4, Math.ceil(rows / 400)) * Math.ceil(rows / 25_000);

/** `inner` samples the model on the disturbances' working design. */
export function disturbedSampler(inner: Sampler, disturbances: Disturbances): Sampler<DisturbedState> {
  const { design, season, spikes } = disturbances.setup;
  const interval = passInterval(design.rows);
  let loaded: { state: DisturbedState; revision: number } | undefined;

  const startFrom = (state: unknown, ofShare: number[]): DisturbedState => {
    const rows = range(0, design.rows).filter((row) => design.observed[row] && spikes?.[design.firstRow + row]);
    const weights = rows.map((row) => expectedWeight((100 * (spikes?.[design.firstRow + row] ?? 0)) ** 2, 0.5));
    return { inner: state, ofEffects: season?.rough.slice(0, -1) ?? [], ofShare, outliers: { rows, weights } };
  };

  return {
    init: (random) => startFrom(inner.init(random), disturbances.share.draw(random)),
    resume: (state, random) => startFrom(inner.resume?.(state.inner, random), state.ofShare),
    step(state, random, counter) {
      // One sampler serves several chains in turn.
      if (loaded?.state !== state || loaded.revision !== disturbances.revision.count) {
        disturbances.load(state.ofEffects, state.outliers);
        loaded = { state, revision: disturbances.revision.count };
      }
      const draw = inner.step(state.inner, random, counter);
      if (counter.iteration % interval === 0) {
        if (spikes) {
          const shocks = disturbances.shocks(draw, state.ofEffects);
          state.ofShare = disturbances.drawShare(shocks, state.ofShare, random);
          state.outliers = disturbances.drawOutliers(shocks, state.ofShare, random);
        }
        state.ofEffects = disturbances.drawEffects(draw, state.ofEffects, state.outliers, random);
        loaded = undefined;
      }
      return {
        ...draw,
        shared: Object.assign({}, draw.shared, { seasonalEffects: state.ofEffects, outlierShare: state.ofShare }),
      };
    },
  };
}

/** The outliers cannot be summed out, so they are proposed from their posterior at each row's typical shock. */
export function disturbedModel<Summary>(
  inner: SharedModel<Summary>,
  disturbances: Disturbances,
): SharedModel<{ ofInner: Summary; typical: Float64Array }> {
  const { design, spikes } = disturbances.setup;
  const shocksOf = (draw: Draw) => disturbances.shocks(draw, disturbancesOf(draw).ofEffects);
  return {
    ...inner,
    hyperpriors: { ...inner.hyperpriors, seasonalEffects: disturbances.effects, outlierShare: disturbances.share },
    summarise(all) {
      const draws = thinTo(all, 100);
      const squares = new Float64Array(design.rows);
      for (const draw of draws) shocksOf(draw).forEach((shock, row) => (squares[row] += shock ** 2 / draws.length));
      const { ofEffects, ofShare } = disturbancesOf(draws[0]);
      const share = disturbances.share.decode(ofShare);
      const rows = spikes ? range(0, design.rows).filter((row) => design.observed[row]) : [];
      disturbances.load(ofEffects, { rows, weights: rows.map((row) => expectedWeight(squares[row], share)) });
      return { ofInner: inner.summarise(all), typical: squares.map(Math.sqrt) };
    },
    logLikelihood(shared, points, { ofInner, typical }, random, draw) {
      const { ofEffects, ofShare } = disturbancesOf({ shared });
      const outliers = spikes
        ? disturbances.drawOutliers(draw ? shocksOf(draw) : typical, ofShare, random)
        : noOutliers;
      disturbances.load(ofEffects, outliers);
      let total = inner.logLikelihood(shared, points, ofInner, random, draw);
      const share = disturbances.share.decode(ofShare);
      for (let row = 0, next = 0; spikes && row < design.rows; row++) {
        const weight = outliers.rows[next] === row ? outliers.weights[next++] : 1;
        if (design.observed[row]) total += logWeightCorrection(typical[row] ** 2, weight, share);
      }
      return total;
    },
  };
}
