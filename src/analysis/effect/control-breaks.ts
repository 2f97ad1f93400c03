import { changeAt } from './change.ts';
import { usedControls, type JudgedControl } from './controls.ts';
import { changeOf, type Question } from './question.ts';

/**
 * `shared`: the related controls all broke, and the series with them. `alone`: the series shows no change
 * without this one. `along`: it does, so the change may have reached the control. `unused`: the break does no harm.
 */
export interface ControlBreak {
  name: string;
  kind: 'shared' | 'alone' | 'along' | 'unused';
}

/** From this probability a control is said to break at the date. */
const sureBreak = 0.95;
const mostWitnesses = 5;

/** The controls that break at the date, by themselves or against the others. */
export function controlBreaks(question: Question): ControlBreak[] {
  const { series, window, choice } = question;
  const used = usedControls(choice);
  const related = choice.controls.filter(({ standing }) => standing === 'used' || standing === 'redundant');
  const breaks = ({ values }: JudgedControl, given: JudgedControl[] = []) =>
    changeAt(
      series,
      values,
      given.map((own) => own.values),
      window,
    ).probability > sureBreak;
  const without = (control: JudgedControl, among: JudgedControl[]) => among.filter((own) => own !== control);

  const broken = choice.controls.filter((own) => own.standing !== 'constant' && own.standing !== 'copy' && breaks(own));
  const allBroke = related.length > 1 && related.every((own) => broken.includes(own));
  if (allBroke) {
    const isShared = changeOf(question, []).probability >= 0.5 || changeOf(question).probability < 0.5;
    const kind = isShared ? 'shared' : 'alone';
    return broken.map((own) => ({ name: own.name, kind: related.includes(own) ? kind : 'unused' }));
  }

  // What the controls share can hide a break that is plain in the gap between them.
  const strays = (own: JudgedControl) =>
    related.length > 1 && breaks(own, without(own, related).slice(0, mostWitnesses));
  // Of two that part, each strays from the other. Blame goes to one that breaks by itself, or that alone makes the gap.
  const suspects = used.filter(broken.some((own) => related.includes(own)) ? (own) => broken.includes(own) : strays);
  const culprits = suspects.filter((own) => changeOf(question, without(own, used)).probability < 0.5);
  const blamed = culprits.length ? culprits : suspects;
  return [
    ...blamed.map(({ name }): ControlBreak => ({ name, kind: culprits.length ? 'alone' : 'along' })),
    ...broken.filter((own) => !used.includes(own)).map(({ name }): ControlBreak => ({ name, kind: 'unused' })),
  ];
}
