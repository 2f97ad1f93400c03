// A scenario as it is typed, and back.
import type { NamedScenario } from '../../analysis/scenarios/types.ts';
import { parseEntry } from '../controls/number-entry.ts';

interface DatedText {
  date: string;
  text: string;
}

export interface ScenarioDraft {
  name: string;
  predictors: { name: string; text: string }[];
  target: DatedText;
  oneOff: DatedText;
  /** Empty for none. */
  breakDate: string;
  noNewBreaks: boolean;
}

/** It keeps a predictor that the fit has lost, so that its values can be taken out. */
export function draftOf(scenario: NamedScenario, predictors: string[], firstDate: string): ScenarioDraft {
  const { name, predictors: paths = [], breakDate = '', noNewBreaks = false } = scenario;
  const dated = (own: NamedScenario['target']) => ({ date: own?.date ?? firstDate, text: String(own?.value ?? '') });
  return {
    ...{ name, breakDate, noNewBreaks, target: dated(scenario.target), oneOff: dated(scenario.oneOff) },
    predictors: [...new Set([...predictors, ...paths.map((path) => path.name)])].map((own) => ({
      name: own,
      text: paths.find((path) => path.name === own)?.values.join(' ') ?? '',
    })),
  };
}

/** A comma parts two values only where a space follows it, since “3,5” and “1,200” may each be one. */
const wordsOf = (text: string) => text.split(/,?\s+|;/).filter(Boolean);
const valuesOf = (text: string) => wordsOf(text).flatMap((word) => parseEntry(word) ?? []);

export function numbersProblem(text: string, most = Infinity): string | undefined {
  const unread = wordsOf(text).find((word) => parseEntry(word) === undefined);
  if (unread !== undefined) return `“${unread}” cannot be read. Write numbers like 1200 or 3.5.`;
  return wordsOf(text).length > most ? 'Enter one number.' : undefined;
}

export function nameProblem(typed: string, taken: string[]): string | undefined {
  const name = typed.trim();
  if (!name) return 'Give the scenario a name.';
  const isTaken = ['Baseline', 'Observed', ...taken].some((other) => other.toLowerCase() === name.toLowerCase());
  return isTaken ? 'Another line on the chart has this name.' : undefined;
}

export function scenarioOf({ name, breakDate, noNewBreaks, ...draft }: ScenarioDraft): NamedScenario {
  const predictors = draft.predictors
    .map((own) => ({ name: own.name, values: valuesOf(own.text) }))
    .filter(({ values }) => values.length > 0);
  const [target, oneOff] = [draft.target, draft.oneOff].map(
    ({ date, text }) => valuesOf(text).map((value) => ({ date, value }))[0],
  );
  return {
    name: name.trim(),
    ...(predictors.length > 0 && { predictors }),
    ...(target && { target }),
    ...(oneOff && { oneOff }),
    ...(breakDate && { breakDate }),
    ...(noNewBreaks && { noNewBreaks }),
  };
}
