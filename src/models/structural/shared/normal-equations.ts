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

function dotAt(values: Float64Array, other: Float64Array, places: Int32Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] * other[places[i]];
  return total;
}

function totalsByPhase(values: Float64Array, phases: Int32Array, count: number): Float64Array {
  const totals = new Float64Array(count);
  for (let i = 0; i < values.length; i++) totals[phases[i]] += values[i];
  return totals;
}

/** Each column's product with values that stand at the given rows. */
function productsWith(term: Term, values: Float64Array, rows?: Int32Array): number[] {
  const { phases, columns } = term;
  const at = rows ? phasesAt(phases, rows, values.length) : phases;
  if (values.length <= phaseCount(term)) return columns.map((column) => dotAt(values, column.values, at));
  const byPhase = totalsByPhase(values, at, phaseCount(term));
  return columns.map((column) => longDot(byPhase, column.values));
}

/** All zeros between calls. Few of its cells are used, so making or scanning one would cost more than the sums. */
let pairTotals = new Float64Array();

/** A matrix's entries that are not zero. */
interface Sparse {
  lines: number[];
  places: number[];
  totals: Float64Array;
}

/** The band summed by pairs of phases, in a table of `height` lines and `width` places. */
function bandByPhase(
  one: Int32Array,
  other: Int32Array,
  height: number,
  width: number,
  { used, band, depth }: Precision,
): Sparse {
  if (pairTotals.length < height * width) pairTotals = new Float64Array(height * width);
  const table = pairTotals;
  const lines: number[] = [];
  const places: number[] = [];
  function add(line: number, place: number, entry: number): void {
    if (table[line * width + place] === 0) {
      lines.push(line);
      places.push(place);
    }
    table[line * width + place] += entry;
  }
  for (let i = 0; i < used.length; i++) {
    for (let lag = 0; lag < depth && lag <= i; lag++) {
      const entry = band[i * depth + lag];
      if (entry === 0) continue;
      add(one[used[i]], other[used[i - lag]], entry);
      if (lag) add(one[used[i - lag]], other[used[i]], entry);
    }
  }
  const totals = new Float64Array(lines.length);
  for (let i = 0; i < totals.length; i++) {
    totals[i] = table[lines[i] * width + places[i]];
    table[lines[i] * width + places[i]] = 0;
  }
  return { lines, places, totals };
}

function multiplyInto(product: Float64Array, values: Float64Array, { lines, places, totals }: Sparse): void {
  product.fill(0);
  for (let i = 0; i < totals.length; i++) product[places[i]] += totals[i] * values[lines[i]];
}

/** Summing the band by phases spares a wide term a pass over the rows for each column. */
function productsByPhase(one: Term, other: Term, precision: Precision): Matrix {
  const band = bandByPhase(one.phases, other.phases, phaseCount(one), phaseCount(other), precision);
  const byPhase = new Float64Array(phaseCount(other));
  return one.columns.map(({ values }, j) => {
    multiplyInto(byPhase, values, band);
    // A term's products with itself are symmetric.
    return (one === other ? other.columns.slice(0, j + 1) : other.columns).map((column) =>
      longDot(byPhase, column.values),
    );
  });
}

/** Takes out one direction, given its products with each column and with the response. */
function absorb(gram: Matrix, information: number[], overlaps: Float64Array, own: number): void {
  for (let i = 0; i < overlaps.length; i++) {
    const line = gram[i];
    information[i] -= own * overlaps[i];
    for (let j = 0; j <= i; j++) line[j] -= overlaps[i] * overlaps[j];
  }
}

export function normalEquations(terms: Term[], response: Float64Array, precision: Precision): NormalEquations {
  const rows = response.length;
  const size = sum(terms.map(({ columns }) => columns.length));
  const gram = Array.from({ length: size }, (_, i) => zeros(i + 1));
  const firsts = terms.map((_, t) => sum(terms.slice(0, t).map(({ columns }) => columns.length)));
  const banded = new Map<Term, Float64Array[]>();

  /** A row of products for each column of the first term. With itself, a row may stop at the diagonal. */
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
    const own = dotAt(values, response, covered);
    squares -= own * own;
    absorb(gram, information, overlaps, own);
  }
  return { gram, information, squares };
}
