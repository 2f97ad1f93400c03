import { zeros } from '../../math/matrix.ts';

/**
 * The parameters that all regimes share, in named blocks. A block that has a hyperprior is its free vector.
 * Every draw of a model has the same blocks in the same order, which is their order in a bridge's proposal.
 */
export type Shared<Block extends string = string> = Record<Block, number[]>;

/** One draw from a posterior. */
export interface Draw<Block extends string = string> {
  /** The first row of each regime, from 0. */
  starts: number[];
  /** Each regime's parameters. */
  regimes: number[][];
  shared: Shared<Block>;
  /** Of a mixture, each component's parameters. Their number varies from draw to draw. */
  components?: number[][];
}

export const flattenShared = (shared: Shared): number[] => Object.values(shared).flat();

/** Cuts a vector into blocks with the names and lengths of the example's. */
export function unflattenShared(flat: number[], example: Shared): Shared {
  let at = 0;
  return Object.fromEntries(
    Object.entries(example).map(([name, { length }]) => [name, flat.slice(at, (at += length))]),
  );
}

/**
 * A chain's kept draws in one buffer, which crosses between workers far faster than objects.
 * Unless it is empty, it begins with a header: the names of the shared blocks as character codes, after their count.
 * Each draw is then a record: its length, its iteration, the number of regimes, and each list after its own length.
 */
export type PackedDraws = Float64Array;

const headerOf = (shared: Shared) => Array.from(Object.keys(shared).join(), (letter) => letter.charCodeAt(0));
const firstRecordOf = (packed: PackedDraws) => (packed.length > 0 ? 1 + packed[0] : 0);
const blockNamesOf = (packed: PackedDraws) =>
  String.fromCharCode(...packed.subarray(1, firstRecordOf(packed)))
    .split(',')
    .filter(Boolean);

export class DrawPacker {
  private buffer = new Float64Array(64);
  private length = 0;

  add(iteration: number, { starts, regimes, shared, components }: Draw): void {
    if (this.length === 0) this.append(headerOf(shared));
    const first = this.length;
    this.append([iteration, regimes.length]);
    this.append(starts);
    for (const regime of regimes) this.append(regime);
    for (const name in shared) this.append(shared[name]);
    if (components) for (const component of components) this.append(component);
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
  const names = blockNamesOf(packed);
  for (let first = firstRecordOf(packed); first < packed.length; first += packed[first]) {
    const lists: number[][] = [];
    for (let at = first + 3; at < first + packed[first];) {
      // A list that is pushed to reserves room for 17, which would triple the memory of the draws.
      const list = zeros(packed[at++]);
      for (let i = 0; i < list.length; i++) list[i] = packed[at++];
      lists.push(list);
    }
    const sharedFrom = 1 + packed[first + 2];
    const shared: Shared = {};
    for (let i = 0; i < names.length; i++) shared[names[i]] = lists[sharedFrom + i];
    iterations.push(packed[first + 1]);
    // `| 0` restores whole numbers, which index faster.
    const draw: Draw = {
      starts: lists[0].map((row) => row | 0),
      regimes: lists.slice(1, sharedFrom),
      shared,
    };
    if (lists.length > sharedFrom + names.length) draw.components = lists.slice(sharedFrom + names.length);
    draws.push(draw);
  }
  return { iterations, draws };
}

/** How many numbers the first draw takes up. Undefined when there is none. */
export const firstDrawLength = (packed: PackedDraws): number | undefined => packed[firstRecordOf(packed)];

export const drawsOf = (chains: PackedDraws[]): Draw[][] => chains.map((packed) => unpackDraws(packed).draws);

/** Joins the parts, keeping the draws whose iteration is a multiple of `thin`. */
export function joinDraws(parts: PackedDraws[], thin: number): PackedDraws {
  const records: PackedDraws[] = [];
  for (const part of parts) {
    if (records.length === 0 && part.length > 0) records.push(part.subarray(0, firstRecordOf(part)));
    for (let first = firstRecordOf(part); first < part.length; first += part[first])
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
