import type { Series } from '../../series/series.ts';
import { changeAt, type ChangeAtDate } from './change.ts';
import { usedControls, type ControlChoice, type JudgedControl } from './controls.ts';
import type { Window } from './plan.ts';
import type { EffectSpec } from './types.ts';

/** One question about one series, with its controls chosen. */
export interface Question {
  spec: EffectSpec;
  series: Series;
  window: Window;
  choice: ControlChoice;
}

/** The series and the controls, on the scale on which they were compared. */
export function columnsOf({ series, choice }: Question, controls = usedControls(choice)) {
  const values = choice.isLogged ? series.values.map(Math.log) : series.values;
  return [series, values, controls.map((control) => control.values)] as const;
}

export const changeOf = (question: Question, controls?: JudgedControl[]): ChangeAtDate =>
  changeAt(...columnsOf(question, controls), question.window);
