import type { Draw } from '../../inference/chains/draws.ts';
import type { Reported } from '../../math/hyperprior.ts';
import { userCoefficients } from '../../series/design.ts';
import { monitorsAt } from '../fit.ts';
import { durationBlocks, type Hierarchy } from './hierarchy.ts';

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
