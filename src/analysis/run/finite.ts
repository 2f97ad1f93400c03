/**
 * The arithmetic broke down on input that was accepted. Unlike a refusal this is Breakscope's own fault, and the tests
 * fail on it. The message is for the user all the same.
 */
export class NumericalFault extends Error {
  override name = 'NumericalFault';

  constructor(what: string) {
    super(
      `${what} This is a fault in Breakscope. The scaled priors, fewer lags or less extreme options may get round it.`,
    );
  }
}

/** Tests the name, because an error that crosses from a worker loses its class. */
export const isNumericalFault = (error: unknown): error is NumericalFault =>
  error instanceof Error && error.name === 'NumericalFault';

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
  throw new NumericalFault(`Some numbers grew too large or too small to compute (in “${part}”).`);
}
