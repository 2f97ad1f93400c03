/** Bad input or options. The message names the cause, the place and the way out, and is shown as it is. */
export class Refusal extends Error {
  override name = 'Refusal';
}

/** Tests the name, because an error that crosses from a worker loses its class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === 'Refusal';
}
