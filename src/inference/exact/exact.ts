import type { DurationMixture } from '../../durations/families.ts';
import type { LastRegime } from '../../durations/prior.ts';
import { zeros } from '../../math/matrix.ts';
import { drawWeighted, type Random } from '../../math/random.ts';
import { logSumExp, normalise } from '../../math/special.ts';
import { range } from '../../math/summary.ts';
import type { RegimeKind } from '../../regimes/regime.ts';
import type { Draw } from '../chains/draws.ts';
import type { Dating, Segments } from '../dating.ts';
import { cell, EvidenceTable } from './evidence-table.ts';
import { BreakFilter } from './filter.ts';

export interface WeightedLastRegime extends LastRegime {
  weight: number;
}

/** What is known of a mixture's breaks, beyond their dates. */
export interface OrderedDating extends Dating {
  /** For each of the first few breaks, its probability at each row. */
  byOrdinal: number[][];
  lastRegimes: WeightedLastRegime[];
  /** The probability of each component of the mixture. */
  components: number[];
}

export interface ExactPosterior extends OrderedDating {
  logEvidence: number;
  /** Independent draws, for the quantiles that have no closed form. */
  draw(count: number, random: Random): Draw[];
}

export const ordinalsKept = 6;
const negligible = 1e-13;

function pointsOf({ constraints, components }: DurationMixture): number[] {
  const anyBreak = components.some(({ prior }) => prior.mostBreaks > 0);
  const breaks = range(1, anyBreak ? constraints.rows : 1);
  return [0, ...breaks.filter((row) => constraints.isOpen(row) || constraints.isKnown(row)), constraints.rows];
}

/** Whether the sums take at most a few seconds and 100 MB. */
export function isExactAffordable(mixture: DurationMixture): boolean {
  const { length } = pointsOf(mixture);
  // A renewing prior's count distribution costs about as much as ten layers.
  const layers = mixture.components.reduce(
    (sum, { prior }) => sum + (prior.mostBreaks === Infinity ? 10 : prior.mostBreaks),
    0,
  );
  return length <= 3000 && (layers * length * length) / 2 <= 6e7;
}

/** For each point of a renewing filter, the distribution of the ordinal of a regime that begins there. */
function ordinalChances(filter: BreakFilter): { lowest: number; chances: number[] }[] {
  const found = [{ lowest: 0, chances: [1] }];
  for (let to = 1; to < filter.points.length - 1; to++) {
    const chances = zeros(to + 1);
    for (let from = 0; from < to; from++) {
      const chance = filter.beganAt(0, from, to);
      if (!(chance > negligible)) continue;
      const { lowest, chances: earlier } = found[from];
      for (let i = 0; i < earlier.length; i++) chances[lowest + i + 1] += chance * earlier[i];
    }
    const lowest = chances.findIndex((chance) => chance > negligible);
    found.push({ lowest, chances: chances.slice(lowest, 1 + chances.findLastIndex((chance) => chance > negligible)) });
  }
  return found;
}

/** Walks back through a filter, adding each regime's probability to its cell. Returns those of the regimes that begin at each point, and of the last ones. */
function smooth(filter: BreakFilter, share: number, cells: Float64Array): { begun: number[][]; last: number[][] } {
  const { layers, renews, points } = filter;
  const end = points.length - 1;
  const begun = range(0, layers).map(() => zeros(end));
  const last = range(0, layers).map(() => zeros(end));
  const lastChances = filter.lastLayerChances();
  for (let to = end; to > 0; to--) {
    for (let layer = 0; layer < layers; layer++) {
      const mass = to === end ? share * lastChances[layer] : (begun[renews ? 0 : layer + 1]?.[to] ?? 0);
      if (mass < negligible) continue;
      for (let from = 0; from < (renews || layer > 0 ? to : 1); from++) {
        const weight = mass * filter.beganAt(layer, from, to);
        cells[cell(from, to)] += weight;
        begun[layer][from] += weight;
        if (to === end) last[layer][from] = weight;
      }
    }
  }
  return { begun, last };
}

function segmentsOf(cells: Float64Array, points: number[]): Segments {
  const segments: Segments = { starts: [], ends: [], weights: [] };
  points.forEach((end, to) => {
    for (let from = 0; from < to; from++) {
      if (cells[cell(from, to)] < negligible) continue;
      segments.starts.push(points[from]);
      segments.ends.push(end);
      segments.weights.push(cells[cell(from, to)]);
    }
  });
  return segments;
}

/** The posterior of a model whose regimes integrate out, summed over every partition and every component of the prior. */
export function solveExactly(regime: RegimeKind, mixture: DurationMixture): ExactPosterior {
  const { rows } = mixture.constraints;
  const points = pointsOf(mixture);
  const table = new EvidenceTable(regime, points);
  const filters = mixture.components.map(() => new BreakFilter());
  const logJoint = mixture.components.map(
    ({ prior, probability }, i) => Math.log(probability) + filters[i].run(table, prior, { points }),
  );
  const components = normalise(logJoint);

  const cells = new Float64Array(cell(0, points.length));
  const breakProbability = zeros(rows);
  const byOrdinal = range(0, ordinalsKept).map(() => zeros(rows));
  const breakCount = zeros(rows);
  const lastRegimes: WeightedLastRegime[] = [];
  filters.forEach((filter, component) => {
    if (components[component] < negligible) return;
    const { prior } = mixture.components[component];
    const { begun, last } = smooth(filter, components[component], cells);
    const ordinals = filter.renews ? ordinalChances(filter) : undefined;
    for (let layer = 0; layer < filter.layers; layer++) {
      for (let point = 0; point < points.length - 1; point++) {
        const start = points[point];
        if (start > 0) breakProbability[start] += begun[layer][point];
        const { lowest, chances } = ordinals?.[point] ?? { lowest: layer, chances: [1] };
        chances.forEach((chance, i) => {
          const ordinal = lowest + i;
          const weight = chance * last[layer][point];
          if (ordinal > 0 && ordinal <= ordinalsKept) byOrdinal[ordinal - 1][start] += chance * begun[layer][point];
          breakCount[ordinal] += weight;
          if (weight > negligible) lastRegimes.push({ prior, ordinal, start, weight });
        });
      }
    }
  });

  const draw = (count: number, random: Random) =>
    range(0, count).map(() => {
      const component = drawWeighted(components, random);
      const starts = filters[component].drawStarts(random);
      const regimes = starts.map((start, i) => regime.draw(start, starts[i + 1] ?? rows, random));
      return { starts, regimes, shared: { durations: [component] } };
    });
  const asProbability = (sum: number) => Math.min(1, sum);
  return {
    logEvidence: logSumExp(logJoint),
    breakProbability: breakProbability.map(asProbability),
    breakCount: breakCount.slice(0, 1 + breakCount.findLastIndex((chance) => chance > 1e-10)).map(asProbability),
    segments: segmentsOf(cells, points),
    byOrdinal,
    lastRegimes,
    components,
    draw,
  };
}
