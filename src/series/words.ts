/** Never claims certainty by rounding. */
export function percent(probability: number): string {
  if (probability >= 0.995) return 'over 99%';
  return probability < 0.005 ? 'under 1%' : `${Math.round(100 * probability)}%`;
}

export function listInWords(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}` : items.join('');
}

export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
