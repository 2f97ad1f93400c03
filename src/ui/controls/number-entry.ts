export interface NumberRules {
  min: number;
  max: number;
  whole?: boolean;
  /** What an empty box means, where that is allowed. */
  whenEmpty?: string;
}

/** Null for an empty box; undefined for text that is no number. A comma is refused: it has two meanings. */
export function parseEntry(text: string): number | null | undefined {
  const trimmed = text.trim().replace('−', '-');
  if (trimmed === '') return null;
  const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(trimmed) && Number.isFinite(Number(trimmed));
  return isNumber ? Number(trimmed) : undefined;
}

/** Six digits hide the tail of a computed value such as 1/120; whole numbers are never rounded. */
export function entryText(value: number | null): string {
  if (value === null) return '';
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}

/** What to say beside the box, if anything. */
export function entryProblem(text: string, current: number | null, rules: NumberRules): string | undefined {
  const value = parseEntry(text);
  if (value === null && rules.whenEmpty !== undefined) return undefined;
  if (value === null || value === undefined) {
    return `Enter a number, such as ${rules.whole ? '2' : '0.5'}. Still using: ${entryText(current) || rules.whenEmpty}.`;
  }
  if (value >= rules.min && value <= rules.max && (!rules.whole || Number.isInteger(value))) return undefined;
  return `Enter a ${rules.whole ? 'whole ' : ''}number from ${entryText(rules.min)} to ${entryText(rules.max)}.`;
}
