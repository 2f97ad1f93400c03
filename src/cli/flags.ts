import { Refusal } from '../series/refusal.ts';

export function wholeNumberFlag(
  name: string,
  text: string | undefined,
  least: number,
  most: number,
): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Refusal(`--${name} must be a whole number from ${least} to ${most}, not “${text}”.`);
}
