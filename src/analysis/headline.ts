import type { Break, Result } from './result.ts';

const numberWords = ['No', 'One', 'Two', 'Three', 'Four', 'Five', 'Six', 'Seven', 'Eight', 'Nine', 'Ten'];
const mostDatesNamed = 6;

/** Never claims certainty by rounding. */
export function percent(probability: number): string {
  if (probability > 0.995) return 'over 99%';
  return probability < 0.005 ? 'under 1%' : `${Math.round(100 * probability)}%`;
}

export function listInWords(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}` : items.join('');
}

/** With enough digits to show a difference as small as `gap`. */
export function toDigits(values: number[], gap: number): string[] {
  const largest = Math.max(...values.map(Math.abs));
  const digits = Math.min(
    15,
    Math.max(largest >= 100 ? 3 : 2, Math.round(2 + Math.log10(largest / Math.abs(gap))) || 0),
  );
  return values.map((value) =>
    Math.abs(value) < largest / 10 ** (digits + 1) ? '0' : String(Number(value.toPrecision(digits))),
  );
}

export function changesInWords({ changes }: Break, paths: Pick<Result['paths'][number], 'id' | 'label'>[]): string {
  return listInWords(
    changes.map(({ id, before, after }) => {
      const label = paths.find((path) => path.id === id)?.label ?? id;
      return `the ${label[0].toLowerCase()}${label.slice(1)} ${after > before ? 'rose' : 'fell'} from ${toDigits([before, after], after - before).join(' to ')}`;
    }),
  );
}

export function headlineOf({
  allowsBreaks,
  breaks,
  breakCount,
  recentBreak,
}: Pick<Result, 'allowsBreaks' | 'breaks' | 'breakCount' | 'recentBreak'>): string {
  if (!allowsBreaks) return 'This model has no breaks: one regime covers the whole sample.';
  const anyBreak = 1 - breakCount[0];
  const chances = `The chance of any break is ${percent(anyBreak)}, and of one since ${recentBreak.since}, ${percent(recentBreak.probability)}.`;
  if (breaks.length === 0) {
    if (anyBreak >= 0.5) return `No lasting break can be dated. ${chances}`;
    return `No ${anyBreak < 0.25 ? '' : 'clear '}sign of a break. ${chances}`;
  }
  const dated = breaks.map(({ date, probability }) => `${date} (${percent(probability)})`);
  if (breaks.length === 1) return `One break is likely, around ${dated[0]}. ${chances}`;
  const when =
    breaks.length > mostDatesNamed
      ? `the first around ${dated[0]} and the latest around ${dated.at(-1)}`
      : `around ${listInWords(dated)}`;
  return `${numberWords[breaks.length] ?? breaks.length} breaks are likely, ${when}. ${chances}`;
}
