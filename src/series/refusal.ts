/** Bad input or options. The message names the cause, the place and the way out, and is shown as it is. */
export class Refusal extends Error {
  override name = 'Refusal';
}

/** Tests the name, because an error that crosses from a worker loses its class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name.endsWith('Refusal');
}

/** A refusal only because the run would be slow. The spec's `force` overrules it. */
export const isCostRefusal = (error: unknown): boolean => isRefusal(error) && error.name === 'CostRefusal';

/** Gives a refusal that crossed from a worker its class again, so that `instanceof` holds. */
export function withItsClass(error: unknown): unknown {
  return isRefusal(error) ? Object.assign(new Refusal(error.message), { name: error.name }) : error;
}
