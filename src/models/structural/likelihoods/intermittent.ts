import { sum } from '../../../math/summary.ts';
import type { Cycle } from '../../../series/cycles.ts';
import type { Scale } from '../../../series/scales.ts';
import type { DrawnRegime, Likelihood, Measures, Reading, Stage } from '../form.ts';
import type { Sample } from '../sample.ts';
import { normalLikelihood } from './normal.ts';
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

  function readWith(reading: Reading): Reading {
    const { alteration } = reading;
    return {
      ...reading,
      quantities: [...reading.quantities, 'chance'],
      levelAt: (regime, row) => average(chancesIn(regime)) * reading.levelAt(regime, row),
      measure: (regime, doubt) => withZeros(regime, reading.measure(sizesIn(regime), doubt)),
      across(old, fresh, random) {
        const ofSizes = reading.across(sizesIn(old), sizesIn(fresh), random);
        const [before, after] = [withZeros(old, ofSizes.before), withZeros(fresh, ofSizes.after)];
        const change = (id: 'level' | 'chance') => (after[id] ?? 0) - (before[id] ?? 0);
        return { before, after, signs: { ...ofSizes.signs, level: change('level'), chance: change('chance') } };
      },
      differVisibly: undefined,
      alteration: alteration && ((regime) => alteration(sizesIn(regime))),
      words: [...strata.words.map((name) => `${name} of zeros`), ...reading.words],
      follow(last, hazard, outcomes, random) {
        let own = chancesIn(last);
        const shares = Array.from({ length: outcomes.horizon }, (_, step) => {
          if (random.uniform() < hazard) own = chances.draw(0, 0, random);
          outcomes.addValue(step, 0, 1 - own[strata.of[rows + step]]);
          return own[strata.of[rows + step]];
        });
        reading.follow(sizesIn(last), hazard, outcomes.weighted(shares), random);
      },
    };
  }

  // A zero's mass stands for a density over one step of the rounding.
  const logWeight = strata.logOccam - (rows - sum(isYes)) * Math.log(resolution || 1);
  const joined = (stage: Stage): Stage => ({
    regime: {
      logEvidence: (start, end) => stage.regime.logEvidence(start, end) + chances.logEvidence(start, end),
      draw: (start, end, random) => [...stage.regime.draw(start, end, random), ...chances.draw(start, end, random)],
    },
    logWeight: stage.logWeight + logWeight,
    suspects: () => stage.suspects(),
    refit: (starts, pooled) => joined(stage.refit(starts, pooled)),
    mayPool: stage.mayPool?.bind(stage),
    isAlterationSlight: stage.isAlterationSlight?.bind(stage),
    linearise: stage.linearise?.bind(stage),
    read: (starts) => readWith(stage.read(starts)),
  });
  return {
    ...sizes,
    family: 'intermittent',
    words: ['values that are often zero', ...sizes.words],
    begin: (form, starts) => joined(sizes.begin(form, starts)),
  };
}
