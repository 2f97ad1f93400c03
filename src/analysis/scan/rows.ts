// A series' entry in a scan, from its own fit or from the joint one.
import { lowerBound, sum } from '../../math/summary.ts';
import type { Change } from '../../models/fit.ts';
import { listInWords } from '../../series/words.ts';
import { changeInWords } from '../findings/changes.ts';
import type { LocatedBreak, Span } from '../summary/break-windows.ts';
import type { LoneFit } from './alone.ts';
import { measureChange, type MeasuredChange } from './changes.ts';
import type { ScannedBreak, ScannedSeries } from './types.ts';

/** The dates of a scan. */
export interface Timeline {
  dates: string[];
  /** The place of the first that counts as recent. */
  recent: number;
}

/** A fitted series, and for each of its rows the place among the scan's dates. */
export interface PlacedFit extends Omit<LoneFit, 'tables'> {
  name: string;
  places: Int32Array;
}

export type Findings = Pick<ScannedSeries, 'breakProbability' | 'breaks' | 'recentProbability'>;

export const overlap = (a: Span, b: Span): boolean => a.from < b.to && b.from < a.to;

/** From the series' first date to its last, with `missing` at the scan's dates that it lacks. */
export function spread<Missing>(places: Int32Array, values: ArrayLike<number>, missing: Missing): (number | Missing)[] {
  const all = new Array<number | Missing>(places[places.length - 1] + 1 - places[0]).fill(missing);
  places.forEach((place, row) => (all[place - places[0]] = Number.isNaN(values[row]) ? missing : values[row]));
  return all;
}

const measuredPaths = [
  { id: 'slope', label: 'Slope', inSeriesUnits: true },
  { id: 'volatility', label: 'Volatility', inSeriesUnits: true },
];

function inWords({ quantities, wanders, wording }: PlacedFit, changes: Change[]): string {
  const paths = [...quantities.map((own, i) => ({ ...own, isFitted: wanders && i === 0 })), ...measuredPaths];
  const told = changes.slice(0, 2).map((change) => changeInWords({ paths }, change, wording));
  return listInWords(told) || 'it is not clear what changed';
}

/** What changed at a row, where the series' other breaks are at `others`. Its own fit is asked first, if that has the break. */
export function describeChange(
  fit: PlacedFit,
  { row, window }: Pick<LocatedBreak, 'row' | 'window'>,
  others: number[],
): Omit<MeasuredChange, 'inShocks'> & { what: string; isKnown: boolean } {
  const between = {
    from: others.findLast((other) => other < row) ?? 0,
    to: others.find((other) => other > row) ?? fit.places.length,
  };
  const measured = measureChange(fit.cleaned, row, between);
  const known = fit.breaks.find((own) => overlap(own.window, window) && between.from < own.row && own.row < between.to);
  const rank = ({ id }: Change) => (id === 'seasonalRange' ? -1 : Number(id !== measured.changes[0]?.id));
  const changes = known?.changes.length ? known.changes.toSorted((a, b) => rank(a) - rank(b)) : measured.changes;
  const swing = changes.find(({ id }) => id === 'seasonalRange');
  return {
    changes,
    size: Math.max(measured.size, swing ? measured.inShocks((swing.after - swing.before) / 2) : 0),
    pValue: known ? 0 : measured.pValue,
    isKnown: Boolean(known),
    isVisible: Boolean(known) || (measured.isVisible && changes.length > 0),
    what: inWords(fit, changes),
  };
}

/** `located` is in time order. */
export function listBreaks(
  fit: PlacedFit,
  located: (LocatedBreak & { common?: number })[],
  { dates }: Timeline,
): ScannedBreak[] {
  const rows = located.map(({ row }) => row);
  const dateOf = (row: number) => dates[fit.places[row]];
  return located.map((found) => {
    const { row, window, basin, probability, common } = found;
    const { changes, what, size } = describeChange(fit, found, rows);
    const alone = fit.breaks.find((own) => overlap(own.basin, window));
    return {
      date: dateOf(row),
      from: dateOf(window.from),
      to: dateOf(window.to - 1),
      probability,
      changes,
      what,
      size,
      ...(common !== undefined && { common }),
      probabilityAlone: alone?.probability ?? Math.min(1, sum(fit.breakProbability.slice(basin.from, basin.to))),
    };
  });
}

export const recentRow = ({ places }: PlacedFit, { recent }: Timeline): number => lowerBound(places, recent);

export function findingsAlone(fit: PlacedFit, timeline: Timeline): Findings {
  return {
    breakProbability: spread(fit.places, fit.breakProbability, 0),
    breaks: listBreaks(fit, fit.breaks, timeline),
    recentProbability: Math.min(1, fit.laterProbability[recentRow(fit, timeline)] ?? 0),
  };
}
