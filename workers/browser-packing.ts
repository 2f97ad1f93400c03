// A message holds each entry of a plain array as an object of its own. Receiving the result for a very long series
// would so hold the page up for half a second; as typed arrays and joined text it takes a fraction of that.
import { transferHandlers } from 'comlink';

const longFrom = 2000;

type Replace = (value: object) => object | undefined;

/** Copies plain data, with what `replace` answers for put in. What was shared stays shared. */
function rebuild(value: unknown, replace: Replace, done = new Map<object, object>()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const inner = (entry: unknown) => rebuild(entry, replace, done);
  const copy =
    done.get(value) ??
    replace(value) ??
    (Array.isArray(value)
      ? value.map(inner)
      : Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, inner(entry)])));
  done.set(value, copy);
  return copy;
}

/** A result holds no NaN, so that can stand for null. */
const packLong: Replace = (value) => {
  if (!Array.isArray(value) || value.length < longFrom) return undefined;
  if (value.every((entry) => entry === null || typeof entry === 'number'))
    return Float64Array.from(value, (entry) => entry ?? NaN);
  return value.every((entry) => typeof entry === 'string' && !entry.includes('\n'))
    ? { packedLines: value.join('\n') }
    : undefined;
};

const unpackLong: Replace = (value) => {
  if ('packedLines' in value) return String(value.packedLines).split('\n');
  if (!(value instanceof Float64Array)) return undefined;
  const entries = new Array<number | null>(value.length);
  for (let row = 0; row < value.length; row++) entries[row] = Number.isNaN(value[row]) ? null : value[row];
  return entries;
};

export const pack = (summary: unknown): unknown => rebuild(summary, packLong);
export const unpack = (packed: unknown): unknown => rebuild(packed, unpackLong);

/** Both ends must call this. It applies to the answers that hold a result, which are plain JSON. */
export function packResultsInMessages(): void {
  transferHandlers.set('result', {
    canHandle: (value): value is object => typeof value === 'object' && value !== null && 'result' in value,
    serialize: (summary) => [pack(summary), []],
    deserialize: unpack,
  });
}
