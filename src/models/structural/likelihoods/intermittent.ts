import { sum } from '../../../math/summary.ts';
import type { Cycle } from '../../../series/cycles.ts';
import type { Scale } from '../../../series/scales.ts';
import type { DrawnRegime, Likelihood, Measures, Interpretation, ConditionalModel } from '../form.ts';
import type { Sample } from '../sample.ts';
import { normalLikelihood } from './normal/likelihood.ts';
import { chancesOf, seasonalStrata } from './yes-or-no.ts';

/** A value is zero or, with a chance in each regime, a size on the scale. A draw is the sizes' parameters, then the chances. */
export function intermittentLikelihood(sample: Sample, scale: Scale, logPrior: number, cycles: Cycle[]): Likelihood {
  const { values, rows, elapsed, resolution } = sample;
  const sizes = normalLikelihood(sample, scale, logPrior, (value) => value !== 0);
  const isYes = Uint8Array.from(values, (value) => Number(value !== 0));
  const strata = seasonalStrata(isYes, cycles, elapsed.length);
  const { regime: chances, average } = chancesOf(isYes, strata);
  const chancesIn = ({ parameters }: DrawnRegime) => parameters.slice(-strata.count);
  const sizesIn = (regime: DrawnRegime) => ({ ...regime, parameters: regime.parameters.slice(0, -strata.count) });
  const withZeros = (regime: DrawnRegime, { level = 0, slope = 0, ...rest }: Measures): Measures => {
    const chance = average(chancesIn(regime));
    return { ...rest, level: chance * level, slope: chance * slope, chance: 100 * chance };
  };

  function interpretWith(interpretation: Interpretation): Interpretation {
    const { alteration } = interpretation;
    return {
      ...interpretation,
      quantities: [...interpretation.quantities, 'chance'],
      levelAt: (regime, row) => average(chancesIn(regime)) * interpretation.levelAt(regime, row),
      measure: (regime, slopeDeviate) => withZeros(regime, interpretation.measure(sizesIn(regime), slopeDeviate)),
      across(old, fresh, random) {
        const ofSizes = interpretation.across(sizesIn(old), sizesIn(fresh), random);
        const [before, after] = [withZeros(old, ofSizes.before), withZeros(fresh, ofSizes.after)];
        const change = (id: 'level' | 'chance') => (after[id] ?? 0) - (before[id] ?? 0);
        return { before, after, signs: { ...ofSizes.signs, level: change('level'), chance: change('chance') } };
      },
      differVisibly: undefined,
      alteration: alteration && ((regime) => alteration(sizesIn(regime))),
      words: [...strata.words.map((name) => `${name} of zeros`), ...interpretation.words],
      simulatePath(last, hazardAt, outcomes, random) {
        let own = chancesIn(last);
        const shares = Array.from({ length: outcomes.horizon }, (_, step) => {
          if (random.uniform() < hazardAt(step)) own = chances.draw(0, 0, random);
          outcomes.addValue(step, 0, 1 - own[strata.of[rows + step]]);
          return own[strata.of[rows + step]];
        });
        interpretation.simulatePath(sizesIn(last), hazardAt, outcomes.weighted(shares), random);
      },
    };
  }

  // A zero's mass stands for a density over one step of the rounding.
  const logWeight = strata.logOccam - (rows - sum(isYes)) * Math.log(resolution || 1);
  const joined = (conditional: ConditionalModel): ConditionalModel => ({
    regime: {
      logEvidence: (start, end) => conditional.regime.logEvidence(start, end) + chances.logEvidence(start, end),
      draw: (start, end, random) => [
        ...conditional.regime.draw(start, end, random),
        ...chances.draw(start, end, random),
      ],
    },
    logWeight: conditional.logWeight + logWeight,
    candidateRows: () => conditional.candidateRows(),
    refit: (starts, pooled) => joined(conditional.refit(starts, pooled)),
    mayPool: conditional.mayPool?.bind(conditional),
    isAlterationSlight: conditional.isAlterationSlight?.bind(conditional),
    linearise: conditional.linearise?.bind(conditional),
    interpret: (starts) => interpretWith(conditional.interpret(starts)),
  });
  return {
    ...sizes,
    family: 'intermittent',
    words: ['values that are often zero', ...sizes.words],
    begin: (form, starts) => joined(sizes.begin(form, starts)),
  };
}
