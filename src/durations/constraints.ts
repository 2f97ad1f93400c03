export interface Knowledge {
  /** No regime is shorter, unless a known break or the end of the sample cuts it off. */
  shortest?: number;
  /** Rows at which a break is certain. */
  known?: number[];
  /** Ranges [from, to) of rows at which no other break is allowed. */
  closed?: [number, number][];
}

/** The rows at which a break must or cannot fall. After the sample, that is what has been announced. */
export class Constraints {
  readonly shortest: number;
  readonly known: number[];
  /** The known breaks after the sample. */
  readonly announced: number[];
  /** The sample's maximal ranges [from, to) in which no break can fall. */
  readonly closed: [number, number][] = [];
  /** For each row, the first known break after it; `rows` if there is none. */
  readonly nextKnown: Int32Array;
  private readonly status: Int8Array;

  constructor(
    readonly rows: number,
    { shortest = 1, known = [], closed = [] }: Knowledge = {},
  ) {
    this.shortest = shortest;
    const certain = [...new Set(known)].sort((a, b) => a - b);
    this.known = certain.filter((row) => row < rows);
    this.announced = certain.filter((row) => row >= rows);
    const reach = Math.max(rows, 1 + (certain.at(-1) ?? 0), ...closed.map(([, to]) => to));
    const status = (this.status = new Int8Array(reach));
    for (const [from, to] of closed) status.fill(-1, Math.max(1, from), Math.max(1, to));
    // A break just before a known one would leave too short a regime between them.
    for (const row of known) status.fill(-1, Math.max(1, row - shortest + 1), row);
    for (const row of known) status[row] = 1;

    for (let row = 1; row < rows; row++) {
      if (status[row] !== -1) continue;
      if (status[row - 1] === -1) this.closed[this.closed.length - 1][1]++;
      else this.closed.push([row, row + 1]);
    }
    this.nextKnown = new Int32Array(rows).fill(rows);
    for (let row = rows - 2; row >= 0; row--) {
      this.nextKnown[row] = status[row + 1] === 1 ? row + 1 : this.nextKnown[row + 1];
    }
  }

  isKnown(row: number): boolean {
    return row < this.status.length && this.status[row] === 1;
  }

  /** Whether a break at this row is neither certain nor ruled out. */
  isOpen(row: number): boolean {
    return row >= this.status.length || (row >= Math.min(this.shortest, this.rows) && this.status[row] === 0);
  }
}
