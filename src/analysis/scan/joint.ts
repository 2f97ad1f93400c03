// From the joint model's draws to each series' breaks and the common ones.
import { diagnose } from '../../inference/chains/diagnostics.ts';
import { datingOfDraws } from '../../inference/dating.ts';
import type { PanelDraws } from '../../inference/panel/sampler.ts';
import { lowerBound, mean, range } from '../../math/summary.ts';
import { locateBreaks, type LocatedBreak, type Span } from '../summary/break-windows.ts';
import { confirm, type Witness } from './confirm.ts';
import { countChanging, membersAmong } from './members.ts';
import { revise } from './revise.ts';
import { describeChange, overlap, type Findings, type PlacedFit, type Timeline } from './rows.ts';
import { sharedChangesInWords } from './sentences.ts';
import type { CommonBreak, ScannedBreak } from './types.ts';

/** Two or more series with a listed break near one date. */
export interface Movement {
  date: string;
  names: string[];
}

export interface JointFindings {
  series: Findings[];
  commonProbability: number[];
  commonBreaks: CommonBreak[];
  /** Where the joint model has a common break that no average of the series bears out. */
  unconfirmed: Movement[];
  chainsAgree: boolean;
}

/** Beyond these the chains disagree: R-hat of the number of breaks with the ratio of its means, and the range of a common break's probability. */
const [largestRhat, leastRatio, widestRange] = [1.1, 1.1, 0.3];
/** In standard deviations of the shocks. Wandering seldom passes for so large a break. */
const largeSize = 3;
/** A regime of a row or two is not listed, so members that broke so much earlier count with the break that is. */
const earlyDates = 2;

const isIn = ({ from, to }: Span, date: number) => from <= date && date < to;

/** By draw, over all the chains, the dates of one series' breaks. */
function datesByDraw(chains: PanelDraws[], series: number): number[][] {
  return chains.flatMap(({ commonDates, breaks }) => {
    const dates = commonDates.map((): number[] => []);
    for (let i = 0; i < breaks[series].length; i += 2) dates[breaks[series][i]].push(breaks[series][i + 1]);
    return dates;
  });
}

/** Only on what is reported. Common breaks that are not believed may come and go, and the number of breaks with them. */
function doChainsAgree(chains: PanelDraws[], proposed: (LocatedBreak & { belief: number })[]): boolean {
  const totals = chains.map(({ commonDates, breaks }) => {
    const counts = new Float64Array(commonDates.length);
    for (const own of breaks) for (let i = 0; i < own.length; i += 2) counts[own[i]]++;
    return counts;
  });
  const rangeOf = ({ basin }: LocatedBreak) => {
    const chances = chains.map(({ commonDates }) =>
      mean(commonDates.map((dates) => Number(dates.some((date) => isIn(basin, date))))),
    );
    return Math.max(...chances) - Math.min(...chances);
  };
  // Hundreds of series pin their total down so well that R-hat shows gaps too small to matter.
  const means = totals.map(mean);
  const isApart = diagnose(totals).rhat > largestRhat && Math.max(...means) > leastRatio * Math.min(...means);
  const isCountSteady = !isApart || proposed.some(({ belief }) => belief < 0.5);
  return isCountSteady && proposed.every((found) => found.belief * rangeOf(found) <= widestRange);
}

/** A break within a gap shows at the next value. */
function rowsByDate({ places, cleaned }: PlacedFit, dateCount: number): Int32Array {
  const { rows } = cleaned;
  const dates = rows.map((row) => places[row]);
  return Int32Array.from(range(0, dateCount), (date) => rows[Math.min(rows.length - 1, lowerBound(dates, date))]);
}

/** One series under the joint model, and how it stands to each proposed common break. */
function followSeries(
  fit: PlacedFit,
  draws: number[][],
  commonDates: number[][],
  proposed: LocatedBreak[],
  timeline: Timeline,
) {
  const rowOf = rowsByDate(fit, timeline.dates.length);
  const rowsOf = ({ from, to }: Span) => ({ from: rowOf[from], to: rowOf[to - 1] + 1 });
  const partitions = draws.map((dates) => ({ starts: [...new Set([0, ...dates.map((date) => rowOf[date])])] }));
  const dating = datingOfDraws(partitions, fit.places.length);
  const located = locateBreaks(dating);
  const rows = located.map(({ row }) => row);
  const described = located.map((found) => describeChange(fit, found, rows));
  const parts = proposed.map(({ row, basin, window, probability }, i) => {
    const reach = { from: Math.max(proposed[i - 1]?.basin.to ?? 0, basin.from - earlyDates), to: basin.to };
    const isShared = (dates: number[], draw: number) =>
      dates.some((date) => isIn(reach, date) && commonDates[draw].includes(date));
    const chance = Math.min(1, draws.filter(isShared).length / draws.length / probability);
    const [match] = located
      .filter((found) => isIn(rowsOf(reach), found.row))
      .sort((a, b) => Math.abs(a.row - rowOf[row]) - Math.abs(b.row - rowOf[row]));
    const own = chance > 0.5 ? match : undefined;
    const apart = range(0, rows.length).filter((j) => located[j] !== match);
    const others = apart.filter((j) => described[j].isVisible).map((j) => rows[j]);
    const witness: Witness = {
      ...fit.cleaned,
      dates: fit.cleaned.rows.map((kept) => fit.places[kept]),
      chance,
      breaks: apart.map((j) => fit.places[rows[j]]),
      largeBreaks: apart.filter((j) => described[j].size > largeSize).map((j) => fit.places[rows[j]]),
    };
    const change = chance > 0.5 && describeChange(fit, own ?? { row: rowOf[row], window: rowsOf(window) }, others);
    // As in a single fit, a break that changed nothing that one could see is not reported.
    return { chance, own, witness, change: change && change.isVisible ? change : undefined };
  });
  return { dating, parts, rowsOf };
}

export function readJointDraws(fits: PlacedFit[], chains: PanelDraws[], timeline: Timeline): JointFindings {
  const { dates } = timeline;
  const commonDates = chains.flatMap((chain) => chain.commonDates);
  const dating = datingOfDraws(
    commonDates.map((own) => ({ starts: [0, ...own] })),
    dates.length,
  );
  const proposed = locateBreaks(dating);
  const followed = fits.map((fit, i) => followSeries(fit, datesByDraw(chains, i), commonDates, proposed, timeline));
  const judged = proposed.map((found, place) => {
    const parts = followed.map((own, i) => ({ ...own.parts[place], series: i }));
    const changed = parts.flatMap(({ change, ...part }) => (change ? { ...part, ...change } : []));
    const members = membersAmong(changed, fits.length);
    const others = proposed.filter((other) => other !== found).map(({ row }) => row);
    const proposal = { date: found.row, window: found.window, others, dateCount: dates.length };
    const witnesses = parts.map(({ witness }) => witness);
    // No average shows a change of seasonal pattern, and series that merely move together do not feign one.
    const isSeasonal = countChanging(changed, 'seasonalRange') > Math.max(1, members.length / 2);
    const { belief, window } =
      members.length < 2 || isSeasonal
        ? { belief: Number(isSeasonal), window: found.window }
        : confirm(witnesses, proposal);
    return { ...found, window, members, belief, probability: found.probability * belief };
  });
  const confirmed = judged.filter(({ probability }) => probability > 0.5);
  const series = followed.map(({ dating: joint, rowsOf }, i) => {
    const shared = confirmed.flatMap(({ members, belief, window }, common) => {
      const own = members.find((member) => member.series === i)?.own;
      if (!own) return [];
      // A member's date is no surer than the common one.
      const { from, to } = rowsOf(window);
      return {
        ...own,
        common,
        belief,
        window: { from: Math.min(from, own.window.from), to: Math.max(to, own.window.to) },
      };
    });
    return revise(fits[i], joint, shared, timeline);
  });
  function movementAt({ row, basin }: LocatedBreak): Movement {
    const isNear = ({ from, to, common }: ScannedBreak) =>
      common === undefined &&
      overlap(basin, { from: dates.indexOf(from) - earlyDates, to: dates.indexOf(to) + 1 + earlyDates });
    return { date: dates[row], names: fits.filter((_, i) => series[i].breaks.some(isNear)).map(({ name }) => name) };
  }
  return {
    series,
    commonProbability: dating.breakProbability.map(
      (chance, date) => chance * (judged.find(({ basin }) => isIn(basin, date))?.belief ?? 1),
    ),
    commonBreaks: confirmed.map(({ row, window, probability, members }, common) => ({
      date: dates[row],
      from: dates[window.from],
      to: dates[window.to - 1],
      probability,
      members: members.map((member) => fits[member.series].name),
      parts: members.map(({ chance, what, series: i }) => ({
        probability: chance,
        what: series[i].breaks.find((own) => own.common === common)?.what ?? what,
      })),
      what: sharedChangesInWords(members.map(({ changes }) => changes)),
    })),
    unconfirmed: judged
      .filter(({ probability }) => probability <= 0.5)
      .map(movementAt)
      .filter(({ names }) => names.length > 1),
    chainsAgree: doChainsAgree(chains, judged),
  };
}
