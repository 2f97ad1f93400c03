import { zeros } from '../../math/matrix.ts';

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

export class DrawPacker {
  private buffer = new Float64Array(64);
  private length = 0;

  add(iteration: number, { starts, regimes, shared }: Draw): void {
    const first = this.length;
    this.append([iteration, regimes.length]);
    this.append(starts);
    for (const regime of regimes) this.append(regime);
    for (const free of shared) this.append(free);
    this.buffer[first] = this.length - first;
  }

  packed(): PackedDraws {
    return this.buffer.slice(0, this.length);
  }

  private append(list: number[]): void {
    const from = this.length + 1;
    this.length = from + list.length;
    if (this.length > this.buffer.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    const { buffer } = this;
    buffer[from - 1] = list.length;
    for (let i = 0; i < list.length; i++) buffer[from + i] = list[i];
  }
}

export function packAlone(draw: Draw): PackedDraws {
  const packer = new DrawPacker();
  packer.add(0, draw);
  return packer.packed();
}

export function unpackDraws(packed: PackedDraws): { iterations: number[]; draws: Draw[] } {
  const iterations: number[] = [];
  const draws: Draw[] = [];
  for (let first = 0; first < packed.length; first += packed[first]) {
    const lists: number[][] = [];
    for (let at = first + 3; at < first + packed[first];) {
      // A list that is pushed to reserves room for 17, which would triple the memory of the draws.
      const list = zeros(packed[at++]);
      for (let i = 0; i < list.length; i++) list[i] = packed[at++];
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
  const records: PackedDraws[] = [];
  for (const part of parts) {
    for (let first = 0; first < part.length; first += part[first])
      if (part[first + 1] % thin === 0) records.push(part.subarray(first, first + part[first]));
  }
  const joined = new Float64Array(records.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const record of records) {
    joined.set(record, at);
    at += record.length;
  }
  return joined;
}
