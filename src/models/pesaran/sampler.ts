import { drawUniformStarts, type Layout } from '../../durations/fixed-count.ts';
import type { Draw, Shared } from '../../inference/chains/draws.ts';
import type { Sampler } from '../../inference/chains/sampler.ts';
import type { EvidenceMethod } from '../../inference/evidence/evidence.ts';
import { fixedCountBridge } from '../../inference/evidence/fixed-count-bridge.ts';
import {
  initialStarts,
  moveDates,
  type FixedCountTarget,
  type Partition,
  type RegimeProposal,
} from '../../inference/moves/fixed-count-moves.ts';
import { appended } from '../../math/matrix.ts';
import type { Random } from '../../math/random.ts';
import type { Moments } from '../../regimes/moments.ts';
import type { PrecisionHyperprior } from '../../regimes/precision-hyperprior.ts';
import {
  drawVariance,
  logVarianceDensity,
  logVariancesDensity,
  squaredResiduals,
  updatedPrecision,
} from '../../regimes/range-regression.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import { logJacobian, type Design } from '../../series/design.ts';
import { once } from '../fixed-breaks/layouts.ts';
import { fromDesign, toDesign } from './coordinates.ts';
import type { Guide } from './guide.ts';
import { precisionOf, type CoefficientLaw, type Meta } from './law.ts';
import { redrawNearby } from './nearby-dates.ts';
import type { Shocks } from './shocks.ts';
import { dateWeights, logChanceInSample, type Staying } from './staying.ts';

/** The model on one series, for any number of breaks. */
export interface Setup {
  design: Design;
  /** The rows in the sampler's coordinates, and what is added to each squared residual. */
  table: Float64Array;
  floor: number;
  moments: Moments;
  law: CoefficientLaw;
  precisions: PrecisionHyperprior;
  shocks: Shocks;
  stayingFor(layout: Layout): Staying;
  /** A typical variance, for starting and for proposals. It does not enter the posterior. */
  noise: number;
  guideFor(layout: Layout): Guide;
}

const blockNames = ['law', 'precisions', 'shocks', 'staying'] as const;
type PesaranBlock = (typeof blockNames)[number];
export type PesaranDraw = Draw<PesaranBlock>;

export interface PesaranState extends Partition {
  shared: Shared<PesaranBlock>;
}

const reweighings = 3;

/** A Gamma close to the precision's posterior, and then the coefficients' own conditional. Student-t shocks are first made normal by a few EM steps. */
function regimeProposal(
  { moments, law, shocks, noise }: Setup,
  meta: Meta,
  prior: GammaPrior,
  degrees: number | undefined,
  start: number,
  end: number,
): RegimeProposal {
  const spare = Math.max(0, moments.count(start, end) - law.ownCount);
  let sums = moments.of(start, end);
  let precision = 1 / noise;
  for (let round = 0; ; round++) {
    const { centre } = law.propose(meta, sums, precision);
    const guess = precision;
    precision = (prior.shape + spare / 2) / (prior.rate + (spare && squaredResiduals(sums, centre) / 2));
    if (round === reweighings) break;
    if (degrees && shocks.reweigh) sums = shocks.reweigh(degrees, start, end, [...centre, 1 / precision]);
    // Too low a guess pulls the centre towards the prior, which inflates the residuals.
    else if (precision < 8 * guess) break;
  }
  // Fat tails carry less information a row, by these factors.
  const forScale = degrees ? degrees / (degrees + 3) : 1;
  const forLocation = degrees ? (degrees + 1) / (degrees + 3) : 1;
  const shape = 0.9 * (prior.shape + (forScale * spare) / 2);
  const gamma = { shape, rate: shape / precision };
  let known: { variance: number; conditional: ReturnType<CoefficientLaw['propose']> } | undefined;
  const given = (variance: number) => {
    if (known?.variance !== variance)
      known = { variance, conditional: law.propose(meta, sums, forLocation / variance) };
    return known.conditional;
  };
  return {
    draw(random) {
      const variance = drawVariance(gamma, random);
      return appended(given(variance).draw(random), variance);
    },
    logDensity: (regime) =>
      logVarianceDensity(gamma, regime[moments.width]) + given(regime[moments.width]).logDensity(regime),
  };
}

/**
 * The Gibbs steps of appendix A for the parameters. Chib's step for the dates, given the parameters, never leaves
 * its mode; here the dates move together with fresh parameters for the regimes that they touch.
 */
export function pesaranModel(
  setup: Setup,
  layout: Layout,
): { sampler: Sampler<PesaranState>; evidence: EvidenceMethod } {
  const { design, moments, law, precisions, shocks } = setup;
  const staying = setup.stayingFor(layout);
  const hyperpriors = { law, precisions, shocks, staying };
  const guide = setup.guideFor(layout);
  const proposersAt = (shared: Shared<PesaranBlock>) =>
    layout.breaks > 0 ? [guide(staying.decode(shared.staying), precisions.decode(shared.precisions))] : [];

  function targetAt(shared: Shared<PesaranBlock>): FixedCountTarget {
    const meta = law.decode(shared.law);
    const prior = precisions.decode(shared.precisions);
    const degrees = shocks.decode(shared.shocks);
    return {
      weights: dateWeights(staying.decode(shared.staying), layout),
      logJoint: (partition) =>
        law.logPrior(meta, partition.regimes) +
        logVariancesDensity(prior, partition.regimes) +
        shocks.logLikelihood(degrees, partition),
      proposalFor: (start, end) => regimeProposal(setup, meta, prior, degrees, start, end),
    };
  }

  function moveAllDates(state: PesaranState, random: Random): void {
    const { pseudoPrior } = law;
    const shared = { ...state.shared };
    if (pseudoPrior) shared.law = pseudoPrior.enter(shared.law, state.regimes, random);
    const target = targetAt(shared);
    const [{ logJoint }, logRatio] = [target, pseudoPrior?.logRatio(shared.law)];
    if (logRatio) target.logJoint = (partition) => logJoint(partition) + logRatio(partition.regimes);
    moveDates(state, target, proposersAt(shared), random, 0);
    state.starts = redrawNearby(state, setup, shocks.decode(shared.shocks), target.weights, random);
    if (pseudoPrior) shared.law = pseudoPrior.leave(shared.law, state.regimes, random);
    state.shared = shared;
  }

  const sampler: Sampler<PesaranState> = {
    // The partition sampler starts a chain near the posterior, and nothing is tuned.
    warmUp: 100,
    init(random) {
      const shared = {
        law: law.draw(random),
        precisions: precisions.draw(random),
        shocks: shocks.draw(random),
        staying: staying.draw(random),
      };
      const starts = initialStarts(
        targetAt(shared).weights,
        proposersAt(shared),
        drawUniformStarts(layout, random),
        random,
      );
      // Begun at a diffuse prior's draw, the meta distribution would pull every regime away from its data.
      const typical = starts.map(() => [...law.decode(shared.law).mean, setup.noise]);
      const sums = starts.map((start, i) => moments.of(start, starts[i + 1] ?? design.rows));
      const { free, coefficients } = law.update(shared.law, typical, sums, random);
      return {
        starts,
        regimes: coefficients.map((own) => [...own, setup.noise]),
        shared: { ...shared, law: free, precisions: [0, Math.log(setup.noise)] },
      };
    },
    step(state, random) {
      moveAllDates(state, random);
      const { starts, shared } = state;
      const { free: ofShocks, sums } = shocks.update(shared.shocks, state, random);
      const { free: ofLaw, coefficients } = law.update(shared.law, state.regimes, sums, random);
      const prior = precisions.decode(shared.precisions);
      state.regimes = coefficients.map((own, i) => {
        const count = moments.count(starts[i], starts[i + 1] ?? design.rows);
        return appended(own, drawVariance(updatedPrecision(prior, count, squaredResiduals(sums[i], own)), random));
      });
      const ofPrecisions = precisions.update(shared.precisions, state.regimes.map(precisionOf), random);
      const ofStaying = staying.update(shared.staying, starts, layout.shortest, random);
      state.shared = { law: ofLaw, precisions: ofPrecisions, shocks: ofShocks, staying: ofStaying };
      return { starts, regimes: state.regimes.map((regime) => toDesign(design.lags, regime)), shared: state.shared };
    },
  };

  const evidence = fixedCountBridge({
    rows: design.rows,
    logHyperprior: (shared) =>
      blockNames.reduce((total, name) => total + hyperpriors[name].logDensity(shared[name]), 0),
    targetAt,
    regimesOf: ({ regimes }) => regimes.map((regime) => fromDesign(design.lags, regime)),
    logConstant: once(() => {
      const { value, se } = logChanceInSample(staying, layout);
      return { value: logJacobian(design) - value, se };
    }),
  });
  return { sampler, evidence };
}
