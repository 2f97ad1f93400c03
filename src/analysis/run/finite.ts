import { Refusal } from '../../series/refusal.ts';

function isAllFinite(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  return (
    typeof value !== 'object' ||
    value === null ||
    (Array.isArray(value) ? value : Object.values(value)).every(isAllFinite)
  );
}

/** The last guard against NaN or Infinity reaching a user. */
export function requireFinite<Value extends object>(value: Value): Value {
  const [part] = Object.entries(value).find(([, entry]) => !isAllFinite(entry)) ?? [];
  if (!part) return value;
  throw new Refusal(
    `These settings lead to numbers too large or small to compute (in “${part}”). Use the scaled priors, fewer lags or less extreme options.`,
  );
}
