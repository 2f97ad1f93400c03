import type { DurationFamily } from '../../durations/families.ts';
import type { Draw, Shared } from '../../inference/chains/draws.ts';
import type { Hyperprior, Reported } from '../../math/hyperprior.ts';
import type { Random } from '../../math/random.ts';
import type { CoefficientHyperprior } from '../../regimes/coefficient-hyperprior.ts';
import type { PrecisionHyperprior } from '../../regimes/precision-hyperprior.ts';
import { userCoefficients, type Design } from '../../series/design.ts';
import { monitorsAt } from '../fit.ts';

/** All that a sampler needs. */
export interface Hierarchy {
  design: Design;
  /** Counts the changes to the design's table, where it has any. */
  revision?: { count: number };
  floor: number;
  coefficients: CoefficientHyperprior;
  precisions: PrecisionHyperprior;
  durations: DurationFamily[];
}

/** The block of a draw's `shared` for each set of dates. There is a second set where the variance breaks at its own times. */
export const durationBlocks = ['durations', 'varianceDurations'] as const;
export type HierarchyDraw = Draw<'coefficients' | 'precisions' | (typeof durationBlocks)[number]>;

type Priors = Pick<Hierarchy, 'coefficients' | 'precisions' | 'durations'>;

/** By the name of its block in a draw's `shared`. */
export function hyperpriorsOf({ coefficients, precisions, durations }: Priors): Record<string, Hyperprior<unknown>> {
  const ofDurations = Object.fromEntries(durations.map((family, track) => [durationBlocks[track], family]));
  return { coefficients, precisions, ...ofDurations };
}

/** The shared parameters, from their prior. */
export const drawShared = (priors: Priors, random: Random): Shared =>
  Object.fromEntries(Object.entries(hyperpriorsOf(priors)).map(([block, prior]) => [block, prior.draw(random)]));

/** Restricts the draws of a regime that begins after the sample, or leaves them alone. */
export type FutureRestriction = (draw: () => number[]) => number[];

export const trackNames = ['Level and persistence', 'Volatility'];

export type SharedParameter = Reported<Pick<Draw, 'shared'>>;

/** What is learned about regimes in general, in the user's units. */
export function sharedParameters({ design, coefficients, precisions, durations }: Hierarchy): SharedParameter[] {
  const learned = durations.filter(({ reported }) => reported.length > 0);
  const ofDurations = durations.flatMap(({ reported }, track) =>
    monitorsAt(durationBlocks[track], reported).map((monitor) =>
      learned.length === 1
        ? monitor
        : {
            ...monitor,
            id: monitor.id + ['OfCoefficients', 'OfVariance'][track],
            label: `${monitor.label}: ${trackNames[track].toLowerCase()}`,
          },
    ),
  );
  const ofCoefficients = design.regressors.map(({ name }, i) => ({
    id: `beta${i}`,
    label: `Typical coefficient: ${name}`,
    of: (free: number[]) => userCoefficients(design, free)[i],
  }));
  const ofPrecisions = [
    {
      id: 'chi',
      label: 'Scale of regime variances, χ',
      of: (free: number[]) => 2 * precisions.decode(free).rate * design.scaling.scale ** 2,
    },
    { id: 'nu', label: 'Likeness of regime variances, ν', of: (free: number[]) => 2 * precisions.decode(free).shape },
  ];
  return [
    ...ofDurations,
    ...monitorsAt('coefficients', coefficients.isFixed ? [] : ofCoefficients),
    ...monitorsAt('precisions', precisions.isFixed ? [] : ofPrecisions),
  ];
}
