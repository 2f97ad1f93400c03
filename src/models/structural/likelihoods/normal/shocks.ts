import { logTwoPi } from '../../../../math/special.ts';
import { sum } from '../../../../math/summary.ts';
import { place } from '../../../../regimes/continuing.ts';
import { fitTypicalVariance } from '../../../../regimes/variance-mixture.ts';
import { leastGap, Whitening } from '../../../../regimes/whitening.ts';
import type { DrawnRegime } from '../../form.ts';
import { logOutlierDensity, logOutlierOdds, withoutLongRuns, type Outliers } from '../outliers.ts';
import type { NormalConditional } from './conditional.ts';
import { fitShortLags } from './short-lags.ts';
import { fitTails, normalScales, shockLaw, tailWeight } from './tails.ts';
import { fitMultiples } from './variance-multiples.ts';

/** All that the regimes' shocks have in common. Arrays are by row. */
export interface Shocks {
  whitening: Whitening;
  outliers: Outliers;
  /** With these weights and constants, a normal density is a lower bound on the true one that is tight at this fit. */
  weights: Float64Array;
  logConstants: Float64Array;
  /** Of each row's regime, and of a typical one. */
  variances: Float64Array;
  noise: number;
  /** Where the variance varies within a regime, its multiples, running on through the forecast, and the reasons in words. */
  multiples?: Float64Array;
  words: string[];
  degrees: number;
  logOccam: number;
}

/** The last row stays in even as an outlier, since a break may claim it. */
export const usedRows = (present: number[], outliers: Outliers): Int32Array =>
  new Int32Array(outliers.size ? present.filter((row, i) => !outliers.has(row) || i === present.length - 1) : present);

/** Each row less its regime's line. */
export function deviationsOf(conditional: NormalConditional, regimes: DrawnRegime[]): Float64Array {
  const deviations = new Float64Array(conditional.response.length);
  for (const { start, end, parameters } of regimes)
    for (let row = start; row < end; row++)
      deviations[row] = conditional.response[row] - conditional.lineAt(parameters, row);
  return deviations;
}

/** The rows that are likelier to be outliers than not, each judged against its neighbours in its regime. */
function oddRows(
  conditional: NormalConditional,
  regimes: DrawnRegime[],
  deviations: Float64Array,
  aside: Set<number>,
  pooled: boolean,
): Outliers {
  const { present, floors, sample } = conditional.data;
  const { multiples, degrees, whitening, noise } = conditional.shocks;
  const { persistence, marginalWeight } = whitening.memory;
  const kept = 1 - persistence * persistence;
  const logShock = shockLaw(degrees);
  const logOddsIfAside = logOutlierOdds(Math.max(0, aside.size - 1), present.length);
  const logOddsIfNot = logOutlierOdds(aside.size, present.length);
  const found: Outliers = new Map();
  for (let from = 0, j = 0; j < regimes.length; j++) {
    const { end, parameters } = regimes[j];
    let to = from;
    while (present[to] < end) to++;
    for (let i = from; i < to; i++) {
      const row = present[i];
      let precision = -kept;
      let information = 0;
      for (let step = -1; step <= 1; step += 2) {
        let other = i + step;
        while (aside.size > 0 && aside.has(present[other])) other += step;
        const gap =
          other >= from && other < to ? Math.abs(sample.elapsed[present[other]] - sample.elapsed[row]) : Infinity;
        const carried = gap === 1 ? persistence : persistence ** Math.max(leastGap, gap);
        precision += kept / (1 - carried * carried);
        if (carried) information += (kept * carried * deviations[present[other]]) / (1 - carried * carried);
      }
      const variance =
        ((pooled ? noise : parameters[place.variance]) * (multiples?.[row] ?? 1)) / marginalWeight + floors[row];
      const gap = deviations[row] - information / precision;
      const square = (gap * gap * precision) / variance;
      if (square < 6) continue;
      const logDensity = logOutlierDensity(gap, Math.sqrt(variance));
      const logPriorOdds = aside.has(row) ? logOddsIfAside : logOddsIfNot;
      const logOdds = logPriorOdds + logDensity - logShock(square) - Math.log(precision / variance) / 2;
      if (logOdds > 0) found.set(row, { logDensity, chance: 1 / (1 + Math.exp(-logOdds)) });
    }
    from = to;
  }
  return found;
}

function findOutliers(
  conditional: NormalConditional,
  regimes: DrawnRegime[],
  deviations: Float64Array,
  excursions: number[],
  pooled: boolean,
): Outliers {
  const { present } = conditional.data;
  const { outliers, whitening } = conditional.shocks;
  const { persistence } = whitening.memory;
  const aside = new Set([...outliers.keys(), ...excursions]);
  const found = oddRows(conditional, regimes, deviations, aside, pooled);
  // With memory, a spike makes its neighbours look odd too. They wait until it has been set aside.
  const isOutshone = (row: number) =>
    persistence > 0 &&
    !aside.has(row) &&
    [row - 1, row + 1].some(
      (other) => !aside.has(other) && (found.get(other)?.logDensity ?? Infinity) < (found.get(row)?.logDensity ?? 0),
    );
  const settled = new Set(withoutLongRuns([...found.keys()].filter((row) => !isOutshone(row))));
  // Enough rows must be left to fit.
  return new Map(settled.size > present.length / 3 ? [] : [...found].filter(([row]) => settled.has(row)));
}

/** What is new in each used row. A regime's first row is measured from the regime before, as it would be without the break. */
export function innovationsOf(
  conditional: NormalConditional,
  whitening: Whitening,
  regimes: DrawnRegime[],
  deviations: Float64Array,
) {
  const { used, carried, scales } = whitening;
  const innovations = whitening.innovations(deviations);
  const places = whitening.placesOf(deviations.length);
  const firsts = new Int32Array(used.length);
  const filled = regimes.filter(({ start, end }) => places[start] < places[end]);
  filled.forEach(({ start, end }, j) => {
    const first = places[start];
    firsts.fill(first, first, places[end]);
    if (j === 0) return;
    const deviation = conditional.response[used[first]] - conditional.lineAt(filled[j - 1].parameters, used[first]);
    innovations[first] = (deviation - carried[first] * deviations[used[first - 1]]) * scales[first];
  });
  const spans = filled.map(({ start, end }): [number, number] => [places[start] + 1, places[end]]);
  return { innovations, firsts, filled, spans };
}

// Each loop over the rows is a small function of its own, which the engine compiles far sooner than `weighShocks`.

/** Of the first `counted` used rows. Any other has none. */
function precisionsOf(used: Int32Array, counted: number, { weights, variances }: Shocks): Float64Array {
  const precisions = new Float64Array(used.length);
  for (let i = 0; i < counted; i++) precisions[i] = weights[used[i]] / variances[used[i]];
  return precisions;
}

/** Each squared shock, with what rounding and doubt about the shared terms add to it. */
function expectedSquares(
  whitening: Whitening,
  innovations: Float64Array,
  firsts: Int32Array,
  floors: Float64Array,
  { variances, multiples }: Shocks,
  meanLeverage: number,
): Float64Array {
  const { used } = whitening;
  const squares = new Float64Array(used.length);
  for (let i = 0; i < used.length; i++) {
    const row = used[i];
    const shock = whitening.shock(innovations, i, firsts[i]);
    squares[i] = shock * shock + floors[row] + meanLeverage * variances[row] * (multiples?.[row] ?? 1);
  }
  return squares;
}

/** As multiples of their variances. A regime's first row and an outlier count as ordinary. */
function standardSquares(squares: Float64Array, variances: Float64Array, firsts: Int32Array, counted: number) {
  const standard = new Float64Array(squares.length).fill(1);
  for (let i = 0; i < counted; i++) if (i > firsts[i]) standard[i] = squares[i] / variances[i];
  return standard;
}

function divideByRow(squares: Float64Array, used: Int32Array, multiples: Float64Array): void {
  for (let i = 0; i < used.length; i++) squares[i] /= multiples[used[i]];
}

/** The `weights` and `logConstants` of `Shocks`. Each square is multiplied by its weight under the tails. */
function weighTails(
  squares: Float64Array,
  scales: Float64Array,
  used: Int32Array,
  rows: number,
  degrees: number,
  multiples?: Float64Array,
) {
  const weights = new Float64Array(rows);
  const logConstants = new Float64Array(rows);
  const logShock = shockLaw(degrees);
  for (let i = 0; i < used.length; i++) {
    const row = used[i];
    const square = i ? squares[i] / scales[i] : 1;
    const weight = tailWeight(square, degrees);
    weights[row] = weight / (multiples?.[row] ?? 1);
    logConstants[row] =
      logShock(square) + (weight * square + logTwoPi - (multiples ? Math.log(multiples[row]) : 0)) / 2;
    squares[i] *= weight;
  }
  return { weights, logConstants };
}

/** Refits outliers, short lags, seasonal spreads, tails and the typical variance to the given regimes. */
export function weighShocks(
  conditional: NormalConditional,
  regimes: DrawnRegime[],
  excursions: number[],
  pooled: boolean,
): Shocks {
  const { data, form, shared, shocks: old } = conditional;
  const { rows, elapsed } = data.sample;
  const deviations = deviationsOf(conditional, regimes);
  const outliers = findOutliers(conditional, regimes, deviations, excursions, pooled);
  const used = usedRows(data.present, outliers);
  const plain = new Whitening(used, elapsed, old.whitening.memory);
  const { innovations, firsts, filled, spans } = innovationsOf(conditional, plain, regimes, deviations);
  const muted = outliers.get(used[used.length - 1]);
  const lastSpan = spans[spans.length - 1];
  if (muted) lastSpan[1] = Math.max(lastSpan[0], used.length - 1);
  // No other outlier is among the used rows.
  const counted = muted ? used.length - 1 : used.length;

  const precisions = precisionsOf(used, counted, old);
  const shortLags = fitShortLags(plain, innovations, precisions, firsts);
  const whitening = new Whitening(used, elapsed, shortLags.memory);
  const meanLeverage = shared.effectiveCount / used.length;
  const squares = expectedSquares(whitening, innovations, firsts, data.floors, old, meanLeverage);

  const inside = (i: number) => i > firsts[i] && i < counted;
  const judged = pooled ? squares.filter((_, i) => inside(i)) : squares;
  const judgedSpans: [number, number][] = pooled ? [[0, judged.length]] : spans;
  const scaleByPlace = (scales: number[]) => {
    const byPlace = new Float64Array(used.length).fill(scales[scales.length - 1]);
    // A first row goes with the regime before it, like its innovation.
    if (!pooled) spans.forEach(([from, to], j) => byPlace.fill(scales[j], from, to + 1));
    return byPlace;
  };
  const rough = scaleByPlace(normalScales(judged, judgedSpans, old.noise));
  const standard = standardSquares(squares, rough, firsts, counted);
  const { multiples, logOccam, words } = fitMultiples(
    form.seasons,
    { used, squares: standard, variances: rough, floors: data.floors },
    elapsed.length,
  );
  if (multiples) divideByRow(squares, used, multiples);
  const tails = fitTails(pooled ? squares.filter((_, i) => inside(i)) : squares, judgedSpans, old.noise);
  const scales = scaleByPlace(tails.scales);

  const { weights, logConstants } = weighTails(squares, scales, used, rows, tails.degrees, multiples);
  if (muted) [weights[used[used.length - 1]], logConstants[used[used.length - 1]]] = [0, muted.logDensity];
  const scatters = spans.map(([from, to]) => ({
    count: to - from,
    squares: sum(squares.subarray(from, to)),
  }));
  const typical = fitTypicalVariance(scatters);
  const variances = new Float64Array(rows).fill(typical.noise);
  filled.forEach(({ start, end }, j) => {
    const { count, squares: total } = scatters[j];
    if (!pooled) variances.fill((total + 0.8 * typical.noise) / (count + 0.8), start, end);
  });
  return {
    whitening,
    outliers,
    weights,
    logConstants,
    variances,
    noise: typical.noise,
    multiples,
    words,
    degrees: tails.degrees,
    logOccam: shortLags.logOccam + logOccam + tails.logOccam + typical.logOccam,
  };
}
