/** One draw from a posterior. */
export interface Draw {
  /** The first row of each regime, from 0. */
  starts: number[];
  /** Each regime's parameters. */
  regimes: number[][];
  /** The free vector of each hyperprior. */
  shared: number[][];
}

/**
 * A chain's kept draws in one buffer, which crosses between workers far faster than objects.
 * A record is its length, its iteration, the number of regimes, and then each list after its own length.
 */
export type PackedDraws = Float64Array;

export function appendDraw(buffer: number[], iteration: number, { starts, regimes, shared }: Draw): void {
  const first = buffer.length;
  buffer.push(0, iteration, regimes.length);
  const append = (list: number[]) => {
    buffer.push(list.length);
    for (let i = 0; i < list.length; i++) buffer.push(list[i]);
  };
  append(starts);
  regimes.forEach(append);
  shared.forEach(append);
  buffer[first] = buffer.length - first;
}

export function unpackDraws(packed: PackedDraws): { iterations: number[]; draws: Draw[] } {
  const iterations: number[] = [];
  const draws: Draw[] = [];
  for (let first = 0; first < packed.length; first += packed[first]) {
    const lists: number[][] = [];
    for (let at = first + 3; at < first + packed[first];) {
      const list: number[] = [];
      for (let left = packed[at++]; left > 0; left--) list.push(packed[at++]);
      lists.push(list);
    }
    const sharedFrom = 1 + packed[first + 2];
    iterations.push(packed[first + 1]);
    // `| 0` restores whole numbers, which index faster.
    draws.push({
      starts: lists[0].map((row) => row | 0),
      regimes: lists.slice(1, sharedFrom),
      shared: lists.slice(sharedFrom),
    });
  }
  return { iterations, draws };
}

export const drawsOf = (chains: PackedDraws[]): Draw[][] => chains.map((packed) => unpackDraws(packed).draws);

/** Joins the parts, keeping the draws whose iteration is a multiple of `thin`. */
export function joinDraws(parts: PackedDraws[], thin: number): PackedDraws {
  const joined = new Float64Array(parts.reduce((total, part) => total + part.length, 0));
  let length = 0;
  for (const part of parts) {
    for (let first = 0; first < part.length; first += part[first]) {
      if (part[first + 1] % thin !== 0) continue;
      for (let at = first; at < first + part[first]; at++) joined[length++] = part[at];
    }
  }
  return joined.slice(0, length);
}
