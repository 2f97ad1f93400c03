// Checks and prepares a series that a program gives.
import { z } from 'zod';
import { labeller } from '../series/calendar.ts';
import { parseDate } from '../series/date-text.ts';
import { Refusal } from '../series/refusal.ts';
import { frequencies, rowsOf, type Series } from '../series/series.ts';
import { DAY, monthsPerPeriod, nextPeriodStart, stepsBetween } from '../series/time.ts';
import { seriesChoicesSchema } from './choices-schema.ts';
import type { SeriesChoices } from './choices.ts';
import { groupBy } from './collections.ts';
import { prepare, spanOf, windowOf, windowTimes, type Origin } from './prepare/prepare.ts';
import { ReadingError, explainToProgram, quote } from './problem.ts';
import { readSeries } from './read.ts';
import { inTimeZone } from './select/time-zone.ts';

const listOf = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((list) => (ArrayBuffer.isView(list) ? Array.from(list as Float64Array) : list), z.array(item));

const valuesSchema = listOf(
  z.union([z.number(), z.nan(), z.null(), z.undefined()], 'it must be a finite number, or null for a missing one'),
).transform((values) => Float64Array.from(values, (value) => value ?? NaN));

const dataSchema = z.object(
  {
    name: z.string().default('value'),
    units: z.string().optional(),
    frequency: z.enum(frequencies).optional(),
    dates: listOf(z.union([z.string(), z.number(), z.date()], 'it must be text, a year or a valid Date')).optional(),
    values: valuesSchema,
    predictors: z.array(z.object({ name: z.string(), values: valuesSchema })).default([]),
    original: z.object({ name: z.string(), dates: z.array(z.string()), values: valuesSchema }).optional(),
    notes: z.array(z.string()).default([]),
    choices: seriesChoicesSchema.optional(),
  },
  'give a list of numbers, { dates, values }, or what readSeries returns',
);

type Data = z.infer<typeof dataSchema>;

function parseData(input: unknown): Data {
  const parsed = dataSchema.safeParse(Array.isArray(input) || ArrayBuffer.isView(input) ? { values: input } : input);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new Refusal(`The series${path.length ? `’ ${z.core.toDotPath(path)}` : ''} is not valid: ${message}.`);
  }
  const { values, dates, predictors } = parsed.data;
  const others = [{ name: 'dates', values: dates ?? values }, ...predictors];
  const odd = others.find((other) => other.values.length !== values.length);
  if (!odd) return parsed.data;
  throw new Refusal(
    `The series has ${values.length} values, but ${quote(odd.name)} has ${odd.values.length}. Give one for each row.`,
  );
}

/** The times of dates that are still as `readData` printed them. Reading them afresh could give another calendar. */
function printedTimes({ dates, frequency, choices }: Data): Float64Array | undefined {
  if (!dates || !frequency || !choices) return undefined;
  const timeOf = (date: string) => (frequency === 'none' ? Number(date) : parseDate(date.padStart(4, '0'))?.time);
  const times = Float64Array.from(dates, (date) => timeOf(String(date)) ?? NaN);
  const follows = (time: number, before: number) =>
    monthsPerPeriod[frequency] ? time === nextPeriodStart(before, frequency) : time > before;
  if (!times.every((time, row) => (row === 0 ? Number.isFinite(time) : follows(time, times[row - 1]))))
    return undefined;
  const label = labeller({ frequency, times });
  return times.every((time, row) => label(time) === dates[row]) ? times : undefined;
}

function dateTexts(dates: NonNullable<Data['dates']>): string[] {
  const hasClock = dates.some((date) => date instanceof Date && date.getTime() % DAY !== 0);
  return dates.map((date) =>
    date instanceof Date
      ? date.toISOString().replace(hasClock ? '.000' : /T.*/, '')
      : String(date).replace(/\s+/g, ' '),
  );
}

/**
 * Dates are read by the rules for files, beside their places in the list. The values then go where their places went,
 * so that none of them is taken for a code.
 */
async function onCalendar(data: Data, dates: NonNullable<Data['dates']>, asked: SeriesChoices): Promise<Series> {
  const texts = dateTexts(dates);
  // Events that are to be counted or added up may share a date.
  const gathers = asked.aggregateBy === 'count' || (asked.aggregate && asked.aggregateBy === 'sum');
  const sharing = [...groupBy(texts.keys(), (place) => (gathers ? texts[place] : place)).values()];
  const lines = sharing.map(([place], line) => `${texts[place]}\t${line + 0.5}`);
  const { series, problem } = await readSeries(new TextEncoder().encode(lines.join('\n')), {
    ...{ separator: 'tab', decimal: 'point', layout: 'down', headerRow: 0, dateColumns: ['1'], column: '2' },
    frequency: asked.frequency ?? data.frequency,
    dateOrder: asked.dateOrder,
    centuryStart: asked.centuryStart,
    timeZone: asked.timeZone,
  });
  if (problem?.settledBy === 'timeZone') throw new Refusal(explainToProgram(problem));
  const linesRead = new Set(series?.values.map(Math.floor));
  const lost = sharing.find((_, line) => !linesRead.has(line))?.[0] ?? -1;
  if (!series || lost >= 0) {
    const cause = problem?.message ?? `Line ${lost + 1}, ${quote(texts[lost])}, is not a date like the others.`;
    throw new Refusal(`The dates cannot be used. Counting each as a line: ${cause}`);
  }
  const unlisted = sharing.length < dates.length ? [] : [NaN];
  const rows = [...series.times].flatMap((time, row) =>
    (sharing[Math.floor(series.values[row])] ?? unlisted).map((place) => ({ time, place })),
  );
  const placed = (values: Float64Array) => Float64Array.from(rows, ({ place }) => values[place] ?? NaN);
  return {
    ...series,
    name: data.name,
    times: Float64Array.from(rows, ({ time }) => time),
    values: placed(data.values),
    predictors: data.predictors.map(({ name, values }) => ({ name, values: placed(values) })),
    notes: [...data.notes, ...series.notes],
  };
}

/** What a series was before `readData` transformed it. A program may since have cut or changed it, so that the two no longer match. */
function originalOf(data: Data, times: Float64Array): Series['original'] {
  const { original, frequency = 'none', choices: { transform } = {} } = data;
  const ownTimes = original && printedTimes({ ...data, dates: original.dates });
  if (!original || ownTimes?.length !== original.values.length) return undefined;
  const again = prepare({ ...original, times: ownTimes, frequency, predictors: [], notes: [] }, { transform });
  const first = again.times.length - times.length;
  const matches = (time: number, row: number) =>
    time === again.times[first + row] && Object.is(data.values[row], again.values[first + row]);
  return times.every(matches) ? again.original : undefined;
}

async function assemble(data: Data, asked: SeriesChoices): Promise<Series> {
  const { name, dates, values, predictors, notes, frequency = 'none' } = data;
  const times = printedTimes(data);
  if (times) return { name, frequency, times, values, predictors, original: originalOf(data, times), notes };
  if (dates?.length) return onCalendar(data, dates, asked);
  if (frequency !== 'none') throw new Refusal(`A series whose frequency is ${frequency} needs its dates too.`);
  return { name, frequency, times: values.map((_, row) => row + 1), values, predictors, notes };
}

const preparations = ['from', 'to', 'carryForward', 'aggregate', 'aggregateBy', 'gaps', 'transform'] as const;

/** Those of the spec's choices that are still to be made. It is too late to read a file otherwise, or to prepare it again. */
function outstanding({ name, choices: made }: Data, asked: SeriesChoices): SeriesChoices {
  if (!made) return asked;
  const isPrepared = preparations.some((choice) => made[choice] !== undefined);
  const differing = Object.entries(asked).filter(
    ([choice, value]) =>
      value !== undefined &&
      !(choice === 'column' && value === name) &&
      JSON.stringify(value) !== JSON.stringify(made[choice as keyof SeriesChoices]),
  );
  const late = differing.find(([choice]) => isPrepared || !preparations.some((known) => known === choice));
  if (!late) return Object.fromEntries(differing);
  throw new Refusal(
    `The spec’s “series.${late[0]}” is not how ${quote(name)} was read. Give that choice to readSeries instead.`,
  );
}

function cut(series: Series, choices: SeriesChoices, localTime: Origin['localTime']): Series {
  const times = windowTimes([...series.times], choices, localTime);
  const isInside = windowOf({ frequency: series.frequency, times }, choices);
  return isInside ? rowsOf(series, times.findIndex(isInside), times.findLastIndex(isInside) + 1) : series;
}

const valuedRows = (series: Series): Series => {
  const keep = (values: Float64Array) => values.filter((_, row) => !Number.isNaN(series.values[row]));
  const predictors = series.predictors.map(({ name, values }) => ({ name, values: keep(values) }));
  return { ...series, times: keep(series.times), values: keep(series.values), predictors };
};

/** A program's list does not tell a missing value from a period with no row, so only its values are counted. */
function withOrigin(whole: Series, { dates = [] }: Data, choices: SeriesChoices): [Series, SeriesChoices, Origin] {
  const { aggregate, aggregateBy, gaps, carryForward } = choices;
  const fillsZeros = aggregateBy === 'count' || (gaps === 'zero' && (!aggregate || aggregateBy === 'sum'));
  const isScattered = whole.frequency === 'irregular' || stepsBetween(whole.times).includes(0);
  const isLog = !carryForward && (fillsZeros || (aggregate && isScattered));
  const stamped =
    choices.timeZone === undefined
      ? []
      : dateTexts(dates).map((text, row) => ({ row, column: 0, stamp: parseDate(text) }));
  const { localTime } = inTimeZone(stamped, choices);
  const series = cut(whole, choices, localTime);
  if (!isLog) return [series, choices, { localTime }];
  const log = { times: whole.times, window: spanOf(whole, choices) };
  return [fillsZeros ? valuedRows(series) : series, choices, { log, localTime }];
}

/** What a program gave as a series, checked and prepared, with all the choices that led to it. */
export async function seriesOfData(input: unknown, asked: SeriesChoices): Promise<[Series, SeriesChoices]> {
  const data = parseData(input);
  const choices = outstanding(data, asked);
  try {
    const whole = await assemble(data, choices);
    const series = prepare(...withOrigin(whole, data, choices));
    return [
      { ...series, ...(data.units && { units: data.units }), notes: [...new Set(series.notes)] },
      { ...data.choices, ...choices },
    ];
  } catch (error) {
    throw error instanceof ReadingError ? new Refusal(explainToProgram(error.problem)) : error;
  }
}
