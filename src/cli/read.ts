import { dataOf } from '../import/series-data.ts';
import { sanitise } from '../publish/formats/plain.ts';
import { dateLabels, describeRange } from '../series/calendar.ts';
import { Refusal } from '../series/refusal.ts';
import type { Series } from '../series/series.ts';
import { parseArguments } from './arguments.ts';
import { openInput } from './input.ts';
import { loadSeries } from './series-flags.ts';

const usage = 'breakscope read FILE [options] [--json]';

function asText(series: Series): string {
  const columns = [series, ...series.predictors];
  const dates = dateLabels(series);
  const missing = series.values.filter(Number.isNaN).length;
  const frequency = series.frequency === 'none' ? 'no dates' : series.frequency;
  const line = (date: string, cells: string[]) =>
    [date.padEnd(Math.max(4, dates[dates.length - 1].length)), ...cells.map((cell) => cell.padStart(14))].join('  ');
  const show = (value: number) => (Number.isNaN(value) ? 'missing' : String(Number(value.toPrecision(13))));
  const lines = [
    `${series.name}: ${frequency}, ${describeRange(series)}, ${dates.length} rows, ${missing} missing`,
    ...series.notes.map((note) => `- ${note}`),
    '',
    line(
      series.frequency === 'none' ? 'row' : 'date',
      columns.map(({ name }) => name),
    ),
    ...dates.map((date, row) =>
      line(
        date,
        columns.map(({ values }) => show(values[row])),
      ),
    ),
  ];
  return lines.map(sanitise).join('\n');
}

/** `breakscope read`: prints the series as it was understood. */
export async function readCommand(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArguments('read', args);
  if (positionals.length !== 1) throw new Refusal(`Give one file to read: ${usage}`);
  const { series } = await loadSeries(await openInput(positionals[0]), flags);
  console.log(flags.json ? JSON.stringify(dataOf(series)) : asText(series));
}
