import { mean, range } from '../../../math/summary.ts';
import type { Cycle } from '../../../series/cycles.ts';

/** Regressors that all regimes share. A row looks its values up by its phase, so a long series costs no more memory. */
export interface Term {
  id: string;
  /** In words, such as “a weekly pattern”. */
  name: string;
  role: 'season' | 'trend' | 'predictor';
  /** By row, running on through the forecast. */
  phases: Int32Array;
  /** For each coefficient, its value at each phase and its prior variance. */
  columns: { values: Float64Array; variance: number; harmonic?: number }[];
  /** Of a season, one for each phase. */
  labels?: string[];
  cycle?: Cycle;
  /** The id of the season whose steady change it is. */
  drifts?: string;
  /** The log prior probability of what was chosen in making it. */
  logPrior: number;
}

/** A term whose columns are given row by row. */
export function rowTerm(id: string, name: string, role: Term['role'], columns: Term['columns']): Term {
  return { id, name, role, columns, phases: Int32Array.from(columns[0].values, (_, row) => row), logPrior: 0 };
}

/** The sines and cosines of all of a cycle's harmonics, each with a vague prior. They average zero over the cycle. */
export function harmonicTerm(cycle: Cycle): Term {
  const { id, name, labels, phases, harmonics } = cycle;
  const count = labels.length;
  const wave = (harmonic: number, shape: (angle: number) => number) => {
    const values = Float64Array.from(range(0, count + 1), (phase) =>
      phase < count ? shape((2 * Math.PI * harmonic * phase) / count) : 0,
    );
    const share = harmonic === 0 ? mean(phases.map((phase) => values[phase])) : 0;
    return { values: values.map((value) => value - share), variance: 1, harmonic };
  };
  const columns = harmonics.flatMap((harmonic) => [
    wave(harmonic, Math.cos),
    ...(harmonic > 0 && 2 * harmonic < count ? [wave(harmonic, Math.sin)] : []),
  ]);
  return { id, name, role: 'season', phases, columns, labels, cycle, logPrior: 0 };
}

/** One column, for the first `length` rows. */
export function columnByRow({ phases }: Term, values: Float64Array, length = phases.length): Float64Array {
  const byRow = new Float64Array(length);
  for (let row = 0; row < length; row++) byRow[row] = values[phases[row]];
  return byRow;
}

/** The term's effect at each phase. */
export function effectByPhase({ columns }: Term, coefficients: number[]): Float64Array {
  const effect = new Float64Array(columns[0].values.length);
  columns.forEach(({ values }, j) => {
    for (let phase = 0; phase < effect.length; phase++) effect[phase] += coefficients[j] * values[phase];
  });
  return effect;
}

/** The summed effect at each of the first `length` rows of those terms that `counts`. */
export function effectByRow(
  terms: Term[],
  coefficients: number[][],
  length: number,
  counts: (term: Term) => boolean = () => true,
): Float64Array {
  const total = new Float64Array(length);
  terms.forEach((term, i) => {
    if (!counts(term)) return;
    const effect = effectByPhase(term, coefficients[i]);
    for (let row = 0; row < length; row++) total[row] += effect[term.phases[row]];
  });
  return total;
}
