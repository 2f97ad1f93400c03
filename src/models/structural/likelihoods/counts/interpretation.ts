import { mean } from '../../../../math/summary.ts';
import type { DrawnRegime, Interpretation } from '../../form.ts';
import { forecastErrors } from '../../shared/fit.ts';
import { effectByRow } from '../../shared/term.ts';
import type { CountConditional } from './likelihood.ts';

/** A fit of counts in the user's units, and the paths of its future. */
export function interpretCounts(conditional: CountConditional, starts: number[]): Interpretation {
  const { sample, exposures, average, form, ratePrior } = conditional;
  const { shared, excess, outliers } = conditional.nuisance;
  const { rows, values, elapsed } = sample;
  const trend = effectByRow(shared.terms, shared.coefficients, rows, ({ role }) => role !== 'season').map(Math.exp);
  const seasonal = mean(trend.map((own, row) => exposures[row] / own));
  const levelAt = ({ parameters: [rate] }: DrawnRegime, row: number) => rate * trend[row] * seasonal;
  const totals = [0];
  trend.forEach((own, row) => totals.push(totals[row] + own * seasonal));
  const measure = (regime: DrawnRegime) => {
    const { start, end } = regime;
    const [rate] = regime.parameters;
    const slope = (levelAt(regime, end - 1) - levelAt(regime, start)) / (elapsed[end - 1] - elapsed[start] || 1);
    return { level: (rate * (totals[end] - totals[start])) / (end - start), slope };
  };
  const { means, scatters } = conditional.moments(starts);
  const last = { start: starts[starts.length - 1], end: rows };
  const errors = forecastErrors(shared, sample, last, 0);
  const effectSpreads = errors.variances.map(Math.sqrt);
  return {
    quantities: form.trend === 'none' ? ['level'] : ['level', 'slope'],
    levelAt,
    measure,
    across(old, fresh) {
      const [before, after] = [old, fresh].map((regime) => ({ level: levelAt(regime, fresh.start) }));
      return { before, after, signs: { level: after.level - before.level } };
    },
    shocks: values.map((count, row) =>
      outliers.has(row) ? NaN : (count - means[row]) / Math.sqrt(means[row] * (1 + scatters[row])),
    ),
    expectedCount: (row) => ({ mean: means[row], scatter: scatters[row] }),
    outliers: new Map([...outliers].map(([row, { chance }]) => [row, chance])),
    shared,
    effectInUnits: (effect) =>
      conditional.regime.meanRate(starts[starts.length - 1], rows) * trend[rows - 1] * (Math.exp(effect) - seasonal),
    words: [...(excess ? ['more scatter than Poisson counts have'] : []), ...(outliers.size ? ['outliers'] : [])],
    simulatePath({ parameters }, hazardAt, outcomes, random) {
      let [rate] = parameters;
      const drawn = outcomes.isJoint ? errors.draw(random) : undefined;
      for (let step = 0; step < outcomes.horizon; step++) {
        if (random.uniform() < hazardAt(step)) rate = random.gamma(ratePrior.shape, ratePrior.rate);
        const spread = effectSpreads[step];
        const error = drawn ? drawn[step] / Math.max(1, spread) : Math.min(1, spread) * random.normal();
        const expected = rate * exposures[rows + step] * Math.exp(error);
        outcomes.addCount(step, expected, (excess * rate) / average);
      }
    },
  };
}
