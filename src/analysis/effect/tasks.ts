import { range } from '../../math/summary.ts';
import { dateLabels } from '../../series/calendar.ts';
import { isRefusal, Refusal } from '../../series/refusal.ts';
import { rowsOf, type Series } from '../../series/series.ts';
import { presentValues, requireVariation } from '../../series/values.ts';
import { changeAt, type ChangeAtDate } from './change.ts';
import { chooseControls, usedControls, type ControlChoice } from './controls.ts';
import { counterfactualOf } from './counterfactual.ts';
import { countedRows, gapsOf, periodsOf } from './gaps.ts';
import { completeEffectSpec, placeboWindows, windowOf, type Window } from './plan.ts';
import { addsUp } from './totals.ts';
import type { EffectInput, EffectSpec, Placebo } from './types.ts';
import { excludesZero, isClaimed } from './verdict.ts';

/** One question about one series, with its controls chosen. */
export interface Question {
  spec: EffectSpec;
  series: Series;
  window: Window;
  choice: ControlChoice;
}

const [pathCount, placeboPathCount] = [4000, 2000];
/** From this probability a control is said to break at the date. */
const sureBreak = 0.95;

async function measureGaps({ spec, series, window, choice }: Question, mostPaths: number) {
  const controls = usedControls(choice);
  const rows = countedRows(series, controls, window);
  if (rows.length === 0)
    throw new Refusal('No period from the date on has a value for the series and all its controls. Remove a control.');
  const counterfactual = await counterfactualOf(spec, series, controls, window.from, mostPaths);
  const reading = { hasTotal: addsUp(spec, series), isLogarithm: spec.series.transform === 'log' };
  return { ...counterfactual, gaps: gapsOf(series, counterfactual.paths, window.from, rows, reading) };
}

function changeOf({ series, window, choice }: Question, controls = usedControls(choice)): ChangeAtDate {
  const values = choice.isLogged ? series.values.map(Math.log) : series.values;
  const regressors = controls.map((control) => control.values);
  return changeAt(series, values, regressors, window);
}

/**
 * `shared`: the controls in use broke together, in their usual proportions. `alone`: one broke and the series did not.
 * `along`: the series broke too, so the change may have reached the control. `unused`: it does no harm.
 */
export interface ControlBreak {
  name: string;
  kind: 'shared' | 'alone' | 'along' | 'unused';
}

function controlBreaks(question: Question): ControlBreak[] {
  const { series, window, choice } = question;
  const related = choice.controls.filter(({ standing }) => standing === 'used' || standing === 'redundant');
  const breaks = (values: Float64Array, given: Float64Array[] = []) =>
    changeAt(series, values, given, window).probability > sureBreak;
  const othersThan = (values: Float64Array) => related.map((own) => own.values).filter((own) => own !== values);
  const judged = choice.controls.filter(({ standing }) => standing !== 'constant' && standing !== 'copy');
  const broken = new Set(judged.filter(({ values }) => breaks(values)));
  const allBroke = related.length > 1 && related.every((control) => broken.has(control));
  const isShared = allBroke && !related.some(({ values }) => breaks(values, othersThan(values)));
  return [...broken].map(({ name, standing }): ControlBreak => {
    if (standing !== 'used') return { name, kind: standing === 'redundant' && isShared ? 'shared' : 'unused' };
    if (changeOf(question, []).probability < 0.5) return { name, kind: 'alone' };
    return { name, kind: isShared ? 'shared' : 'along' };
  });
}

export const effectTasks = {
  async planEffect({ input, series }: { input: EffectInput; series: Series }) {
    const spec = completeEffectSpec(input);
    const window = windowOf(spec, series);
    return {
      spec,
      window,
      choice: chooseControls(series, spec, window),
      earlier: placeboWindows(spec, series, window),
    };
  },

  async measureEffect(question: Question) {
    const { series, window, choice } = question;
    const { gaps, paths, fit, isSettled } = await measureGaps(question, pathCount);
    const compared = countedRows(series, usedControls(choice), { from: window.from, to: series.values.length });
    return {
      gaps,
      periods: periodsOf(series, paths, window, new Set(compared), Boolean(gaps.effect.cumulative)),
      rowsBefore: presentValues(series.values.subarray(0, window.from)).length,
      model: {
        account: fit.account,
        notes: fit.notes,
        warnings: fit.warnings ?? [],
        allowsBreaks: fit.futureBreaks !== false && Boolean(fit.prior),
        isSettled,
      },
    };
  },

  weighChange: async (question: Question) => changeOf(question),

  checkControls: async (question: Question) => controlBreaks(question),

  /** The whole analysis on the rows up to the window's end. Undefined where they do not allow one. */
  async tryPlacebo({ spec, series: whole, window }: Omit<Question, 'choice'>): Promise<Placebo | undefined> {
    const series = rowsOf(whole, 0, window.to);
    if (range(window.from, window.to).every((row) => Number.isNaN(series.values[row]))) return undefined;
    try {
      requireVariation(rowsOf(series, 0, window.from));
      const question = { spec, series, window, choice: chooseControls(series, spec, window) };
      const { effect, wide } = (await measureGaps(question, placeboPathCount)).gaps;
      const { average } = effect;
      const dates = dateLabels(whole);
      const claimed = excludesZero(average) && isClaimed(average, wide, changeOf(question).probability);
      return { date: dates[window.from], end: dates[window.to - 1], average, claimed };
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  },
};
