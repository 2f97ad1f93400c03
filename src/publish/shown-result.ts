import { narrate } from '../analysis/findings/findings.ts';
import { chanceInWords, forecastInWords } from '../analysis/findings/forecast.ts';
import { wordingOf, type Wording } from '../analysis/findings/wording.ts';
import type { Finding, Result } from '../analysis/summary/result.ts';
import { transformLabels } from '../import/choice-labels.ts';
import type { SeriesChoices } from '../import/choices.ts';
import { placeAnnotations } from './annotations.ts';
import { forecastView } from './forecast-view.ts';
import { presentationOf, seriesIdentity, type Edits, type Presentation } from './presentation.ts';

/** How a series is named above its results and on its charts. */
export interface Caption {
  title: string;
  /** Labels an axis in the series' own units. */
  units: string;
  /** The file's name, or a demo's credit. */
  origin: string;
  /** What sentences call the series, where that is known: "inflation". */
  subject?: string;
  /** The file's values are natural logarithms. */
  isLogarithm?: boolean;
  /** The series' own caption, where this one is of its transform. */
  original?: Caption;
}

/** The series that a result is about, and its caption before the user's edits. */
export interface Subject {
  series: SeriesChoices;
  caption: Caption;
}

/** A result carries its own caption, because it stays on screen when other data are refused. */
export interface ShownResult {
  result: Result;
  /** With the user's edits. */
  caption: Caption;
  subject?: Subject;
  /** Its notes and spans are those that fit on the chart, and each of their dates is one of `result.dates`. */
  presentation?: Presentation;
  /** Why each of the other notes and spans is not drawn. */
  leftOut?: string[];
  /** The dates on which a simulated series really breaks. */
  trueBreaks?: string[];
}

function captionFor(
  source: { name: string; captions?: Record<string, Caption> },
  column: string,
  stated: string | undefined,
  { transform = 'none' }: SeriesChoices,
): Caption {
  const known = Object.entries(source.captions ?? {}).find(([name]) => name === column);
  const caption = known?.[1] ?? { title: column, units: stated ?? column, origin: source.name };
  if (transform === 'none') return caption;
  const units = transformLabels[transform];
  return {
    ...caption,
    title: `${caption.title} (${units.toLowerCase()})`,
    units,
    subject: undefined,
    isLogarithm: undefined,
    original: caption,
  };
}

/** How to speak of a shown series: in its caption's units, unless those only repeat its name or its transform. */
export function wordingFor({
  result,
  caption,
}: {
  result: Parameters<typeof wordingOf>[0];
  caption: Caption;
}): Wording {
  const own = wordingOf(result);
  const { transform = 'none' } = result.spec.series;
  const isLabelOnly =
    caption.units.toLowerCase() === result.name.toLowerCase() || caption.units === transformLabels[transform];
  const isSayable = !isLabelOnly && !/^log/i.test(caption.units);
  return {
    ...own,
    units: isSayable ? caption.units : own.units,
    subject: caption.subject,
    isLogarithm: caption.isLogarithm ?? own.isLogarithm,
  };
}

/** The forecast as the user has asked to see it, with what it rests on and any chance that they asked about. */
export function forecastStatement(shown: ShownResult): string {
  const view = forecastView(shown);
  const { result, chance, remarks } = view;
  const wording = wordingFor(view);
  const asked = chance ? [chanceInWords(chance, result.forecast[0].date, wording)] : [];
  return [forecastInWords(view, result.forecast.length - 1, wording), ...remarks, ...asked].join(' ');
}

/** The headline and findings in the caption's words. A result too rough for findings keeps its own headline. */
export function narrationOf(shown: ShownResult): Pick<Result, 'headline' | 'findings'> {
  const { result } = shown;
  if (!result.findings.some(({ kind }) => kind === 'forecast')) return result;
  const { headline, findings } = narrate(result, wordingFor(shown));
  const told = (finding: Finding) =>
    finding.kind === 'forecast' ? { ...finding, text: forecastStatement(shown) } : finding;
  return { headline, findings: findings.map(told) };
}

/** `name` is the series' or the result's, which is its column's with any transform in brackets. */
export function subjectOf(
  source: Parameters<typeof captionFor>[0],
  name: string,
  choices: SeriesChoices,
  units?: string,
): Subject {
  const { transform = 'none' } = choices;
  const ending = ` (${transformLabels[transform].toLowerCase()})`;
  const column = transform !== 'none' && name.endsWith(ending) ? name.slice(0, -ending.length) : name;
  return { series: seriesIdentity(column, choices), caption: captionFor(source, column, units, choices) };
}

export function editedCaption({ series, caption }: Subject, edits: Edits | undefined): Caption {
  const { title = caption.title, units = caption.units, source = caption.origin } = presentationOf(edits, series);
  const untransformed = caption.original && { series: { ...series, transform: undefined }, caption: caption.original };
  return { ...caption, title, units, origin: source, original: untransformed && editedCaption(untransformed, edits) };
}

/** A result under the edits that hold for its series. */
export function showResult(result: Result, subject: Subject, edits: Edits | undefined): ShownResult {
  const typed = presentationOf(edits, subject.series);
  const { leftOut, ...placed } = placeAnnotations(result, typed);
  return { result, subject, caption: editedCaption(subject, edits), presentation: { ...typed, ...placed }, leftOut };
}
