import { Constraints } from '../../durations/constraints.ts';
import { ClosedPrior, OpenPrior } from '../../durations/counted.ts';
import { durationMixture, type DurationMixture } from '../../durations/families.ts';
import {
  BetaGeometricLifetime,
  GeometricLifetime,
  RenewalPrior,
  UniformLifetime,
  type Lifetime,
} from '../../durations/lifetimes.ts';
import type { DurationPrior } from '../../durations/prior.ts';
import { range } from '../../math/summary.ts';
import { Refusal } from '../../series/refusal.ts';
import { lastingLength } from '../regression/priors.ts';
import { usualExpectedBreaks, type KoopPotterOptions } from './model.ts';

export type DurationChoices = Pick<
  KoopPotterOptions,
  'durations' | 'breaks' | 'fewestBreaks' | 'c' | 'cMin' | 'cMax' | 'stayB' | 'expectedBreaks' | 'priors'
> & {
  stayA: number;
};

/** A range of c: the longest length that it allows, its middle, and its prior probability. */
interface LengthBound {
  longest: number;
  c: number;
  probability: number;
}

const mostBounds = 400;
const mostAveraged = 100;

/** ⌈cT⌉, forgiving the rounding in a product such as 0.07 × 100. */
const longestAt = (c: number, rows: number) => Math.max(1, Math.ceil(c * rows - 1e-9));

/** The likelihood sees c only through ⌈cT⌉, so a uniform c is exactly a finite mixture. Past 400 terms it is an even grid. */
function lengthBounds(rows: number, { c, cMin, cMax }: DurationChoices): LengthBound[] {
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

/** A prior on a constant hazard, in multiples of the expected one: a grid, and the chance of exceeding any value. */
interface HazardGrid {
  multiples: number[];
  chanceAbove(multiple: number): number;
}

function exponentialGrid(expected: number): HazardGrid {
  const size = Math.max(3, Math.floor(Math.log(0.05 / expected) / Math.log(4)) + 2);
  return { multiples: range(0, size).map((i) => 4 ** (i - 1)), chanceAbove: (multiple) => Math.exp(-multiple) };
}

/**
 * A Lomax law with the exponential's even odds against any break, but which many breaks can overrule.
 * They also pin the hazard down, so the grid is finer where it is high.
 */
function heavyTailedGrid(expected: number): HazardGrid {
  const doublings = Math.max(2, Math.floor(Math.log2(0.3 / expected)));
  const multiples = [0.25, 1, ...range(2, doublings + 1).map((power) => 2 ** power)];
  return { multiples, chanceAbove: (multiple) => (1 + multiple / 1.5) ** -2 };
}

/** A learned constant hazard. Regimes have a shortest length. */
function geometricDurations(rows: number, { expectedBreaks, priors }: DurationChoices): DurationMixture {
  const constraints = new Constraints(rows, { shortest: lastingLength({ rows }) });
  const expected = Math.min(0.2, expectedBreaks / rows);
  const isAutomatic = priors === 'scaled' && expectedBreaks === usualExpectedBreaks;
  const { multiples, chanceAbove } = (isAutomatic ? heavyTailedGrid : exponentialGrid)(expected);
  // Each point stands for the hazards that are nearest to it in ratio.
  const edges = multiples.slice(1).map((multiple, i) => Math.sqrt(multiples[i] * multiple));
  const above = [1, ...edges.map((edge, i) => Math.max(1e-300 / (i + 1), chanceAbove(edge))), 0];
  const components = multiples.map((multiple, i) => ({
    prior: new RenewalPrior(new GeometricLifetime(multiple * expected, constraints.shortest), constraints),
    probability: above[i] - above[i + 1],
  }));
  return durationMixture(components, constraints);
}

/** The five priors of sections 2, 4 and 5, as a mixture over c or over the number of breaks. */
export function koopPotterDurations(rows: number, choices: DurationChoices): DurationMixture {
  const { durations, breaks, fewestBreaks } = choices;
  if (durations === 'geometric') return geometricDurations(rows, choices);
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
