import { mean, range } from '../../../math/summary.ts';
import { mayTurnNegative } from '../../../series/bounds.ts';
import type { Cycle } from '../../../series/cycles.ts';
import { Refusal } from '../../../series/refusal.ts';
import { scaleOf, type Scale, type ScaleId } from '../../../series/scales.ts';
import { isCount } from '../../../series/values.ts';
import type { Likelihood } from '../form.ts';
import type { StructuralOptions } from '../model.ts';
import type { Sample } from '../sample.ts';
import { countLikelihood } from './counts/likelihood.ts';
import { intermittentLikelihood } from './intermittent.ts';
import { normalLikelihood } from './normal/likelihood.ts';
import { changeRows, stepLikelihood } from './steps.ts';
import { binaryLikelihood } from './yes-or-no.ts';

/** Above this average, counts are as good as continuous. */
const largestMeanCount = 50;
/** A count's masses are summed one by one, so larger counts are rounded normal values. */
const largestSummedCount = 2000;
const scalePriors: Record<ScaleId, number> = { raw: 0.5, log: 0.35, sqrt: 0.15, logit: 0.5 };
/** A scale whose slope varies less than this over the values is no different from the raw one. */
const leastBend = 1.15;

/** Changes are few, and a change is seldom undone at once, as a flickering reading's or a rare event's is. */
function isHeld({ values, rows }: Sample): boolean {
  const changes = changeRows(values);
  const brief = changes.filter(
    (row, i) => (changes[i + 1] ?? Infinity) - row <= 2 && values[changes[i + 1]] === values[row - 1],
  );
  // An event in the first or last rows has had no chance to be undone.
  if (values.filter((value) => value !== 0).length <= 2) return false;
  const isTwoValued = new Set(values).size === 2;
  return changes.length <= (isTwoValued ? Math.min(3, rows / 12) : rows / 5) && brief.length <= changes.length / 10;
}

/** Zeros are common, come and go, and are the least that the series can be. */
function isOftenZero({ values, rows }: Sample): boolean {
  const zeros = range(0, rows).filter((row) => values[row] === 0);
  const runs = zeros.filter((row) => values[row - 1] !== 0).length;
  return zeros.length >= rows / 20 && runs >= (zeros.length > rows / 2 ? 2 : 3) && hasSizes(values);
}

const hasSizes = (values: Float64Array) =>
  values.every((value) => value >= 0) && new Set(values.filter((value) => value > 0)).size > 1;

function scalesFor(sample: Sample, values: Float64Array, { scale: wanted }: StructuralOptions): [Scale, number][] {
  const { name, bounds } = sample;
  if (wanted !== 'automatic') {
    const scale = scaleOf(wanted, values, bounds);
    if (scale) return [[scale, 0]];
    throw new Refusal(
      wanted === 'logit'
        ? `The log-odds scale needs a lower and an upper bound for “${name}”. Give both, or choose another scale.`
        : `The ${wanted} scale needs values of zero or more, and “${name}” has negative ones. Give a lower bound, or choose another scale.`,
    );
  }
  // A root or a logarithm would put a floor under something that has only happened to stay positive.
  const isFree = bounds.lower === -Infinity && mayTurnNegative(name);
  const ids: ScaleId[] = isFree
    ? ['raw']
    : Number.isFinite(bounds.upper - bounds.lower)
      ? ['raw', 'logit']
      : ['raw', 'log', 'sqrt'];
  return ids.flatMap((id): [Scale, number][] => {
    const scale = scaleOf(id, values, bounds);
    const slopes = scale && values.map(scale.slope).sort();
    const bends = slopes && slopes[slopes.length - 1] > leastBend * slopes[0];
    return scale && (bends || id === 'raw') ? [[scale, Math.log(scalePriors[id])]] : [];
  });
}

/** The likelihoods that suit the values. Their evidence decides between them. */
export function likelihoodsFor(sample: Sample, options: StructuralOptions, cycles: Cycle[], mustCount?: boolean) {
  const { name, values } = sample;
  const { family } = options;
  const isOpen = family === 'automatic';
  const isWhole = values.every(isCount);
  const isSmall = mustCount ?? (isWhole && mean(values) <= largestMeanCount && sample.bounds.lower > -Infinity);
  const isTwoValued = new Set(values).size === 2;
  const refuse = (need: string) =>
    new Refusal(`That kind of data needs ${need}, and “${name}” is not so. Choose another kind.`);
  if (family === 'binary' && !isTwoValued) throw refuse('exactly two different values');
  if (family === 'intermittent' && !hasSizes(values))
    throw refuse('at least two different sizes and nothing below zero');

  if (family === 'steps' || (isOpen && isHeld(sample)))
    return { likelihoods: [stepLikelihood(sample)], isCounts: mustCount ?? false };
  if (family === 'binary' || (isOpen && isTwoValued))
    return { likelihoods: [binaryLikelihood(sample, cycles)], isCounts: isSmall };

  const isCounts = family === 'counts' || (family !== 'continuous' && isSmall);
  const hasZeros =
    family === 'intermittent' || (isOftenZero(sample) && (isOpen || isCounts || sample.bounds.lower === 0));
  const sizes = values.filter((value) => value !== 0);
  // Counts that grow from small ones scatter as counts do, whatever their average.
  const beginsSmall =
    isOpen &&
    isWhole &&
    sample.resolution === 1 &&
    sample.bounds.lower === 0 &&
    values.some((value) => value <= largestMeanCount);
  const isSummed =
    (isCounts || (beginsSmall && !hasZeros)) &&
    family !== 'intermittent' &&
    values.every((value) => value <= largestSummedCount);
  const likelihoods: Likelihood[] = [
    ...(isSummed && options.scale === 'automatic' ? [countLikelihood(sample, Math.log(2))] : []),
    ...(hasZeros
      ? scalesFor(sample, sizes, options).map(([scale, logPrior]) =>
          intermittentLikelihood(sample, scale, logPrior - Number(isCounts), cycles),
        )
      : []),
    ...(!hasZeros || isSummed
      ? scalesFor(sample, values, options).map(([scale, logPrior]) => normalLikelihood(sample, scale, logPrior))
      : []),
  ];
  return { likelihoods, isCounts };
}
