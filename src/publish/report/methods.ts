import type { Backtest } from '../../analysis/backtest/types.ts';
import type { BaiPerron } from '../../analysis/classical/types.ts';
import type { Effect } from '../../analysis/effect/types.ts';
import { whenInWords } from '../../analysis/findings/wording.ts';
import type { Result } from '../../analysis/summary/result.ts';
import { modelName, models } from '../../models/list.ts';
import { dateInWords } from '../../series/date-words.ts';
import type { Publication } from '../sections.ts';
import { describeSampling } from '../text/convergence.ts';
import { counted } from '../text/numbers.ts';
import { releaseOf } from '../version.ts';

function fitMethods(result: Result): string {
  const { spec, choice, dates, sampling, logEvidence, allowsBreaks } = result;
  const { model: id, options } = choice ?? spec;
  const model = models.find((candidate) => candidate.id === id);
  return [
    model && `The model is “${model.name}”. ${model.authors}. ${model.description}`,
    `It was fitted to ${counted(dates.length, 'row')}, from ${whenInWords(dates[0], result)} to ${whenInWords(dates[dates.length - 1], result)}, with Breakscope ${releaseOf(result)} and the seed ${spec.seed}.`,
    choice && `Its features were weighed by evidence, and the leading form has: ${choice.features.join(', ')}.`,
    options.priors === 'paper' && 'The priors are the paper’s, in the series’ own units.',
    sampling && !sampling.independent
      ? `The posterior was sampled by Markov chain Monte Carlo, with ${describeSampling(sampling)} after warm-up. The chains ${sampling.converged ? 'passed' : 'did not pass'} checks of rank-normalised split R-hat and effective sample size.`
      : 'The answer was computed without Markov chains.',
    logEvidence &&
      (logEvidence.method !== 'exact' ? `The evidence comes from ${logEvidence.method}.` : 'The evidence is exact.'),
    allowsBreaks &&
      'A break is dated by the first period of the new regime, and is listed when it is more likely than not.',
    'Intervals are central 90% intervals unless they are marked otherwise.',
  ]
    .filter(Boolean)
    .join(' ');
}

const baiPerronMethods = ({ robust }: BaiPerron) =>
  `Bai and Perron’s breaks are the dates that minimise the residual sum of squares, for each number of breaks, with at least 15% of the rows in each regime. BIC chooses the number. The dates have Bai’s 90% intervals, and sup-F tests no break against one at an unknown date.${robust ? ' The intervals and sup-F use prewhitened Newey–West variances.' : ''}`;

function effectMethods(found: Effect): string {
  const { spec, dates, counterfactual, controls, placebos, effect } = found;
  const before = dates.length - counterfactual.length;
  return [
    `For the effect, the model “${modelName(spec.model)}” was fitted to the ${counted(before, 'row')} before ${whenInWords(counterfactual[0].date, found)}, with Breakscope ${releaseOf(found)} and the seed ${spec.seed}.`,
    controls.length > 0 &&
      'Controls were chosen by their evidence on those rows alone. Those that were used enter in the same period, with their later values taken as known.',
    'Whole paths of the series were then drawn from the date on, with new breaks where the model allows them.',
    spec.model === 'auto' &&
      'They come at the rate that the periods after the date show, leaving aside the change itself.',
    'The effect is what happened less each path, so the intervals of its average and of any total come from whole paths too.',
    effect.relative && 'The relative effect divides that gap by the size of what was to be expected.',
    'The probability of a change weighs a jump or a steady build-up from the date against none, with other breaks allowed and from even prior odds.',
    placebos.length > 0 &&
      `The placebos repeat the analysis at ${counted(placebos.length, 'earlier date')}, on the data before the real one.`,
    'Estimates are posterior medians, with central 90% intervals.',
  ]
    .filter(Boolean)
    .join(' ');
}

function backtestMethods({ spec, originRows }: Backtest): string {
  return `In the backtest each model was refitted at ${counted(originRows.length, 'origin')}, ${counted(spec.every, 'period')} apart from ${dateInWords(spec.origin)}, on nothing later than the origin, with the seed ${spec.seed}. Differences in score were tested by the Diebold–Mariano test, corrected for the horizon and the size of the sample. The pool weights the models by their past scores only.`;
}

const scenarioMethods =
  'Each scenario is a forecast from the same data and seed, under its own assumptions. Where the model has no option for a target or a one-off amount, its forecast is shifted by it. The assumptions are taken as certain, so the intervals hold no doubt about them.';

const comparisonMethods =
  'The compared models were scored on the same rows by their marginal likelihoods, with equal prior probabilities. The strength of the evidence is worded on Kass and Raftery’s scale.';

export async function methodsOf({ shown, scenarios, effect, backtest, comparison }: Publication): Promise<{
  paragraphs: string[];
  references: string[];
}> {
  const fitted = shown && (shown.result.choice ?? shown.result.spec);
  const used = [
    ...(fitted ? [fitted] : []),
    ...(effect ? [effect.effect.spec] : []),
    ...(comparison?.spec.entries ?? []),
    ...(backtest?.spec.entries ?? []),
  ];
  const explained = models.filter(({ id }) => used.some(({ model }) => model === id)).map((model) => model.explain());
  return {
    paragraphs: [
      ...(shown ? [fitMethods(shown.result)] : []),
      ...(shown?.result.baiPerron ? [baiPerronMethods(shown.result.baiPerron)] : []),
      ...(scenarios ? [scenarioMethods] : []),
      ...(effect ? [effectMethods(effect.effect)] : []),
      ...(comparison ? [comparisonMethods] : []),
      ...(backtest ? [backtestMethods(backtest)] : []),
    ],
    references: [...new Set((await Promise.all(explained)).flatMap(({ references }) => references))].sort(),
  };
}
