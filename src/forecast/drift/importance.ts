import { dot } from '../../math/matrix.ts';
import { logSumExp, normalise, probit } from '../../math/special.ts';
import { range } from '../../math/summary.ts';

/** Independent normals, one for each axis. */
interface Proposal {
  centres: number[];
  spreads: number[];
}

export interface Posterior<Fit> {
  fits: Fit[];
  weights: number[];
  logEvidence: number;
}

const primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const rounds = 4;
/** A proposal is fitted to weights that are flattened until they are worth this many points. */
const fewestEffectivePoints = 10;
/** The prior's unit variance counts as this many points in a proposal's, which keeps the proposal wide enough. */
const priorPoints = 3;

/** Richtmyer's quasi-random sequence, as standard normals. It has up to thirteen axes. */
function quasiNormal(index: number, axis: number): number {
  return probit(((index + 0.5) * Math.sqrt(primes[axis])) % 1);
}

/** Up to a constant that all proposals share. */
function logDensity({ centres, spreads }: Proposal, point: Float64Array): number {
  let squares = 0;
  let volume = 1;
  for (let axis = 0; axis < point.length; axis++) {
    squares += ((point[axis] - centres[axis]) / spreads[axis]) ** 2;
    volume *= spreads[axis];
  }
  return -0.5 * squares - Math.log(volume);
}

function fitProposal(points: Float64Array[], logWeights: number[]): Proposal {
  let weights = normalise(logWeights);
  for (let power = 0.7; 1 / dot(weights, weights) < fewestEffectivePoints && power > 1e-6; power *= 0.7) {
    weights = normalise(logWeights.map((logWeight) => power * logWeight));
  }
  const effective = 1 / dot(weights, weights);
  const average = (of: (point: Float64Array) => number) => dot(weights, points.map(of));
  const centres = Array.from(points[0], (_, axis) => average((point) => point[axis]));
  const spreads = centres.map((centre, axis) => {
    const variance = average((point) => (point[axis] - centre) ** 2);
    return Math.sqrt((effective * variance + priorPoints) / (effective + priorPoints));
  });
  return { centres, spreads };
}

/**
 * Integrates a likelihood over a standard normal prior, with no random numbers. Each round places its points where the
 * earlier ones found weight, and all are weighed against the mixture of the rounds' proposals (Cornuet et al. 2012).
 */
export function integrate<Fit extends { logLikelihood: number }>(
  axisCount: number,
  pointCount: number,
  fitAt: (point: Float64Array) => Fit,
): Posterior<Fit> {
  const axes = range(0, axisCount);
  const prior = { centres: axes.map(() => 0), spreads: axes.map(() => 1) };
  const proposals: Proposal[] = [];
  const points: Float64Array[] = [];
  const fits: Fit[] = [];
  let logWeights: number[] = [];
  for (let round = 0; round < rounds; round++) {
    const { centres, spreads } = round === 0 ? prior : fitProposal(points, logWeights);
    proposals.push({ centres, spreads });
    for (let i = 0; i < pointCount / rounds; i++) {
      const point = Float64Array.from(axes, (axis) => centres[axis] + spreads[axis] * quasiNormal(points.length, axis));
      points.push(point);
      fits.push(fitAt(point));
    }
    logWeights = points.map((point, i) => {
      const logMixture = logSumExp(proposals.map((each) => logDensity(each, point))) - Math.log(proposals.length);
      return fits[i].logLikelihood + logDensity(prior, point) - logMixture;
    });
  }
  return { fits, weights: normalise(logWeights), logEvidence: logSumExp(logWeights) - Math.log(points.length) };
}
