import { atDate, whenInBrief, type Wording } from '../../analysis/findings/wording.ts';
import type { NamedScenario } from '../../analysis/scenarios/types.ts';
import { listInWords } from '../../series/words.ts';

const mostValuesListed = 8;

/** With the digits that were typed. */
const typed = (value: number) => String(value).replace(/^-/, '−');

function pathInWords({ name, values }: { name: string; values: number[] }): string {
  const all = values.map(typed);
  const listed = all.length > mostValuesListed ? [...all.slice(0, mostValuesListed - 2), '…', ...all.slice(-1)] : all;
  return `“${name}” at ${listed.join(', ')}`;
}

/** What a scenario takes as given, in a sentence. */
export function describeScenario(scenario: NamedScenario, wording: Wording): string {
  const { predictors = [], target, oneOff, breakDate, noNewBreaks } = scenario;
  const parts = [
    ...predictors.map(pathInWords),
    target && `a target of ${typed(target.value)} from ${whenInBrief(target.date, wording)} on`,
    oneOff && `a one-off effect of ${typed(oneOff.value)} ${atDate(oneOff.date, wording)}`,
    breakDate && `a break ${atDate(breakDate, wording)}`,
    noNewBreaks && (breakDate ? 'no other new break' : 'no new break'),
  ].flatMap((part) => part || []);
  return parts.length ? `Assumes ${listInWords(parts)}.` : 'Assumes no more than the baseline.';
}
