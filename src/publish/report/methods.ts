import type { Backtest } from '../../analysis/backtest/types.ts';
import type { BaiPerron } from '../../analysis/classical/types.ts';
import type { Effect } from '../../analysis/effect/types.ts';
import { whenInWords } from '../../analysis/findings/wording.ts';
import type { Scan } from '../../analysis/scan/types.ts';
import type { Result } from '../../analysis/summary/result.ts';
import { modelName, models } from '../../models/list.ts';
import { dateInWords } from '../../series/date-words.ts';
import { plural } from '../../series/words.ts';
import type { Publication } from '../sections.ts';
import { describeSampling } from '../text/convergence.ts';
import { releaseOf } from '../version.ts';

function fitMethods(result: Result): string {
  const { spec, choice, dates, sampling, logEvidence, allowsBreaks } = result;
  const { model: id, options } = choice ?? spec;
  const model = models.find((candidate) => candidate.id === id);
  return [
    model && `The model is “${model.name}”. ${model.authors}. ${model.description}`,
    `It was fitted to ${plural(dates.length, 'row')}, from ${whenInWords(dates[0], result)} to ${whenInWords(dates[dates.length - 1], result)}, with Breakscope ${releaseOf(result)} and the seed ${spec.seed}.`,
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
    `For the effect, the model “${modelName(spec.model)}” was fitted to the ${plural(before, 'row')} before ${whenInWords(counterfactual[0].date, found)}, with Breakscope ${releaseOf(found)} and the seed ${spec.seed}.`,
    controls.length > 0 &&
      'Controls were chosen by their evidence on those rows alone. Those that were used enter in the same period, with their later values taken as known.',
    'Whole paths of the series were then drawn from the date on, with new breaks where the model allows them.',
    spec.model === 'auto' &&
      'They come at the rate that the periods after the date show, leaving aside the change itself.',
    'The effect is what happened less each path, so the intervals of its average and of any total come from whole paths too.',
    effect.relative && 'The relative effect divides that gap by the size of what was to be expected.',
    'The probability of a change weighs a jump or a steady build-up from the date against none, with other breaks allowed and from even prior odds.',
    placebos.length > 0 &&
      `The placebos repeat the analysis at ${plural(placebos.length, 'earlier date')}, on the data before the real one.`,
    'Estimates are posterior medians, with central 90% intervals.',
  ]
    .filter(Boolean)
    .join(' ');
}

function scanMethods(scan: Scan): string {
  const { spec, series, commonProbability } = scan;
  const fitted = series.filter(({ status }) => status === 'fitted').length;
  return [
    `For the scan, the model “${modelName(spec.model)}” was fitted to each of ${fitted} series, with Breakscope ${releaseOf(scan)} and the seed ${spec.seed}.`,
    commonProbability.length > 0 &&
      'The evidence was then pooled in one model, in which each date has a chance of a break that the series share, as in Fan and Mackey. A series may take part or not, and may have breaks of its own. That model takes the series to be independent, so a common break is believed only as far as an average of the series bears it out.',
    'A break is dated by the first period of the new regime, and is listed when it is more likely than not. The expected number of false alarms adds up, over those listed, the probability that each did not happen.',
  ]
    .filter(Boolean)
    .join(' ');
}

function backtestMethods({ spec, originRows }: Backtest): string {
  return `In the backtest each model was refitted at ${plural(originRows.length, 'origin')}, ${plural(spec.every, 'period')} apart from ${dateInWords(spec.origin)}, on nothing later than the origin, with the seed ${spec.seed}. Differences in score were tested by the Diebold–Mariano test, corrected for the horizon and the size of the sample. The pool weights the models by their past scores only.`;
}

const scenarioMethods =
  'Each scenario is a forecast from the same data and seed, under its own assumptions. Where the model has no option for a target or a one-off amount, its forecast is shifted by it. The assumptions are taken as certain, so the intervals hold no doubt about them.';

const comparisonMethods =
  'The compared models were scored on the same rows by their marginal likelihoods, with equal prior probabilities. The strength of the evidence is worded on Kass and Raftery’s scale.';

const sources = {
  baiPerron: [
    'Bai, J. (1997). Estimation of a change point in multiple regression models. Review of Economics and Statistics 79, 551–563.',
    'Bai, J. and Perron, P. (1998). Estimating and testing linear models with multiple structural changes. Econometrica 66, 47–78.',
    'Bai, J. and Perron, P. (2003). Computation and analysis of multiple structural change models. Journal of Applied Econometrics 18, 1–22.',
  ],
  effect: [
    'Brodersen, K. H., Gallusser, F., Koehler, J., Remy, N. and Scott, S. L. (2015). Inferring causal impact using Bayesian structural time-series models. Annals of Applied Statistics 9, 247–274.',
  ],
  scan: [
    'Fan, Z. and Mackey, L. (2017). Empirical Bayesian analysis of simultaneous changepoints in multiple data sequences. Annals of Applied Statistics 11.',
  ],
};

export async function methodsOf({ shown, scenarios, effect, scan, backtest, comparison }: Publication): Promise<{
  paragraphs: string[];
  references: string[];
}> {
  const fitted = shown && (shown.result.choice ?? shown.result.spec);
  const used = [
    ...(fitted ? [fitted] : []),
    ...(effect ? [effect.effect.spec] : []),
    ...(scan ? [scan.spec] : []),
    ...(comparison?.spec.entries ?? []),
    ...(backtest?.spec.entries ?? []),
  ];
  const explained = models.filter(({ id }) => used.some(({ model }) => model === id)).map((model) => model.explain());
  const cited = [
    ...(await Promise.all(explained)).flatMap(({ references }) => references),
    ...(shown?.result.baiPerron ? sources.baiPerron : []),
    ...(effect ? sources.effect : []),
    ...(scan ? sources.scan : []),
  ];
  return {
    paragraphs: [
      ...(shown ? [fitMethods(shown.result)] : []),
      ...(shown?.result.baiPerron ? [baiPerronMethods(shown.result.baiPerron)] : []),
      ...(scenarios ? [scenarioMethods] : []),
      ...(effect ? [effectMethods(effect.effect)] : []),
      ...(scan ? [scanMethods(scan)] : []),
      ...(comparison ? [comparisonMethods] : []),
      ...(backtest ? [backtestMethods(backtest)] : []),
    ],
    references: [...new Set(cited)].sort(),
  };
}
