// A scan in words.
import { sum } from '../../math/summary.ts';
import type { Change } from '../../models/fit.ts';
import { listInWords, percent, plural } from '../../series/words.ts';
import { atDate, capitalised, whenInBrief, whenInWords } from '../findings/wording.ts';
import type { Movement } from './joint.ts';
import type { CommonBreak, Scan, ScannedSeries } from './types.ts';

const subjects: Record<string, string> = {
  level: 'the level',
  slope: 'the trend',
  growth: 'the trend',
  volatility: 'volatility',
  chance: 'the share above zero',
};
const mostNamed = 4;

/** Of a common break, from each member's changes: "volatility fell in 12 of them and the level rose in 3". */
export function sharedChangesInWords(members: Change[][]): string {
  const counts = new Map<string, number>();
  for (const { id, before, after } of members.flat()) {
    const [up, down] = subjects[id] === 'the trend' ? ['turned up', 'turned down'] : ['rose', 'fell'];
    const phrase = subjects[id] ? `${subjects[id]} ${after > before ? up : down}` : 'the seasonal pattern changed';
    counts.set(phrase, (counts.get(phrase) ?? 0) + 1);
  }
  const ranked = [...counts].sort((a, b) => b[1] - a[1]);
  const told = ranked.slice(0, 3).filter(([, count]) => 4 * count >= ranked[0][1]);
  const all = members.length === 2 ? 'both' : 'all of them';
  const phrases = told.map(
    ([phrase, count], i) => `${phrase} in ${count === members.length ? all : `${count}${i ? '' : ' of them'}`}`,
  );
  return listInWords(phrases) || 'it is not clear what changed in each';
}

export function namesInWords(names: string[]): string {
  const quoted = names.map((name) => `“${name}”`);
  const shown = names.length > mostNamed + 1 ? quoted.slice(0, mostNamed) : quoted;
  return listInWords(shown === quoted ? shown : [...shown, `${names.length - mostNamed} others`]);
}

type Facts = Omit<Scan, 'headline' | 'findings' | 'seconds'>;

const fittedIn = ({ series }: Facts) => series.filter(({ status }) => status === 'fitted');

function shareOf(count: number, total: number): string {
  if (count < total) return `${count} of the ${total} series`;
  return total === 1 ? 'the one series' : total === 2 ? 'both series' : `all ${total} series`;
}

const whenOf = ({ date, from, to }: Pick<CommonBreak, 'date' | 'from' | 'to'>, scan: Facts) =>
  from === to ? atDate(date, scan) : `around ${whenInWords(date, scan)}`;

function commonInWords(found: CommonBreak, scan: Facts): string {
  const { members, probability, what } = found;
  const verb = probability < 0.9 ? 'probably changed' : 'changed';
  const who = shareOf(members.length, fittedIn(scan).length);
  return capitalised(`${whenOf(found, scan)}, ${who} ${verb} together (${percent(probability)} likely): ${what}.`);
}

function falseInWords(expected: number, count: number): string {
  if (count === 1) return `The chance that it is a false alarm is ${percent(expected)}.`;
  if (expected < 0.05) return 'None of them is expected to be a false alarm.';
  return `About ${expected.toFixed(expected < 9.95 ? 1 : 0)} of them can be expected to be false.`;
}

function ownBreaksInWords(scan: Facts): string {
  const own = (series: ScannedSeries) => series.breaks.filter(({ common }) => common === undefined);
  const broken = scan.series.filter((series) => own(series).length > 0);
  const total = fittedIn(scan).length;
  if (broken.length === 0) return `No series has a clear break${total > 1 ? ' of its own' : ''}.`;
  const [{ name, found }] = broken
    .flatMap((series) => own(series).map((each) => ({ name: series.name, found: each })))
    .sort((a, b) => b.found.probability ** 2 * b.found.size - a.found.probability ** 2 * a.found.size);
  const told = `${whenOf(found, scan)} (${percent(found.probability)} likely): ${found.what}.`;
  if (broken.length === 1 && own(broken[0]).length === 1) return `Only “${name}” has a break of its own, ${told}`;
  const verb = broken.length === 1 ? 'has breaks of its own' : 'have breaks of their own';
  return capitalised(`${shareOf(broken.length, total)} ${verb}. The main one came in “${name}” ${told}`);
}

function recentInWords(scan: Facts): string {
  const { since, names, expectedFalse } = scan.recent;
  const when = `since ${whenInBrief(since, scan)}`;
  if (names.length === 0) return `No series is likely to have changed ${when}.`;
  return `${capitalised(when)}, ${namesInWords(names)} probably changed. ${falseInWords(expectedFalse, names.length)}`;
}

/** `unconfirmed` is where the series moved together, but not clearly in a break. */
export function narrateScan(scan: Facts, unconfirmed: Movement[]): Pick<Scan, 'headline' | 'findings'> {
  const { series, commonBreaks } = scan;
  const fitted = fittedIn(scan);
  const refused = series.filter(({ status }) => status === 'refused');
  if (!scan.final) {
    const broken = fitted.filter(({ breaks }) => breaks.length > 0).length;
    return {
      headline: `So far ${fitted.length + refused.length} of the ${series.length} series have been looked at one by one, and ${broken} ${broken === 1 ? 'has' : 'have'} a likely break.`,
      findings: [],
    };
  }
  if (fitted.length === 0)
    return { headline: `No series could be fitted. ${refused[0]?.refusal ?? ''}`.trim(), findings: [] };
  const weightOf = ({ probability, parts }: CommonBreak) => probability * sum(parts.map((part) => part.probability));
  const [lead, ...others] = commonBreaks.toSorted((a, b) => weightOf(b) - weightOf(a));
  const listed = sum(fitted.map(({ breaks }) => breaks.length));
  const doubtful = listInWords(unconfirmed.map(({ date }) => whenInBrief(date, scan)));
  const moved = new Set(unconfirmed.flatMap(({ names }) => names)).size;
  const apart = fitted.filter(({ breaks }) => breaks.some(({ common }) => common === undefined)).length;
  // Breaks that are mostly one doubted movement must not be told as each series' own.
  const isMostlyMovement = 2 * moved > apart;
  const own = isMostlyMovement
    ? capitalised(
        `${shareOf(moved, fitted.length)} moved at once around ${doubtful}, but series that rise and fall together can do that with no lasting break.`,
      )
    : ownBreaksInWords(scan);
  const none = fitted.length > 1 ? 'No common break stands out.' : 'A common break takes two series or more.';
  const rest = others.length
    ? `${plural(others.length, 'other common break')} ${others.length === 1 ? 'is' : 'are'} likely.`
    : 'No other common break stands out.';
  const findings = [
    ...others.map((found) => commonInWords(found, scan)),
    lead && own,
    doubtful &&
      !isMostlyMovement &&
      `Several series moved at once around ${doubtful}, but series that rise and fall together can do that with no lasting break.`,
    doubtful && 'Breaks listed in those series may be such movements, so more of them may be false than expected.',
    recentInWords(scan),
    listed > 0 &&
      `${plural(listed, 'break')} ${listed === 1 ? 'is' : 'are'} listed in all. ${falseInWords(scan.expectedFalse, listed)}`,
    refused.length > 0 && `${namesInWords(refused.map(({ name }) => name))} could not be fitted.`,
  ];
  return {
    headline: lead ? `${commonInWords(lead, scan)} ${rest}` : `${none} ${own}`,
    findings: findings.filter((text): text is string => Boolean(text)),
  };
}
