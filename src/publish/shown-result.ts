import { narrate } from '../analysis/findings/findings.ts';
import { wordingOf, type Wording } from '../analysis/findings/wording.ts';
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
  /** What sentences call the series, where that is known: "inflation". */
  subject?: string;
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
  return { ...caption, title: `${caption.title} (${units.toLowerCase()})`, units, subject: undefined };
}

/** How to speak of a shown series: in its caption's units, unless those only repeat its name or its transform. */
export function wordingFor({ result, caption }: Pick<ShownResult, 'result' | 'caption'>): Wording {
  const own = wordingOf(result);
  const { transform = 'none' } = result.spec.series;
  const isLabelOnly = caption.units === result.name || caption.units === transformLabels[transform];
  const isSayable = !isLabelOnly && !/^log/i.test(caption.units);
  return { ...own, units: isSayable ? caption.units : own.units, subject: caption.subject };
}

/** The headline and findings in the caption's words. A result too rough for findings keeps its own headline. */
export function narrationOf(shown: ShownResult): Pick<Result, 'headline' | 'findings'> {
  const { result } = shown;
  return result.findings.some(({ kind }) => kind === 'forecast') ? narrate(result, wordingFor(shown)) : result;
}
