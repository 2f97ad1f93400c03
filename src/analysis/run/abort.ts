const callbacksOf = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls back when the signal is aborted, unless the returned function is called first. Any number of callbacks share
 * one listener, since Node warns of a leak from the eleventh on.
 */
export function onAbort(signal: AbortSignal | undefined, callback: () => void): () => void {
  if (signal?.aborted) callback();
  if (!signal || signal.aborted) return () => {};
  const callbacks = callbacksOf.get(signal) ?? new Set();
  if (!callbacksOf.has(signal)) signal.addEventListener('abort', () => callbacks.forEach((each) => each()));
  callbacksOf.set(signal, callbacks.add(callback));
  return () => void callbacks.delete(callback);
}
