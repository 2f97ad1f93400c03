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

/** With enough digits to tell the two apart. */
function fromTo(before: number, after: number): string {
  const needed = 2 + Math.log10(Math.max(Math.abs(before), Math.abs(after)) / Math.abs(after - before));
  const digits = Math.min(15, Math.max(2, Math.round(needed)));
  const written = (value: number) => Number(value.toPrecision(Math.abs(value) >= 100 ? Math.max(3, digits) : digits));
  return `from ${written(before)} to ${written(after)}`;
}

export function changesInWords({ changes }: Break, paths: Pick<Result['paths'][number], 'id' | 'label'>[]): string {
  return listInWords(
    changes.map(({ id, before, after }) => {
      const label = paths.find((path) => path.id === id)?.label ?? id;
      return `the ${label[0].toLowerCase()}${label.slice(1)} ${after > before ? 'rose' : 'fell'} ${fromTo(before, after)}`;
    }),
  );
}

export function headlineOf({
  allowsBreaks,
  breaks,
  breakCount,
  paths,
}: Pick<Result, 'allowsBreaks' | 'breaks' | 'breakCount' | 'paths'>): string {
  if (!allowsBreaks) return 'This model has no breaks: one regime covers the whole sample.';
  const anyBreak = 1 - breakCount[0];
  if (breaks.length === 0) {
    if (anyBreak < 0.5) return `No sign of a break: the chance of any is ${percent(anyBreak)}.`;
    return `The chance of some break is ${percent(anyBreak)}, but no date for a lasting one is more likely than not.`;
  }
  const dated = breaks.map(({ date, probability }) => `${date} (${percent(probability)})`);
  const latest = breaks[breaks.length - 1];
  const changed = changesInWords(latest, paths);
  if (breaks.length === 1) return `One break is likely, around ${dated[0]}${changed && `: ${changed}`}.`;
  const when =
    breaks.length > mostDatesNamed
      ? `the first around ${dated[0]} and the latest around ${dated.at(-1)}`
      : `around ${listInWords(dated)}`;
  return `${numberWords[breaks.length] ?? breaks.length} breaks are likely, ${when}.${changed && ` In ${latest.date} ${changed}.`}`;
}
