import { longDot, zeros, type Matrix } from '../../../math/matrix.ts';
import { sum } from '../../../math/summary.ts';
import { bandTimes, type Precision } from './precision.ts';
import { columnByRow, type Term } from './term.ts';

/** Generalised least squares for the shared terms, before their priors. */
export interface NormalEquations {
  /** Its lower triangle. */
  gram: Matrix;
  information: number[];
  squares: number;
}

const phaseCount = ({ columns }: Term) => columns[0].values.length;

function phasesAt(phases: Int32Array, rows: Int32Array, count: number): Int32Array {
  const picked = new Int32Array(count);
  for (let i = 0; i < count; i++) picked[i] = phases[rows[i]];
  return picked;
}

/** Each column's product with values that stand at the given rows. */
function productsWith(term: Term, values: Float64Array, rows?: Int32Array): number[] {
  const { phases, columns } = term;
  const at = rows ? phasesAt(phases, rows, values.length) : phases;
  if (values.length <= phaseCount(term)) {
    return columns.map((column) => {
      let total = 0;
      for (let i = 0; i < values.length; i++) total += values[i] * column.values[at[i]];
      return total;
    });
  }
  const byPhase = new Float64Array(phaseCount(term));
  for (let i = 0; i < values.length; i++) byPhase[at[i]] += values[i];
  return columns.map((column) => longDot(byPhase, column.values));
}

/** The band summed by pairs of phases, which spares a wide term a pass over the rows for each column. */
function productsByPhase(one: Term, other: Term, { used, band, depth }: Precision): Matrix {
  const width = phaseCount(other);
  const table = new Float64Array(phaseCount(one) * width);
  for (let i = 0; i < used.length; i++) {
    for (let lag = 0; lag < depth && lag <= i; lag++) {
      const row = used[i];
      const earlier = used[i - lag];
      const entry = band[i * depth + lag];
      table[one.phases[row] * width + other.phases[earlier]] += entry;
      if (lag) table[one.phases[earlier] * width + other.phases[row]] += entry;
    }
  }
  const [lines, places] = [0, 1].map(() => new Int32Array(Math.min(table.length, 2 * band.length)));
  let count = 0;
  // The entries that are not zero move to the front.
  for (let line = 0, at = 0; at < table.length; line++) {
    for (let place = 0; place < width; place++, at++) {
      if (table[at] === 0) continue;
      lines[count] = line;
      places[count] = place;
      table[count++] = table[at];
    }
  }
  return one.columns.map(({ values }) => {
    const byPhase = new Float64Array(width);
    for (let i = 0; i < count; i++) byPhase[places[i]] += table[i] * values[lines[i]];
    return other.columns.map((column) => longDot(byPhase, column.values));
  });
}

export function normalEquations(terms: Term[], response: Float64Array, precision: Precision): NormalEquations {
  const rows = response.length;
  const size = sum(terms.map(({ columns }) => columns.length));
  const gram = Array.from({ length: size }, (_, i) => zeros(i + 1));
  const firsts = terms.map((_, t) => sum(terms.slice(0, t).map(({ columns }) => columns.length)));
  const banded = new Map<Term, Float64Array[]>();

  /** A row of products for each column of the first term. */
  function productsOf(one: Term, other: Term): Matrix {
    if (phaseCount(one) * phaseCount(other) < 2 * rows * one.columns.length)
      return productsByPhase(one, other, precision);
    const columns =
      banded.get(one) ?? one.columns.map(({ values }) => bandTimes(precision, columnByRow(one, values, rows)));
    banded.set(one, columns);
    return columns.map((column) => productsWith(other, column));
  }

  for (let a = 0; a < terms.length; a++) {
    for (let b = 0; b <= a; b++) {
      const [narrow, wide] = terms[a].columns.length < terms[b].columns.length ? [a, b] : [b, a];
      productsOf(terms[narrow], terms[wide]).forEach((products, i) =>
        products.forEach((product, j) => {
          const one = firsts[narrow] + i;
          const other = firsts[wide] + j;
          gram[Math.max(one, other)][Math.min(one, other)] = product;
        }),
      );
    }
  }

  const weighted = bandTimes(precision, response);
  const information = terms.flatMap((term) => productsWith(term, weighted));
  let squares = longDot(response, weighted);
  const overlaps = new Float64Array(size);
  for (const { from, values } of precision.absorbed) {
    const covered = precision.used.subarray(from);
    terms.forEach((term, t) => overlaps.set(productsWith(term, values, covered), firsts[t]));
    let own = 0;
    for (let i = 0; i < values.length; i++) own += values[i] * response[covered[i]];
    squares -= own * own;
    for (let i = 0; i < size; i++) {
      const line = gram[i];
      information[i] -= own * overlaps[i];
      for (let j = 0; j <= i; j++) line[j] -= overlaps[i] * overlaps[j];
    }
  }
  return { gram, information, squares };
}
