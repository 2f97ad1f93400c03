/** Autoregressive noise in real time: (1 − ρL)(1 − ψ₁L − ψ₂L²) u = ε. */
export interface Memory {
  /** ρ, the share of a shock that is left a period later. */
  persistence: number;
  /** ψ, the memory that is left once ρ is taken out. */
  shortLags: number[];
  /** The precision of a row whose short lags are unknown, as a share of the usual. */
  marginalWeight: number;
}

/** Stands for 1, and keeps a random walk's level a proper parameter. */
export const randomWalk = 1 - 1e-7;
export const noMemory: Memory = { persistence: 0, shortLags: [], marginalWeight: 1 };

/** Readings that are closer than this, in periods, still have noise of their own. */
export const leastGap = 0.25;

/** Turns the rows in `used` into independent shocks. Its arrays are by place in that list. */
export class Whitening {
  /** The share of the row before that is carried over the gap. */
  readonly carried: Float64Array;
  /** One over the standard deviation of what is new, in shocks. */
  readonly scales: Float64Array;
  readonly isEvenlySpaced: Uint8Array;
  /** The precision of a regime's first row about its level. */
  readonly firstWeight: number;
  /** Copies from `memory`, whose layout in the engine varies. Each new layout would make it compile the hot loops again. */
  readonly shortLags: Float64Array;
  readonly marginalWeight: number;

  constructor(
    readonly used: Int32Array,
    elapsed: Float64Array,
    readonly memory: Memory,
  ) {
    const { persistence, shortLags, marginalWeight } = memory;
    this.shortLags = new Float64Array(shortLags);
    this.marginalWeight = marginalWeight;
    this.firstWeight = (1 - persistence * persistence) * marginalWeight;
    this.carried = new Float64Array(used.length);
    this.scales = new Float64Array(used.length).fill(1);
    this.isEvenlySpaced = new Uint8Array(used.length);
    this.measureGaps(elapsed, persistence);
  }

  private measureGaps(elapsed: Float64Array, persistence: number): void {
    const { used, shortLags } = this;
    const kept = 1 - persistence * persistence;
    for (let i = 1, evenRun = 0; i < used.length; i++) {
      const gap = elapsed[used[i]] - elapsed[used[i - 1]];
      const carried = gap === 1 ? persistence : persistence ** Math.max(leastGap, gap);
      this.carried[i] = carried;
      if (gap !== 1) this.scales[i] = Math.sqrt(kept / (1 - carried * carried));
      evenRun = Math.abs(gap - 1) < leastGap ? evenRun + 1 : 0;
      this.isEvenlySpaced[i] = Number(evenRun > shortLags.length);
    }
  }

  /** What is new in each row, given the one before. `values` are by row. */
  innovations(values: Float64Array): Float64Array {
    const { used, carried, scales } = this;
    const fresh = new Float64Array(used.length);
    for (let i = 1; i < used.length; i++) fresh[i] = (values[used[i]] - carried[i] * values[used[i - 1]]) * scales[i];
    return fresh;
  }

  /** Whether the row's short lags are known, in a regime whose first row is at `first`. */
  hasShortLags(i: number, first: number): boolean {
    return this.isEvenlySpaced[i] === 1 && i > first + this.shortLags.length;
  }

  shock(innovations: Float64Array, i: number, first: number): number {
    const { shortLags, marginalWeight } = this;
    if (!this.hasShortLags(i, first)) return innovations[i] * Math.sqrt(marginalWeight);
    let shock = innovations[i];
    for (let lag = 0; lag < shortLags.length; lag++) shock -= shortLags[lag] * innovations[i - 1 - lag];
    return shock;
  }

  /** For each row up to `rows`, how many of those before it are used. */
  placesOf(rows: number): Int32Array {
    const places = new Int32Array(rows + 1);
    for (let row = 0, place = 0; row < rows; row++) places[row + 1] = place += Number(this.used[place] === row);
    return places;
  }
}
