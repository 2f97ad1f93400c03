import { Refusal } from '../../series/refusal.ts';

// The small grammar of list options: “key=value”, “from..to” and numbers.

/** Splits at the last “=”, since a column's name may hold one. */
export function splitPair(entry: string): { key?: string; value: string } {
  const at = entry.lastIndexOf('=');
  return at < 0 ? { value: entry.trim() } : { key: entry.slice(0, at).trim(), value: entry.slice(at + 1).trim() };
}

/** A single item is a span from itself to itself. */
export function splitSpan(text: string): [string, string] {
  const at = text.indexOf('..');
  return at < 0 ? [text.trim(), text.trim()] : [text.slice(0, at).trim(), text.slice(at + 2).trim()];
}

export function unreadable(option: string, entry: string, example: string): Refusal {
  return new Refusal(`The entry “${entry}” of ${option} cannot be read. Write it like “${example}”.`);
}

/** NaN unless the text is a plain finite number. */
export function plainNumber(text: string): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
