import { range } from '../../math/summary.ts';
import { dateLabels } from '../../series/calendar.ts';
import { isRefusal, Refusal } from '../../series/refusal.ts';
import { rowsOf, type Series } from '../../series/series.ts';
import { presentValues, requireVariation } from '../../series/values.ts';
import { laterBreaks } from './change.ts';
import { controlBreaks } from './control-breaks.ts';
import { chooseControls, usedControls, type JudgedControl } from './controls.ts';
import { counterfactualOf } from './counterfactual.ts';
import { countedRows, gapsOf, periodsOf } from './gaps.ts';
import { completeEffectSpec, placeboWindows, windowOf } from './plan.ts';
import { changeOf, columnsOf, type Question } from './question.ts';
import { addsUp } from './totals.ts';
import type { EffectInput, Placebo } from './types.ts';
import { excludesZero, isClaimed } from './verdict.ts';

const [pathCount, placeboPathCount] = [4000, 2000];

async function measureGaps(question: Question, mostPaths: number) {
  const { spec, series, window, choice } = question;
  const controls = usedControls(choice);
  const rows = countedRows(series, controls, window);
  if (rows.length === 0)
    throw new Refusal('No period from the date on has a value for the series and all its controls. Remove a control.');
  const later = laterBreaks(...columnsOf(question), window);
  const counterfactual = await counterfactualOf(spec, series, controls, window.from, later, mostPaths);
  const reading = { hasTotal: addsUp(spec, series), isLogarithm: spec.series.transform === 'log' };
  return {
    ...counterfactual,
    shiftedAgainAt: later.row,
    gaps: gapsOf(series, counterfactual.paths, window.from, rows, reading),
  };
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
    const { spec, series, window, choice } = question;
    const { gaps, paths, fit, isSettled, shiftedAgainAt } = await measureGaps(question, pathCount);
    const compared = countedRows(series, usedControls(choice), { from: window.from, to: series.values.length });
    const ignoresControls = ['binary', 'steps'].includes(String(fit.choice?.options.family ?? spec.options.family));
    const controls = choice.controls.map((control): JudgedControl =>
      ignoresControls && control.standing === 'used' ? { ...control, standing: 'ignored' } : control,
    );
    return {
      choice: { ...choice, controls },
      gaps,
      shiftedAgainAt,
      periods: periodsOf(series, paths, window, new Set(compared), Boolean(gaps.effect.cumulative)),
      rowsBefore: presentValues(series.values.subarray(0, window.from)).length,
      model: {
        account: fit.account,
        notes: fit.notes,
        // The model speaks of a control only to say that it left its range, and quotes it in a form that the user never saw.
        warnings: (fit.warnings ?? []).map((warning) => {
          const control = usedControls(choice).find(({ name }) => warning.includes(`for “${name}”`));
          return control
            ? `After the date the control “${control.name}” goes far outside its earlier range, so the estimate rests on an extrapolation.`
            : warning;
        }),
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
