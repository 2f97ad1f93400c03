import type { SeriesChoices } from './choices.ts';
import type { Place, Problem } from './reading.ts';

/** Stops a reading. `readSeries` hands the problem back as data. */
export class ReadingError extends Error {
  readonly problem: Problem;

  constructor(message: string, details: Partial<Problem> = {}) {
    super(message);
    this.problem = { message, fixes: [], ...details };
  }
}

/** How many values a problem offers as fixes. */
export const maxFixes = 8;

export const shorten = (text: string, length = 80): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

export const quote = (text: string): string => `"${shorten(text)}"`;

export function listOf<Item>(items: Item[], show: (item: Item) => string = String, most = 6): string {
  const shown = items.slice(0, most).map(show);
  if (items.length > most) shown.push(`${items.length - most} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}` : shown.join('');
}

export const describePlace = ({ line, column }: Place): string => `line ${line}${column ? `, column ${column}` : ''}`;

/** The message, with its fixes written as the library's choices. */
export function explainToProgram({ message, fixes, settledBy, splitBy }: Problem): string {
  const written = (choices: SeriesChoices) =>
    Object.entries(choices).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const lines = [message, ...fixes.map(({ label, choices }) => `  ${label}: { ${written(choices).join(', ')} }`)];
  if (settledBy) lines.push(`  The choice “${settledBy}” settles it.`);
  if (splitBy) lines.push(`  Split the file: { by: ${JSON.stringify(splitBy)} }`);
  return lines.join('\n');
}
