import { regressionFuture } from '../../forecast/regression.ts';
import { withoutExplosions } from '../../forecast/stationarity.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import type { Sampler } from '../../inference/chains/sampler.ts';
import { breakFrequencies, datingOfDraws } from '../../inference/dating.ts';
import { sharedBridge, type SharedModel } from '../../inference/evidence/shared-bridge.ts';
import { thinTo } from '../../math/summary.ts';
import type { Season } from '../../series/season.ts';
import type { Posterior, SampledEngine } from '../fit.ts';
import { drawFutureRegime } from '../regression/likelihood.ts';
import type { RegressionPriors } from '../regression/priors.ts';
import { bendingTrend, fadingDrift } from '../regression/trend.ts';
import type { Disturbances } from './disturbances/disturbances.ts';
import {
  disturbanceMonitors,
  disturbedFindings,
  disturbedTerminalState,
  patternExhibits,
} from './disturbances/posterior.ts';
import { disturbedModel, disturbedSampler } from './disturbances/sampler.ts';
import { hazardByAge, priorBesidePosterior } from './exhibits.ts';
import { sharedParameters, trackNames, type Hierarchy } from './hierarchy.ts';
import { jointModel, jointSampler, jointTerminalState, nextDensity, type NextDensity } from './joint.ts';
import type { MaheuSongOptions } from './model.ts';
import { coefficientTrack, splitModel, splitSampler, splitTerminalState, varianceTrack } from './split.ts';

interface Parts {
  hierarchy: Hierarchy;
  priors: RegressionPriors;
  disturbances?: Disturbances;
  season?: Season;
}

/** With one set of dates the coefficients and the variance break together. */
export function chainOf(
  given: Hierarchy,
  disturbances?: Disturbances,
): Required<Pick<SampledEngine, 'sampler' | 'evidence'>> {
  const hierarchy = disturbances ? { ...given, design: disturbances.working, revision: disturbances.revision } : given;
  const isJoint = hierarchy.durations.length === 1;
  const sampler: Sampler = (isJoint ? jointSampler : splitSampler)(hierarchy);
  const model: SharedModel<unknown> = (isJoint ? jointModel : splitModel)(hierarchy);
  return disturbances
    ? { sampler: disturbedSampler(sampler, disturbances), evidence: sharedBridge(disturbedModel(model, disturbances)) }
    : { sampler, evidence: sharedBridge(model) };
}

function posteriorOf(
  { hierarchy, priors, disturbances, season }: Parts,
  options: MaheuSongOptions,
  nextDensityOf: NextDensity,
  draws: Draw[],
): Posterior {
  const { design } = hierarchy;
  const shortest = Math.max(...hierarchy.durations.map(({ constraints }) => constraints.shortest));
  const restrict = (draw: () => number[]) => drawFutureRegime(design, priors, draw);
  const terminalStateOf = (draw: Draw) => {
    const plain = (options.breaksIn === 'all' ? jointTerminalState : splitTerminalState)(hierarchy, draw, restrict);
    const isYoung = design.rows - draw.starts[draw.starts.length - 1] < shortest;
    let terminal = plain;
    if (options.trend && options.priors === 'scaled') terminal = bendingTrend(design, plain);
    else if (options.unitRoot && isYoung) terminal = fadingDrift(design, draw, plain);
    return disturbances ? { ...terminal, ...disturbedTerminalState(disturbances, draw) } : terminal;
  };
  const forecasting = () => (priors.stationaryFuture ? withoutExplosions(draws, design.lags) : draws);
  // A new regime that is kept stationary, or is disturbed, has no Student density.
  const isConjugate = options.breaksIn === 'all' && !disturbances && !priors.stationaryFuture;
  const tracks = options.breaksIn === 'separate' ? [coefficientTrack, varianceTrack] : [];
  return {
    dating: datingOfDraws(draws, design.rows),
    draws,
    breakTracks: tracks.map((trackOf, i) => ({
      label: trackNames[i],
      probability: breakFrequencies(
        draws.map((draw) => trackOf(draw).starts),
        design.rows,
      ),
    })),
    ...(disturbances && disturbedFindings(disturbances, draws)),
    future: regressionFuture(
      design,
      (drawCount) => thinTo(forecasting(), drawCount).map(terminalStateOf),
      () => (isConjugate ? { nextLogDensity: nextDensityOf(draws) } : {}),
    ),
    exhibits: (_labelsTo, random) => [
      ...(disturbances && season ? patternExhibits(disturbances, season, draws) : []),
      ...(options.durations === 'poisson' ? hazardByAge(hierarchy, draws) : []),
      ...priorBesidePosterior(hierarchy, draws, random),
    ],
  };
}

export function sampledEngine(parts: Parts, options: MaheuSongOptions): SampledEngine {
  const { hierarchy, disturbances } = parts;
  const nextDensityOf = nextDensity(hierarchy);
  return {
    kind: 'sampled',
    ...chainOf(hierarchy, disturbances),
    monitors: [...sharedParameters(hierarchy), ...(disturbances ? disturbanceMonitors(disturbances) : [])],
    posterior: (draws) => posteriorOf(parts, options, nextDensityOf, draws),
  };
}
