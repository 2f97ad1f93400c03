// What a break changed: in words, and by how much it matters.
import type { Change } from '../../models/fit.ts';
import { periodName } from '../../series/date-words.ts';
import type { Episode, Result } from '../summary/result.ts';
import { amountsInWords, toDigits, unitsOfDifference, whenInWords, type Wording } from './wording.ts';

/** The id of a change of level that the two regimes' averages show, though it may have come slowly. */
const averageLevel = 'averageLevel';

/** In shocks. A smaller difference between two averages is no news. */
const leastAverageShift = 2;

/**
 * A slow-moving series takes time to reach a regime's level, so no jump shows at the break. Its averages on the two
 * sides are still what a reader sees first.
 */
function slowShift({ regimes, paths, breaks }: Result, index: number): Change[] {
  const [old, fresh] = [regimes[index], regimes[index + 1]];
  if (paths[0].isFitted || old.levelAtEnd || !old.estimates.persistence) return [];
  if (breaks[index].changes.some(({ id }) => id === 'level')) return [];
  const [before, after] = [old, fresh].map(({ estimates }) => estimates.level);
  const isApart = before.lower > after.upper || after.lower > before.upper;
  const isComparable = paths.some(({ id, inSeriesUnits }) => id === 'volatility' && inSeriesUnits);
  const shock = isComparable ? Math.min(...[old, fresh].map(({ estimates }) => estimates.volatility.mean)) : 0;
  return isApart && Math.abs(after.mean - before.mean) > leastAverageShift * shock
    ? [{ id: averageLevel, before: before.mean, after: after.mean }]
    : [];
}

/** All that is told of a break, the level first. */
export const changesTold = (result: Result, index: number): Change[] => [
  ...slowShift(result, index),
  ...result.breaks[index].changes,
];

/** What words need to know of the quantities that may change. */
type Labelled = { paths: Pick<Result['paths'][number], 'id' | 'label' | 'inSeriesUnits' | 'isFitted'>[] };

export const labelOfChange = ({ paths }: Labelled, { id }: Change): string =>
  id === averageLevel
    ? 'Average level'
    : id === 'level' && paths[0].isFitted
      ? 'Value'
      : (paths.find((path) => path.id === id)?.label ?? id);

/** About how far the change moves a typical value of the shorter of its two regimes, in the series' units. */
export function sizeOfChange({ regimes, paths }: Result, index: number, { id, before, after }: Change): number {
  const sides = [regimes[index], regimes[index + 1]];
  const [gap, shorter] = [Math.abs(after - before), Math.min(...sides.map(({ length }) => length))];
  const { level, volatility } = sides[0].estimates;
  const isInUnits = (own: string) => paths.some((path) => path.id === own && path.inSeriesUnits);
  if (id === 'level' || id === averageLevel) return gap;
  if (id === 'growth') return (Math.abs(level.mean) * (gap / 100) * shorter) / 2;
  // On a logarithm or the like, a quantity is roughly a share of the level.
  const unit = isInUnits(id) ? 1 : Math.abs(level.mean);
  if (id === 'slope' || id === 'drift') return (unit * gap * shorter) / 2;
  if (id === 'volatility' || id === 'seasonalRange') return (unit * gap) / 2;
  const shock = volatility && isInUnits('volatility') ? volatility.mean : Math.abs(level.upper - level.lower);
  return (shock * gap) / (Math.abs(before) + Math.abs(after)) / 2;
}

export function changeInWords(result: Labelled, change: Change, wording: Wording): string {
  const { id, before, after } = change;
  const path = result.paths.find((own) => own.id === id);
  const gap = id === 'seasonalRange' ? Math.max(Math.abs(after - before), before / 3) : after - before;
  const inUnits = (units = wording.units) => amountsInWords([before, after], gap, { units }).join(' to ');
  const verb = after > before ? 'rose' : 'fell';
  const { subject } = wording;
  if (id === averageLevel) return `${subject ?? 'the level'} ${verb} from an average of ${inUnits()}`;
  if (id === 'level') {
    if (path?.isFitted) return `${subject ?? 'the series'} ${after > before ? 'jumped' : 'dropped'} from ${inUnits()}`;
    return `${subject ?? `the ${labelOfChange(result, change).toLowerCase()}`} ${verb} from ${inUnits()}`;
  }
  if (id === 'seasonalRange')
    return `the seasonal pattern changed${Math.abs(after - before) > before / 5 ? `, its swing going from ${inUnits()}` : ''}`;

  // A label ends with its unit, where that is not the series' own.
  const [, name, ownUnits] = /^(.*?)(?: \((%.*)\))?$/s.exec(labelOfChange(result, change)) ?? [];
  const opening = `the ${name[0].toLowerCase()}${name.slice(1)} ${verb} from`;
  if (ownUnits) return `${opening} ${inUnits(ownUnits)}`;
  const isRate = id === 'slope' || id === 'drift';
  const perPeriod = isRate ? ` a ${periodName(wording.frequency)}` : '';
  if (wording.isLogarithm && path?.inSeriesUnits) {
    const shares = amountsInWords([100 * before, 100 * after], 100 * gap, { units: `%${perPeriod}` }).join(' to ');
    return `${isRate ? `growth ${verb} from` : opening} ${shares}`;
  }
  return `${opening} ${path?.inSeriesUnits ? inUnits(unitsOfDifference(wording, isRate)) : toDigits([before, after], gap).join(' to ')}${perPeriod}`;
}

export function episodeInWords({ from, to, length, before, during, after }: Episode, wording: Wording): string {
  const [usual, later] = amountsInWords([before, after, during], during - before, wording);
  const [, unusual] = amountsInWords([before, during], during - before, wording);
  const move = `${during > before ? 'rose' : 'fell'} from ${usual} to ${unusual}`;
  const period = periodName(wording.frequency);
  const span =
    length === 1
      ? `one ${period}, ${whenInWords(from, wording)}`
      : `${length} ${period}s, from ${whenInWords(from, wording)} to ${whenInWords(to, wording)}`;
  return `${wording.subject ?? 'the level'} ${move} for ${span}, and then returned to ${later}`;
}
