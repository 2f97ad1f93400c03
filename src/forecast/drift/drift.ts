import type { Random } from '../../math/random.ts';
import { normalise } from '../../math/special.ts';
import { range } from '../../math/summary.ts';
import { integrate, type Posterior } from './importance.ts';
import { isSeasonal, measureSizes, parameterCount, parametersAt } from './prior.ts';
import { type Filtered, runFilter } from './robust-filter.ts';
import { estimateLongSeason, longestFilteredPeriod, noSeason, seasonBasis } from './season.ts';

export interface DriftData {
  /** Evenly spaced rows in any units, with NaN for a missing one. At least one must be present. */
  values: Float64Array;
  /** The whole rows in a seasonal cycle. A slowly changing pattern of that length is weighed against having none. */
  period?: number;
}

/** Equally weighted normals. */
export interface DriftStep {
  centres: Float64Array;
  spreads: Float64Array;
}

export interface DriftFit {
  /** The approximate log density of the present values from `firstRow` on, given the first of them, in their units. */
  logEvidence: number;
  /** The row that the evidence is conditional on. A Jacobian must cover the present rows after it, and no others. */
  firstRow: number;
  /** One entry for each step after the last row. A draw keeps its parameters across steps, but is not a path. */
  ahead(horizon: number, drawCount: number, random: Random): DriftStep[];
  /** Equally likely paths. */
  paths(horizon: number, drawCount: number, random: Random): Float64Array[];
}

/** In units of a typical surprise, so that its square stays finite. */
const largestValue = 1e100;
/** The scale goes on changing, so a long past never makes it certain. */
const mostForecastDegrees = 10;

interface Member extends Filtered {
  /** The season of the coming rows, where it was taken out before filtering. */
  pattern?: Float64Array;
}

/** The first present row among the latest ones. It depends on where the gaps are, and not on the values. */
function firstRowUsed(values: Float64Array, period: number): number {
  const earliest = values.length - Math.max(600, 8 * period);
  let first = -1;
  // Long gaps must not leave too few values.
  for (let row = values.length - 1, count = 0; row >= 0 && (row >= earliest || count < 30); row--) {
    if (Number.isNaN(values[row])) continue;
    first = row;
    count++;
  }
  if (first < 0) throw new RangeError('A forecast needs at least one value, and all are missing.');
  return first;
}

/** Shares the draws among the fits by systematic resampling, and gives each draw its scale. */
function shareDraws({ fits, weights }: Posterior<Member>, drawCount: number, random: Random) {
  let position = random.uniform();
  let to = 0;
  return fits.flatMap((fit, index) => {
    const from = to;
    position += weights[index] * drawCount;
    to = index === fits.length - 1 ? drawCount : Math.min(drawCount, Math.floor(position));
    const degrees = Math.min(mostForecastDegrees, fit.degrees);
    const scales = range(from, to).map(() => fit.scale / random.gamma(degrees / 2, degrees / 2));
    return to > from ? [{ fit, from, to, scales }] : [];
  });
}

const seasonAt = ({ pattern }: Member, step: number) => (pattern ? pattern[step % pattern.length] : 0);

function drawAhead(
  posterior: Posterior<Member>,
  { origin, unit }: { origin: number; unit: number },
  horizon: number,
  drawCount: number,
  random: Random,
): DriftStep[] {
  const steps = range(0, horizon).map(() => ({
    centres: new Float64Array(drawCount),
    spreads: new Float64Array(drawCount),
  }));
  for (const { fit, from, to, scales } of shareDraws(posterior, drawCount, random)) {
    const filter = fit.filter.copy();
    for (const [step, { centres, spreads }] of steps.entries()) {
      filter.advance();
      centres.fill(origin + unit * (filter.centre + seasonAt(fit, step)), from, to);
      for (let draw = from; draw < to; draw++) spreads[draw] = unit * Math.sqrt(scales[draw - from] * filter.variance);
    }
  }
  return steps;
}

/** A forecasting model of gradual change: a structural time series model, averaged over its parameters. */
export function fitDrift({ values, period = 1 }: DriftData): DriftFit {
  const firstRow = firstRowUsed(values, period);
  const latest = values.subarray(firstRow);
  const sizes = measureSizes(latest, period);
  const [origin, unit] = [latest[0], sizes.surprise];
  const standardised = latest.map((value) => Math.max(-largestValue, Math.min(largestValue, (value - origin) / unit)));
  const isLong = period > longestFilteredPeriod;
  const basis = isLong ? noSeason : seasonBasis(period);
  const longSeason = isLong ? estimateLongSeason(standardised, period) : undefined;

  // A long series gets fewer points, to bound the work.
  const pointCount = Math.max(100, Math.min(500, 36_000 / latest.length));
  const posterior = integrate(parameterCount, pointCount, (point): Member => {
    const parameters = parametersAt(point, sizes, basis);
    if (!longSeason || !isSeasonal(point)) return runFilter(standardised, parameters);
    return { ...runFilter(longSeason.adjusted, parameters), pattern: longSeason.next };
  });
  const scoredCount = latest.filter((value) => !Number.isNaN(value)).length - 1;
  return {
    logEvidence: posterior.logEvidence - scoredCount * Math.log(unit),
    firstRow,
    ahead: (horizon, drawCount, random) => drawAhead(posterior, { origin, unit }, horizon, drawCount, random),
    paths: (horizon, drawCount, random) =>
      shareDraws(posterior, drawCount, random).flatMap(({ fit, scales }) =>
        fit.filter
          .drawPaths(horizon, scales, random)
          .map((path) => path.map((value, step) => origin + unit * (value + seasonAt(fit, step)))),
      ),
  };
}

/**
 * The weights of forecasts made on several scales, from log evidences that include their Jacobians. No scale is the
 * true one, and one-step fit overstates how far one will lead at longer horizons, so the evidence is tempered.
 */
export function scaleWeights(logEvidences: number[]): number[] {
  return normalise(logEvidences.map((logEvidence) => logEvidence / 4));
}
