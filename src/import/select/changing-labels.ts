// Stacked series whose dates do not overlap look like one series with a label that changes. Only the user can tell.
import type { Frequency } from '../../series/series.ts';
import { barePeriod } from '../cells/cell-types.ts';
import { isTruthWord } from '../cells/logical.ts';
import type { SeriesChoices } from '../choices.ts';
import { unique } from '../collections.ts';
import { partNamed } from '../dates/names.ts';
import { ReadingError, listOf, quote, shorten } from '../problem.ts';
import { placeOf, type Grid } from '../source/grid.ts';
import { sameText } from './fields.ts';
import { filterFixes, filterQuestion, type FilterKey } from './filters.ts';
import type { Timeline } from './timeline.ts';

const remarkName =
  /^(obs\w*[_ ])?(status|conf\w*|quality|(foot)?notes?|comments?|remarks?)$|flags?$|^(season|regime|phase|era)$/i;
const remarkLabel =
  /^(final|actual|observed|provisional|preliminary|revised|estimated?|forecast|projected|yes|no|true|false)$/i;

/** How many labels take turns when they name the days of the week or the seasons, in whatever language. */
const cycleLengths: Partial<Record<Frequency, number[]>> = { daily: [5, 6, 7], monthly: [12], quarterly: [4] };

/** Labels that describe a period or the standing of its value, and so name no series. */
function isRemark({ name, isStatus }: FilterKey, values: string[]): boolean {
  // M1 and M2 are measures of money.
  const isPeriod = (value: string) => !/^M\d$/.test(value) && barePeriod(value);
  // NO and SI may be countries.
  const isAnswer = (value: string) => isTruthWord(value) && !/^[A-Z]{1,2}$/.test(value);
  return (
    isStatus ||
    remarkName.test(name) ||
    Boolean(partNamed(name)) ||
    values.every((value) => remarkLabel.test(value) || isAnswer(value) || isPeriod(value))
  );
}

/** The key's labels, if each has one block of rows or they take turns. */
function changingLabels(key: FilterKey, rows: number[], frequency: Frequency): string[] {
  const labels = rows.map(key.labelAt);
  const runs = labels.filter((label, index) => label !== labels[index - 1]);
  const values = unique(runs);
  const takesTurns =
    labels.length >= 3 * values.length && labels.every((label, index) => label === labels[index % values.length]);
  if (takesTurns && cycleLengths[frequency]?.includes(values.length)) return [];
  return values.length > 1 && values.every(Boolean) && (values.length === runs.length || takesTurns) ? values : [];
}

export function checkChangingLabels(
  grid: Grid,
  keys: FilterKey[],
  { observations, frequency }: Timeline,
  choices: SeriesChoices,
): string[] {
  const rows = observations.map(({ row }) => row);
  const changing = keys
    .map((key) => ({ key, values: changingLabels(key, rows, frequency) }))
    .filter(({ values }) => values.length);
  const isJoined = ({ name }: FilterKey) => choices.repeats || choices.join?.some((joined) => sameText(joined, name));
  const open = changing.filter(({ key, values }) => !isJoined(key) && !isRemark(key, values));
  if (!open.length) {
    return changing
      .slice(0, 1)
      .map(
        ({ key, values }) =>
          `Rows with different ${quote(key.name)} (${listOf(values, quote, 3)}) were read as one series. Filter by it if they are not one.`,
      );
  }
  const [{ key, values }] = open;
  const place = placeOf(grid, rows[rows.map(key.labelAt).indexOf(values[1])], key.column ?? 0);
  const join = [...(choices.join ?? []), ...open.map((each) => each.key.name)];
  throw new ReadingError(
    `${quote(key.name)} changes from ${quote(values[0])} to ${quote(values[1])} on line ${place.line}, so the table may hold several series. Choose one, or join them.`,
    {
      ...place,
      cell: shorten(values[1], 200),
      fixes: [...filterFixes(key.name, values, choices), { label: 'Join them as one series', choices: { join } }],
      settledBy: 'filter',
      question: { ...filterQuestion(key, values, choices), text: 'Is this one series, or several?', reason: undefined },
    },
  );
}
