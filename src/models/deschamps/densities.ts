import type { Design } from '../../series/design.ts';

const stepsPerUnit = 256;
/** A row that lies further below a component's peak is as good as impossible there. Its density is held at this drop. */
const largestDrop = 200;
const decays = Float64Array.from({ length: largestDrop * stepsPerUnit + 1 }, (_, i) => Math.exp(-i / stepsPerUnit));

/** exp(−drop) to ten digits, from a table and a short series, which is several times faster than `Math.exp`. */
function decay(drop: number): number {
  if (!(drop < largestDrop)) return decays[largestDrop * stepsPerUnit];
  const step = (drop * stepsPerUnit) | 0;
  const rest = step / stepsPerUnit - drop;
  return decays[step] * (1 + rest * (1 + rest * (1 / 2 + rest * (1 / 6))));
}

/** Every row's density in every component, without the factor 1 / √2π. All the moves of a sweep share them. */
export class Densities {
  /** A component's slot times `height`, plus a row, is a place in `values`. */
  readonly height: number;
  /** Replaced when a slot is filled beyond its end. */
  values = new Float64Array(0);
  private readonly stride: number;
  /** The design's, in groups of four rows whose entries take turns. */
  private readonly groups: Float64Array;
  /** For two components in turns, the weights on a row that give its shock in units of σ√2. */
  private readonly contrasts: Float64Array;

  constructor({ regressors, rows, table }: Design) {
    const stride = (this.stride = regressors.length + 1);
    this.height = 4 * Math.ceil(rows / 4);
    this.contrasts = new Float64Array(2 * stride);
    this.groups = new Float64Array(this.height * stride);
    for (let row = 0; row < rows; row++)
      for (let i = 0; i < stride; i++) this.groups[(row & ~3) * stride + 4 * i + (row & 3)] = table[row * stride + i];
  }

  fillAll(components: number[][]): void {
    for (let slot = 1; slot < components.length; slot += 2)
      this.fillTwo(slot - 1, components[slot - 1], components[slot]);
    if (components.length % 2) this.fill(components.length - 1, components[components.length - 1]);
  }

  fill(slot: number, component: number[]): void {
    const { stride, height, groups, contrasts } = this;
    const values = this.reaching(slot);
    const peak = this.setContrast(0, component);
    // `| 0` spares each index its test for overflow.
    for (let to = slot * height, end = to + height, at = 0; to < end; to = (to + 4) | 0) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let i = 0; i < 2 * stride; i = (i + 2) | 0, at = (at + 4) | 0) {
        const weight = contrasts[i];
        a += weight * groups[at];
        b += weight * groups[(at + 1) | 0];
        c += weight * groups[(at + 2) | 0];
        d += weight * groups[(at + 3) | 0];
      }
      values[to] = peak * decay(a * a);
      values[(to + 1) | 0] = peak * decay(b * b);
      values[(to + 2) | 0] = peak * decay(c * c);
      values[(to + 3) | 0] = peak * decay(d * d);
    }
  }

  /** Two neighbouring slots from one reading of the rows. */
  private fillTwo(slot: number, first: number[], second: number[]): void {
    const { stride, height, groups, contrasts } = this;
    const values = this.reaching(slot + 1);
    const peak0 = this.setContrast(0, first);
    const peak1 = this.setContrast(1, second);
    for (let to = slot * height, end = to + height, at = 0; to < end; to = (to + 4) | 0) {
      let a0 = 0;
      let b0 = 0;
      let c0 = 0;
      let d0 = 0;
      let a1 = 0;
      let b1 = 0;
      let c1 = 0;
      let d1 = 0;
      for (let i = 0; i < 2 * stride; i = (i + 2) | 0, at = (at + 4) | 0) {
        const weight0 = contrasts[i];
        const weight1 = contrasts[(i + 1) | 0];
        const a = groups[at];
        a0 += weight0 * a;
        a1 += weight1 * a;
        const b = groups[(at + 1) | 0];
        b0 += weight0 * b;
        b1 += weight1 * b;
        const c = groups[(at + 2) | 0];
        c0 += weight0 * c;
        c1 += weight1 * c;
        const d = groups[(at + 3) | 0];
        d0 += weight0 * d;
        d1 += weight1 * d;
      }
      const next = (to + height) | 0;
      values[to] = peak0 * decay(a0 * a0);
      values[(to + 1) | 0] = peak0 * decay(b0 * b0);
      values[(to + 2) | 0] = peak0 * decay(c0 * c0);
      values[(to + 3) | 0] = peak0 * decay(d0 * d0);
      values[next] = peak1 * decay(a1 * a1);
      values[(next + 1) | 0] = peak1 * decay(b1 * b1);
      values[(next + 2) | 0] = peak1 * decay(c1 * c1);
      values[(next + 3) | 0] = peak1 * decay(d1 * d1);
    }
  }

  /** Returns the component's peak density. */
  private setContrast(turn: number, component: number[]): number {
    const width = this.stride - 1;
    const peak = 1 / Math.sqrt(component[width]);
    for (let i = 0; i <= width; i++)
      this.contrasts[2 * i + turn] = (i < width ? -component[i] : 1) * peak * Math.SQRT1_2;
    return peak;
  }

  /** The values, with room for this slot. */
  private reaching(slot: number): Float64Array {
    if (this.values.length < (slot + 1) * this.height) {
      const larger = new Float64Array(2 * (slot + 1) * this.height);
      larger.set(this.values);
      this.values = larger;
    }
    return this.values;
  }

  /** Writes the running totals of weight times density at a row, slot by slot, and returns the last. */
  accumulate(row: number, weights: Float64Array, count: number, totals: Float64Array): number {
    const { values, height } = this;
    let total = 0;
    for (let slot = 0, at = row; slot < count; slot++, at = (at + height) | 0)
      totals[slot] = total += weights[slot] * values[at];
    return total;
  }
}

/** How many of the running totals a point has passed. It has no branch, since the answer cannot be predicted. */
export function slotAt(point: number, totals: Float64Array, count: number): number {
  let slot = 0;
  for (let i = 0; i < count; i++) slot = (slot + Number(totals[i] <= point)) | 0;
  return slot;
}
