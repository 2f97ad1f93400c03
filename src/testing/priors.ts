import { Constraints } from '../durations/constraints.ts';
import { onlyPrior } from '../durations/families.ts';
import { GeometricLifetime, PoissonLifetime, RenewalPrior } from '../durations/lifetimes.ts';
import { koopPotterDurations } from '../models/koop-potter/durations.ts';

/** Every kind of duration prior on a short sample, by name. */
export function everyDurationPrior(rows) {
  const knowledge = {
    'no constraint': {},
    'a shortest length': { shortest: 3 },
    'a known break': { known: [4] },
    'everything known': {
      shortest: 2,
      known: [5, 6],
      closed: [
        [2, 3],
        [8, 10],
      ],
    },
  };
  const renewals = Object.entries(knowledge).flatMap(([name, known]) => {
    const constraints = new Constraints(rows, known);
    const lifetimes = {
      geometric: new GeometricLifetime(0.25, constraints.shortest),
      Poisson: new PoissonLifetime(2.5, constraints.shortest),
    };
    return Object.entries(lifetimes).map(([kind, lifetime]) => [
      `${kind} with ${name}`,
      onlyPrior(new RenewalPrior(lifetime, constraints), constraints),
    ]);
  });
  const usual = { fewestBreaks: null, c: 0.4, cMin: 0.15, cMax: 1.55, stayA: 3, stayB: 0.5 };
  const kinds = ['chib', 'unrestricted-chib', 'restricted-uniform', 'unrestricted-uniform', 'generalized-uniform'];
  const counted = [
    ...kinds.flatMap((durations) => [0, 1, 3, rows - 1].map((breaks) => ({ durations, breaks }))),
    ...kinds.slice(0, 4).map((durations) => ({ durations, breaks: 3, fewestBreaks: 0 })),
    ...[2, rows - 1].map((breaks) => ({ durations: 'generalized-uniform', breaks, c: null })),
  ];
  return [
    ...renewals,
    ...counted.map((choices) => [JSON.stringify(choices), koopPotterDurations(rows, { ...usual, ...choices })]),
  ];
}
