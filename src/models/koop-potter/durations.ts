import { Constraints } from '../../durations/constraints.ts';
import { ClosedPrior, OpenPrior } from '../../durations/counted.ts';
import { durationMixture, type DurationMixture } from '../../durations/families.ts';
import { BetaGeometricLifetime, GeometricLifetime, UniformLifetime, type Lifetime } from '../../durations/lifetimes.ts';
import type { DurationPrior } from '../../durations/prior.ts';
import { RenewalPrior } from '../../durations/renewal.ts';
import { range } from '../../math/summary.ts';
import { Refusal } from '../../series/refusal.ts';
import { lastingLength } from '../common/regression-priors.ts';
import type { KoopPotterOptions } from './model.ts';

export type DurationChoices = Pick<
  KoopPotterOptions,
  'durations' | 'breaks' | 'fewestBreaks' | 'c' | 'cMin' | 'cMax' | 'stayB' | 'expectedBreaks'
> & {
  stayA: number;
};

/** A range of c: the longest length that it allows, its middle, and its prior probability. */
export interface LengthBound {
  longest: number;
  c: number;
  probability: number;
}

const mostBounds = 400;
const mostAveraged = 100;

/** ⌈cT⌉, forgiving the rounding in a product such as 0.07 × 100. */
const longestAt = (c: number, rows: number) => Math.max(1, Math.ceil(c * rows - 1e-9));

/** The likelihood sees c only through ⌈cT⌉, so a uniform c is exactly a finite mixture. Past 400 terms it is an even grid. */
export function lengthBounds(rows: number, { c, cMin, cMax }: DurationChoices): LengthBound[] {
  if (c === null && cMin > cMax) throw new Refusal(`The lowest c, ${cMin}, is above the highest, ${cMax}. Swap them.`);
  if (c !== null || cMin === cMax) return [{ longest: longestAt(c ?? cMin, rows), c: c ?? cMin, probability: 1 }];
  const [first, last] = [longestAt(cMin, rows), longestAt(cMax, rows)];
  const inner =
    last - first < mostBounds
      ? range(first, last).map((length) => length / rows)
      : range(1, mostBounds).map((i) => cMin + (i * (cMax - cMin)) / mostBounds);
  const edges = [cMin, ...inner.filter((edge) => edge > cMin + 1e-12), cMax];
  return edges.slice(1).map((upper, i) => {
    const middle = (edges[i] + upper) / 2;
    return { longest: longestAt(middle, rows), c: middle, probability: (upper - edges[i]) / (cMax - cMin) };
  });
}

/** A constant hazard with an exponential prior, on a grid in which each is four times the last. Regimes have a shortest length. */
function geometricDurations(rows: number, expectedBreaks: number): DurationMixture {
  const constraints = new Constraints(rows, { shortest: lastingLength({ rows }) });
  const expected = Math.min(0.2, expectedBreaks / rows);
  const size = Math.max(3, Math.floor(Math.log(0.05 / expected) / Math.log(4)) + 2);
  const multiples = range(0, size).map((i) => 4 ** (i - 1));
  const above = (i: number) => (i === 0 ? 1 : i === size ? 0 : Math.max(1e-300 / i, Math.exp(-multiples[i] / 2)));
  const components = multiples.map((multiple, i) => ({
    prior: new RenewalPrior(new GeometricLifetime(multiple * expected, constraints.shortest), constraints),
    probability: above(i) - above(i + 1),
  }));
  return durationMixture(components, constraints);
}

/** The five priors of sections 2, 4 and 5, as a mixture over c or over the number of breaks. */
export function koopPotterDurations(rows: number, choices: DurationChoices): DurationMixture {
  const { durations, breaks, fewestBreaks } = choices;
  if (durations === 'geometric') return geometricDurations(rows, choices.expectedBreaks);
  if (breaks >= rows) {
    throw new Refusal(
      `${breaks} breaks need at least ${breaks + 1} modelled rows, and there are ${rows}. Ask for ${rows - 1} or fewer.`,
    );
  }
  const constraints = new Constraints(rows);
  // A limit of a break at every row is no limit, and the sums are far cheaper without it.
  const open = (count: number, lifetime: Lifetime): DurationPrior =>
    count === rows - 1 ? new RenewalPrior(lifetime, constraints) : new OpenPrior(rows, count, lifetime);

  if (durations === 'generalized-uniform') {
    const bounds = lengthBounds(rows, choices);
    const components = bounds.map(({ longest, probability }) => ({
      prior: open(breaks, new UniformLifetime(longest)),
      probability,
    }));
    const c = { id: 'c', label: 'Longest regime, c', of: ([index]: number[]) => bounds[index].c };
    return durationMixture(components, constraints, bounds.length > 1 ? [c] : []);
  }

  const counts = range(fewestBreaks ?? breaks, breaks + 1);
  if (counts.length === 0 || counts.length > mostAveraged) {
    throw new Refusal(
      `Cannot average from ${fewestBreaks} to ${breaks} breaks: the first must not exceed the second, and at most ${mostAveraged} numbers can be averaged.`,
    );
  }
  const chib = new BetaGeometricLifetime(choices.stayA, choices.stayB);
  const priorWith = {
    chib: (count: number) => new ClosedPrior(rows, count, () => chib),
    'unrestricted-chib': (count: number) => open(count, chib),
    'restricted-uniform': (count: number) => new ClosedPrior(rows, count, (longest) => new UniformLifetime(longest)),
    'unrestricted-uniform': (count: number) => open(count, new UniformLifetime(rows - count)),
  }[durations];
  return durationMixture(
    counts.map((count) => ({ prior: priorWith(count), probability: 1 / counts.length })),
    constraints,
  );
}
