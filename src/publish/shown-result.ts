import type { Result } from '../analysis/summary/result.ts';
import { transformLabels } from '../import/choice-labels.ts';
import type { SeriesChoices } from '../import/choices.ts';

/** How a series is named above its results and on its charts. */
export interface Caption {
  title: string;
  /** Labels an axis in the series' own units. */
  units: string;
  /** The file's name, or a demo's credit. */
  origin: string;
}

/** A result carries its own caption, because it stays on screen when other data are refused. */
export interface ShownResult {
  result: Result;
  caption: Caption;
  /** The dates on which a simulated series really breaks. */
  trueBreaks?: string[];
}

export function captionFor(
  source: { name: string; captions?: Record<string, Caption> },
  column: string,
  { transform = 'none' }: SeriesChoices,
): Caption {
  const known = Object.entries(source.captions ?? {}).find(([name]) => name === column);
  const caption = known?.[1] ?? { title: column, units: column, origin: source.name };
  if (transform === 'none') return caption;
  const units = transformLabels[transform];
  return { ...caption, title: `${caption.title} (${units.toLowerCase()})`, units };
}
