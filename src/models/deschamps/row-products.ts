import type { Design } from '../../series/design.ts';

/** Sums of z z′, with z a row's regressors and then its response. Each is packed by rows of its lower triangle. */
export class RowProducts {
  readonly size: number;
  private readonly stride: number;
  /** The design's, and then a row of zeros that pads a group of four. */
  private readonly table: Float64Array;
  /** Where the rows begin in the table, component by component, and where each component ends in that list. */
  private readonly members: Int32Array;
  private readonly ends: Int32Array;

  constructor({ regressors, rows, table }: Design) {
    const stride = (this.stride = regressors.length + 1);
    this.size = (stride * (stride + 1)) / 2;
    this.table = new Float64Array((rows + 1) * stride);
    this.table.set(table.subarray(0, rows * stride));
    this.members = new Int32Array(4 * rows);
    this.ends = new Int32Array(rows);
  }

  addRow(row: number, sums: Float64Array): void {
    const { stride, table } = this;
    for (let i = 0, at = 0, first = row * stride; i < stride; i++)
      for (let j = 0; j <= i; j++) sums[at++] += table[first + i] * table[first + j];
  }

  /** Adds each row to the sums of its component, which lie one after another, unless that is the one `skipped`. */
  addComponents(allocations: Int32Array, sizes: number[], skipped: number, sums: Float64Array): void {
    const { stride, members, ends } = this;
    let start = 0;
    sizes.forEach((size, own) => {
      ends[own] = start;
      start += 4 * Math.ceil(size / 4);
    });
    members.fill(allocations.length * stride, 0, start);
    for (let row = 0; row < allocations.length; row++)
      if (allocations[row] >= 0) members[ends[allocations[row]]++] = row * stride;
    for (let own = 0; own < sizes.length; own++)
      if (own !== skipped)
        for (let next = ends[own] - sizes[own]; next < ends[own]; next += 4) this.addFour(next, sums, own * this.size);
  }

  /** Four rows into two lines of the triangle at a time, which saves most of the traffic to memory. */
  private addFour(next: number, sums: Float64Array, to: number): void {
    const { stride, table, members } = this;
    const a = members[next];
    const b = members[next + 1];
    const c = members[next + 2];
    const d = members[next + 3];
    if (stride % 2) sums[to++] += table[a] * table[a] + table[b] * table[b] + table[c] * table[c] + table[d] * table[d];
    for (let i = stride % 2; i < stride; i += 2) {
      const a0 = table[a + i];
      const b0 = table[b + i];
      const c0 = table[c + i];
      const d0 = table[d + i];
      const a1 = table[a + i + 1];
      const b1 = table[b + i + 1];
      const c1 = table[c + i + 1];
      const d1 = table[d + i + 1];
      const below = to + i + 1;
      // `| 0` spares each index its test for overflow.
      for (let j = 0; j <= i; j++) {
        const aj = table[(a + j) | 0];
        const bj = table[(b + j) | 0];
        const cj = table[(c + j) | 0];
        const dj = table[(d + j) | 0];
        sums[(to + j) | 0] += a0 * aj + b0 * bj + c0 * cj + d0 * dj;
        sums[(below + j) | 0] += a1 * aj + b1 * bj + c1 * cj + d1 * dj;
      }
      sums[below + i + 1] += a1 * a1 + b1 * b1 + c1 * c1 + d1 * d1;
      to = below + i + 2;
    }
  }
}
