import { sum } from '../../../math/summary.ts';
import { cycleOfLength } from '../../../series/cycles.ts';
import { hiddenCycleLengths, isStepped } from '../../../series/hidden-cycle.ts';
import type { Linearised } from '../form.ts';
import type { Sample } from '../sample.ts';
import { fitShared } from '../shared/fit.ts';
import { weighHarmonics, type WeighedTerm } from '../shared/harmonics.ts';
import { normalEquations } from '../shared/normal-equations.ts';
import { effectByRow, harmonicTerm, type Term } from '../shared/term.ts';
import type { SeasonRequest } from './request.ts';
import { fullTerm, holidayTerm } from './terms.ts';

const mostHiddenCycles = 2;
/** A cycle that the calendar does not explain must be strong, however long the series. */
const leastGainPerRow = 0.02;
/** In log evidence, the cost of finding its length in the data: a whole number of periods, or any. */
const [wholeLengthCost, anyLengthCost] = [5, 7];

/** The values less the given seasons. `others` are fitted with them, and left in. */
function leftOver(others: Term[], seasons: Term[], { response, precision }: Linearised): Float64Array {
  const { terms, coefficients } = fitShared([...others, ...seasons], response, () => precision);
  const effect = effectByRow(terms, coefficients, response.length, ({ role }) => role !== 'trend');
  return response.map((value, row) => value - effect[row]);
}

export function weighCycles(others: Term[], terms: Term[], { response, precision, count }: Linearised): WeighedTerm[] {
  if (terms.length === 0) return [];
  const all = [...others, ...terms];
  return weighHarmonics(all, normalEquations(all, response, precision), count);
}

/** The best of the cycles that the spectrum suggests. Finding its length in the data costs evidence. */
function hiddenTerm(
  sample: Sample,
  others: Term[],
  found: Term[],
  view: Linearised,
): { full: Term; weighed: WeighedTerm } | undefined {
  const { elapsed, rows } = sample;
  // Few series follow the day of the month, and its many harmonics would soak up any cycle of about that length.
  const response = leftOver(
    others,
    found.filter(({ id }) => id !== 'month'),
    view,
  );
  const isKnown = (length: number) =>
    found.some(
      ({ cycle }) =>
        cycle &&
        Math.abs(cycle.length / length - Math.max(1, Math.round(cycle.length / length))) * cycle.repeats <
          Math.max(0.2, Math.min(1.5, cycle.repeats / 30)),
    );
  const lengths = hiddenCycleLengths(response, elapsed);
  if (lengths.length > 0 && isStepped(response, elapsed, Math.min(...lengths))) return undefined;
  const tried = lengths
    .filter((length) => !isKnown(length))
    .map((length) => {
      // Many harmonics would let a long cycle mimic evenly spaced breaks.
      const cycle = cycleOfLength(length, elapsed, rows, Number.isInteger(length) && rows / length >= 8 ? 12 : 3);
      const full = {
        ...harmonicTerm(cycle),
        logPrior: -Math.log(cycle.repeats) - (Number.isInteger(length) ? wholeLengthCost : anyLengthCost),
      };
      return {
        full,
        weighed: weighCycles(
          others.filter(({ role }) => role === 'trend'),
          [full],
          { ...view, response },
        )[0],
      };
    });
  return tried
    .filter(({ weighed }) => weighed.gain > leastGainPerRow * rows)
    .sort((a, b) => b.weighed.gain - a.weighed.gain)[0];
}

export interface FoundSeasons {
  /** Each cycle with all of its harmonics, and as the evidence has trimmed it. */
  full: Term[];
  weighed: WeighedTerm[];
  holidays: Term[];
}

/**
 * A first look for seasons, with no breaks. `views` gives the regression under a short and a long memory: steps barely
 * disturb the second, and slow waves show best in the first.
 */
export function findSeasons(
  sample: Sample,
  request: SeasonRequest,
  others: Term[],
  views: (seasons: Term[]) => Linearised[],
): FoundSeasons {
  const full = request.cycles.map(fullTerm);
  const seen = views(full);
  const view = seen[seen.length - 1];
  const weighAll = (known: Term[], own: Linearised[]) =>
    own
      .map((each) => weighCycles(known, full, each))
      .reduce((best, next) => best.map((one, i) => (next[i].gain > one.gain ? next[i] : one)));
  const clear = (all: WeighedTerm[]) => all.filter(({ gain }) => gain > 0).map(({ term }) => term);

  let weighed = weighAll(others, seen);
  const short = clear(weighed).filter(({ id }) => id !== 'year');
  const holiday = request.findsHolidays ? holidayTerm(sample, leftOver(others, short, view)) : undefined;
  const holidays = holiday ? [holiday] : [];
  const known = [...others, ...holidays];
  if (holiday) weighed = weighAll(known, views([holiday, ...full]));
  const hasRoom = () => sum(clear(weighed).map(({ columns }) => columns.length)) < sample.rows / 2;
  for (let count = 0; request.findsCycles && count < mostHiddenCycles && hasRoom(); count++) {
    const hidden = hiddenTerm(sample, known, clear(weighed), view);
    if (!hidden) break;
    // Terms are credited in order, and this one has a better claim than a month or a year seen a few times.
    const place = full.filter(
      ({ id, cycle }) => id !== 'month' && (cycle?.repeats ?? 0) >= (hidden.full.cycle?.repeats ?? 0),
    ).length;
    full.splice(place, 0, hidden.full);
    weighed.splice(place, 0, hidden.weighed);
  }
  return { full, weighed, holidays };
}
