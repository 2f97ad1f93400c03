import { mean, sum, variance } from '../../../math/summary.ts';
import type { Form, Trend } from '../form.ts';
import { sampleTime, type Sample } from '../sample.ts';
import { rowTerm, type Term } from './term.ts';

/** A straight line through the values, by row and on through the forecast. It stays above `floor`, near which values count for more. */
function straightLine(sample: Sample, floor: number): Float64Array {
  const { values, rows } = sample;
  const time = sampleTime(sample);
  const least = (mean(values) - floor) / 50;
  let line = time.map(() => mean(values));
  for (let round = 0; round < 4; round++) {
    const weights = line.subarray(0, rows).map((value) => 1 / (value - floor));
    const average = (of: (row: number) => number) => sum(weights.map((weight, row) => weight * of(row))) / sum(weights);
    const [when, level] = [average((row) => time[row]), average((row) => values[row])];
    const slope = average((row) => (time[row] - when) * values[row]) / average((row) => (time[row] - when) ** 2);
    line = time.map((own) => Math.max(floor + least, level + slope * (own - when)));
  }
  return line;
}

/**
 * The shared trend of each kind. `rise` is the prior spread of its rise over the sample. On a scale that bends a line,
 * `bent` gives that scale and the value at which it ends.
 */
export function trendTerms(
  sample: Sample,
  rise: number,
  bent?: { forward(value: number): number; floor: number },
): Map<Trend, Term[]> {
  const time = sampleTime(sample);
  const terms = new Map<Trend, Term[]>([
    ['none', []],
    ['straight', [rowTerm('trend', 'a trend', 'trend', [{ values: time, variance: rise ** 2 }])]],
  ]);
  if (!bent) return terms;
  const line = straightLine(sample, bent.floor);
  // Over less than a doubling, the two kinds of trend are much the same.
  if (Math.abs(Math.log((line[0] - bent.floor) / (line[sample.rows - 1] - bent.floor))) < Math.LN2) return terms;
  const curve = line.map(bent.forward);
  const [centre, spread] = [mean(curve.subarray(0, sample.rows)), Math.sqrt(variance(curve.subarray(0, sample.rows)))];
  const columns = [
    { values: time, variance: (rise / 8) ** 2 },
    { values: curve.map((value) => (value - centre) / spread), variance: (rise / 2.5) ** 2 },
  ];
  return terms.set('linear', [rowTerm('trend', 'a trend', 'trend', columns)]);
}

/** Everything that a form's regimes share: its trend, the predictors and its seasons. */
export const termsOf = (
  { trends, sample }: { trends: Map<Trend, Term[]>; sample: Sample },
  { trend, seasons }: Form,
): Term[] => [...(trends.get(trend) ?? []), ...(sample.predictors ? [sample.predictors] : []), ...seasons];
