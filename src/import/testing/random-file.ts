// Writes a known series in a random combination of layouts and notations.
import fc from 'fast-check';
import type { SeriesChoices } from '../choices.ts';
import { bytesOf } from './read.ts';
import { workbook } from './workbook.ts';

const pad = (number: number) => String(number).padStart(2, '0');
const monthName = (date: Date, locale: string, month: 'long' | 'short') =>
  date.toLocaleString(locale, { month, timeZone: 'UTC' });
const parts = (date: Date) => ({ y: date.getUTCFullYear(), m: date.getUTCMonth() + 1, d: date.getUTCDate() });
const iso = (date: Date) => date.toISOString().slice(0, 10);

/** Each writes a date as one cell, or as several parted by "|". */
type Writer = (date: Date, parts: { y: number; m: number; d: number }) => string;

const dayWriters: Writer[] = [
  iso,
  (date) => `${iso(date)} 00:00:00`,
  (date) => iso(date).replaceAll('-', ''),
  (date) => String(date.getTime() / 86_400_000 + 25_569),
  (_, { y, m, d }) => `${pad(d)}.${pad(m)}.${y}`,
  (_, { y, m, d }) => `${m}/${d}/${y}`,
  (_, { y, m, d }) => `${pad(d)}/${pad(m)}/${y}`,
  (date, { y, d }) => `${d} ${monthName(date, 'fr', 'short')} ${y}`,
  (date, { y, d }) => `${monthName(date, 'en', 'short')} ${d}, ${y}`,
];

const calendars: Record<string, { months?: number; days?: number; label: Writer; writers: Writer[] }> = {
  annual: {
    months: 12,
    label: (_, { y }) => `${y}`,
    writers: [(_, { y }) => `${y}`, (_, { y }) => `${y}/${pad((y + 1) % 100)}`],
  },
  quarterly: {
    months: 3,
    label: (_, { y, m }) => `${y}-Q${(m + 2) / 3}`,
    writers: [
      (_, { y, m }) => `${y}q${(m + 2) / 3}`,
      (_, { y, m }) => `${y}|Q${(m + 2) / 3}`,
      (_, { y, m }) => `${y + (m - 1) / 12}`,
    ],
  },
  monthly: {
    months: 1,
    label: (date) => iso(date).slice(0, 7),
    writers: [
      (_, { y, m }) => `${y}M${pad(m)}`,
      (_, { y, m }) => `${y}${pad(m)}`,
      (_, { y, m }) => `${y}|${m}`,
      (_, { y, m }) => String(Number(`${y}.${pad(m)}`)),
      (_, { y, m }) => (y + (m - 0.5) / 12).toFixed(3),
      (date, { y }) => `${monthName(date, 'en', 'short')}-${pad(y % 100)}`,
      ...['de', 'es', 'it', 'nl', 'pt', 'sv'].map(
        (locale): Writer =>
          (date, { y }) =>
            `${y}|${monthName(date, locale, 'long')}`,
      ),
    ],
  },
  weekly: { days: 7, label: iso, writers: [] },
  daily: { days: 1, label: iso, writers: [] },
};

const numberWriters = [
  (value: number) => value.toFixed(2),
  (value: number) => value.toFixed(2).replace('.', ','),
  (value: number) => value.toLocaleString('en', { minimumFractionDigits: 2 }),
  (value: number) => value.toLocaleString('de', { minimumFractionDigits: 2 }),
  (value: number) => value.toLocaleString('sv', { minimumFractionDigits: 2 }),
  (value: number) => value.toLocaleString('en', { style: 'currency', currency: 'USD', currencySign: 'accounting' }),
  (value: number) => `${value.toFixed(2)}%`,
  (value: number) => `${value.toFixed(2)}${value % 3 > 2 ? ' p' : ''}`,
  (value: number) => value.toExponential(8),
];

const hundredths = fc
  .integer({ min: -900_000, max: 900_000 })
  .map((cents) => (cents * 2) / 100)
  .filter((value) => !/^-?(9+|8888)$/.test(String(value)));

export const recipes = fc.record({
  frequency: fc.constantFrom(...Object.keys(calendars)),
  start: fc.integer({ min: 0, max: 400 }),
  values: fc.array(fc.option(hundredths, { freq: 12 }), { minLength: 26, maxLength: 45 }),
  dateWriter: fc.nat(1000),
  numberWriter: fc.nat(numberWriters.length - 1),
  mark: fc.constantFrom('', 'NA', '.', '..', ':', '#N/A'),
  shape: fc.constantFrom('plain', 'dates last', 'stacked', 'interleaved', 'across'),
  container: fc.constantFrom(',', ';', '\t', '|', 'aligned', 'xlsx'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  ...Object.fromEntries(
    ['newestFirst', 'title', 'units', 'footer', 'margin', 'quoted', 'utf16'].map((name) => [name, fc.boolean()]),
  ),
});

type Recipe = typeof recipes extends fc.Arbitrary<infer Value> ? Value & Record<string, unknown> : never;

function datesOf({ frequency, start }: Recipe, count: number): Date[] {
  const { months, days = 1 } = calendars[frequency];
  const dates: Date[] = [];
  for (let step = 0; dates.length < count; step++) {
    const date = new Date(
      months ? Date.UTC(1950, months * ((start % 40) + step)) : Date.UTC(1999, 0, start + days * step),
    );
    if (frequency !== 'daily' || date.getUTCDay() % 6) dates.push(date);
  }
  return dates;
}

function arrange(
  recipe: Recipe,
  dates: string[][],
  cells: string[],
  decoys: string[],
): { rows: string[][]; choices: SeriesChoices } {
  const names = dates[0].length > 1 ? ['Year', 'Month'] : ['Date'];
  const order = recipe.newestFirst ? [...dates.keys()].reverse() : [...dates.keys()];
  const line = (area: string, source: string[], row: number) => [area, ...dates[row], source[row]];
  const units = (header: string[]) => [
    header,
    ...(recipe.units ? [header.map((name) => (/Output|Other|Value/.test(name) ? 'EUR million' : ''))] : []),
  ];
  const filter = { Area: 'Korea, Rep.' };
  if (recipe.shape === 'across') {
    const header = names.map((_, part) => [
      part === names.length - 1 ? 'Area' : '',
      ...order.map((row) => dates[row][part]),
    ]);
    if (names.length > 1) header[0][0] = 'Year';
    const body = [
      ['Peru', ...order.map((row) => decoys[row])],
      [filter.Area, ...order.map((row) => cells[row])],
    ];
    return { rows: [...header, ...body], choices: { filter } };
  }
  if (recipe.shape === 'stacked' || recipe.shape === 'interleaved') {
    const pairs = order.map((row) => [line('Peru', decoys, row), line(filter.Area, cells, row)]);
    const body = recipe.shape === 'stacked' ? [0, 1].flatMap((area) => pairs.map((pair) => pair[area])) : pairs.flat();
    return { rows: [...units(['Area', ...names, 'Value']), ...body], choices: { filter } };
  }
  const join = (date: string[], rest: string[]) => (recipe.shape === 'plain' ? [...date, ...rest] : [...rest, ...date]);
  const body = order.map((row) => join(dates[row], [decoys[row], cells[row]]));
  return { rows: [...units(join(names, ['Other', 'Output'])), ...body], choices: { column: 'Output' } };
}

function serialise(recipe: Recipe, table: string[][]): string | Uint8Array {
  const { container } = recipe;
  const above = recipe.title ? [['National accounts, 2015 prices'], ['Updated', '2024-05-17'], []] : [];
  const below = recipe.footer ? [[], ['Source: 2021 census; figures are rounded'], ['1', 'Provisional']] : [];
  if (container === 'aligned') {
    const body = table.map((cells) => cells.map((cell) => cell.padStart(22)).join(''));
    return [...above.map((cells) => cells.join(' ')), ...body, ...below.map((cells) => cells.join(' '))].join(
      recipe.lineEnd,
    );
  }
  const rows = [...above, ...table, ...below].map((cells) => (recipe.margin ? ['', ...cells] : cells));
  if (container === 'xlsx') return workbook({ Notes: [['Read me']], Data: rows });
  const quote = (cell: string) => (recipe.quoted || cell.includes(container) ? `"${cell}"` : cell);
  return rows.map((cells) => cells.map(quote).join(container)).join(recipe.lineEnd);
}

export function randomFile(recipe: Recipe) {
  const values = [12.25, ...recipe.values, -3.5].map((value) => value ?? NaN);
  const dates = datesOf(recipe, values.length);
  const { label, writers } = calendars[recipe.frequency];
  const choice = [...writers, ...dayWriters];
  const written = dates.map((date) => choice[recipe.dateWriter % choice.length](date, parts(date)).split('|'));
  const write = (value: number) => (Number.isNaN(value) ? recipe.mark : numberWriters[recipe.numberWriter](value));
  const { rows, choices } = arrange(
    recipe,
    written,
    values.map(write),
    values.map((_, row) => write(((row * 37) % 11) + 0.5)),
  );
  const file = serialise(recipe, rows);
  const bytes = typeof file === 'string' && recipe.utf16 ? Buffer.from(`\ufeff${file}`, 'utf16le') : bytesOf(file);
  return {
    bytes,
    choices,
    expected: { frequency: recipe.frequency, dates: dates.map((date) => label(date, parts(date))), values },
  };
}
