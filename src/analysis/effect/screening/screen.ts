import { usualBreaks } from '../../../durations/rare-breaks.ts';
import { logSumExp } from '../../../math/special.ts';
import { mean, standardDeviation, thinTo } from '../../../math/summary.ts';
import { columnByRow, harmonicTerm } from '../../../models/structural/shared/term.ts';
import { calendarCycles, cycleOfLength } from '../../../series/cycles.ts';
import { hiddenCycleLengths, isStepped } from '../../../series/hidden-cycle.ts';
import type { Series } from '../../../series/series.ts';
import { indicator, Regression, stepSizes } from './regression.ts';

/** Half of the prior is on no memory. The last stands for a random walk, and keeps two that wander from seeming related. */
export const memories = [0, -0.4, 0.25, 0.5, 0.7, 0.85, 0.95, 0.995].map((persistence, i) => ({
  persistence,
  logChance: Math.log(i ? 0.5 / 7 : 0.5),
}));

/** The log odds of a break at any one of so many rows, as `auto` has them. */
export const logBreakOdds = (rows: number): number => Math.log(usualBreaks(rows) / rows);

/** The values at these rows, centred and scaled. */
export function standardised(values: ArrayLike<number>, rows: number[]): Float64Array {
  const own = Float64Array.from(rows, (row) => values[row]);
  const [centre, spread] = [mean(own), standardDeviation(own) || 1];
  return own.map((value) => (value - centre) / spread);
}

/** One regression for each memory. It is quick enough to try many columns, where a model's fit would take seconds. */
export class Screen {
  constructor(
    readonly fits: Regression[],
    readonly rows: number[],
  ) {}

  static of(values: Float64Array, rows: number[]): Screen {
    return new Screen(
      memories.map(({ persistence }) => Regression.of(values, rows, persistence)),
      rows,
    );
  }

  get logEvidence(): number {
    return logSumExp(this.fits.map((fit, i) => memories[i].logChance + fit.logEvidence));
  }

  with(columns: Float64Array[], prior: 'flat' | 'unit'): Screen {
    return new Screen(
      this.fits.map((fit) => columns.reduce((grown, column) => grown.with(column, prior), fit)),
      this.rows,
    );
  }

  /** The log Bayes factor for these columns. */
  gain(columns: Float64Array[]): number {
    return this.with(columns, 'unit').logEvidence - this.logEvidence;
  }

  /** By place, the log posterior odds of a step or a pulse there. */
  odds(shape: 'step' | 'pulse'): number[] {
    const start = logBreakOdds(this.rows.length) - this.logEvidence;
    const parts = this.fits.flatMap((fit, i) => {
      const base = start + memories[i].logChance + fit.logEvidence;
      return stepSizes.map(({ variance, logChance }) => ({
        base: base + logChance,
        gains: fit.gains(shape, variance),
      }));
    });
    const terms = new Float64Array(parts.length);
    return this.rows.map((_, place) => {
      for (let i = 0; i < parts.length; i++) terms[i] = parts[i].base + parts[i].gains[place];
      return place || shape === 'pulse' ? logSumExp(terms) : -Infinity;
    });
  }
}

const mostBendPlaces = 30;

/** The likeliest of these places for the slope to change, with the log prior and posterior odds of a change near it. */
export function likeliestBend(screen: Screen, places: number[]) {
  const { rows } = screen;
  const tried = thinTo(places, mostBendPlaces);
  if (tried.length === 0) return undefined;
  const rise = (place: number, row: number) => (row + 1 - rows[place]) / (rows[rows.length - 1] + 1 - rows[place]);
  const columns = tried.map((place) => Float64Array.from(rows, (row) => Math.max(0, rise(place, row))));
  const gains = columns.map((column) => screen.gain([column]));
  const best = gains.indexOf(Math.max(...gains));
  const logOdds = logSumExp(gains) + logBreakOdds(rows.length) + Math.log(places.length / tried.length);
  return { place: tried[best], column: columns[best], logPrior: logOdds - gains[best], logOdds };
}

const mostHarmonics = 24;

/** The seasons that the rows could show. Each is a list of harmonics, and a harmonic is a sine and a cosine. */
export function seasonsOf(series: Series, values: Float64Array, rows: number[]): Float64Array[][][] {
  const times = Float64Array.from(rows, (row) => series.times[row]);
  const elapsed = Float64Array.from(rows, (row) => row - rows[0]);
  const known = calendarCycles({ frequency: series.frequency, times }, times);
  const hidden = hiddenCycleLengths(values, elapsed)
    .filter((length) => !isStepped(values, elapsed, length))
    .sort((a, b) => Number(Number.isInteger(b)) - Number(Number.isInteger(a)))
    .map((length) => cycleOfLength(length, elapsed, rows.length));
  return [...known, ...hidden.filter(({ repeats }) => repeats >= 3)].map((cycle) => {
    const term = harmonicTerm({ ...cycle, harmonics: cycle.harmonics.slice(0, mostHarmonics) });
    return cycle.harmonics
      .slice(0, mostHarmonics)
      .map((wanted) =>
        term.columns.filter(({ harmonic }) => harmonic === wanted).map((own) => columnByRow(term, own.values)),
      );
  });
}

/** What is plain in a series before any question is asked of it. */
export interface Features {
  /** The screen with all of them, as flat columns. */
  screen: Screen;
  /** The seasons' waves and the outliers' pulses. */
  columns: Float64Array[];
  /** The places of the steps. */
  steps: number[];
  /** The log Bayes factor for them all. */
  gain: number;
}

const mostEvents = 12;
/** The log odds from which a step or an outlier counts as plain. */
export const plainOdds = 2;

/** Adds seasons, steps and outliers for as long as the evidence asks. No outlier is taken where `isSpared`. */
export function findFeatures(
  start: Screen,
  seasons: Float64Array[][][],
  isSpared: (place: number) => boolean = () => false,
): Features {
  const found: Features = { screen: start, columns: [], steps: [], gain: 0 };
  const { length } = start.rows;
  const taken = new Set<Float64Array>();

  function tryWaves(waves: Float64Array[]): void {
    const fresh = waves.filter((wave) => !taken.has(wave));
    if (fresh.length === 0 || taken.size + fresh.length > length / 2) return;
    const gain = found.screen.gain(fresh);
    if (!(gain > 0)) return;
    for (const wave of fresh) taken.add(wave);
    found.columns.push(...fresh);
    found.screen = found.screen.with(fresh, 'flat');
    found.gain += gain;
  }

  function trySeasons(): void {
    for (const harmonics of seasons) {
      harmonics.forEach(tryWaves);
      // A jagged pattern is spread over its harmonics, each of which may be too weak alone.
      if (harmonics.length <= 12) tryWaves(harmonics.flat());
    }
  }

  function tryEvent(): boolean {
    const steps = found.screen.odds('step');
    const pulses = found.screen.odds('pulse').map((odds, place) => (isSpared(place) ? -Infinity : odds));
    const [step, pulse] = [Math.max(...steps), Math.max(...pulses)];
    const gain = Math.max(logSumExp(steps), pulse);
    if (!(gain > plainOdds)) return false;
    const isStep = gain > pulse;
    const place = isStep ? steps.indexOf(step) : pulses.indexOf(pulse);
    const column = indicator(length, place, isStep ? length : place + 1);
    if (isStep) found.steps.push(place);
    else found.columns.push(column);
    found.screen = found.screen.with([column], 'flat');
    found.gain += gain;
    return true;
  }

  trySeasons();
  let events = 0;
  while (events < Math.min(mostEvents, length / 8) && tryEvent()) events++;
  if (events > 0) trySeasons();
  return found;
}
