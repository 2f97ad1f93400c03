// A message copies all that it holds in one task, and a long run's draws come to tens of megabytes.
import { transfer } from 'comlink';
import type { PackedDraws } from '../src/inference/chains/draws.ts';

/** Where tasks' inputs hold their draws. */
interface Holder {
  chains?: PackedDraws[];
  members?: Holder[];
}

const isPacked = (chains: unknown) => Array.isArray(chains) && chains.every((own) => own instanceof Float64Array);

/** Other inputs have fields of the same names, so only what the fields hold can tell. */
function holdsDraws(input: unknown): input is Holder {
  const { chains, members } = Object(input) as Record<string, unknown>;
  return isPacked(chains) || (Array.isArray(members) && members.length > 0 && members.every(holdsDraws));
}

const bytesInTask = 2 ** 20;

/** Not a timer, which a tab in the background would make wait. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise<void>((resolve) => {
    port1.onmessage = () => resolve();
    port2.postMessage(undefined);
  }).finally(() => port1.close());
}

/** Copies a task's draws a little at a time, and marks the copies to be moved to the worker. */
export async function handOver(input: unknown): Promise<unknown> {
  const buffers: ArrayBuffer[] = [];
  let copied = 0;

  async function copyOf(chain: PackedDraws): Promise<PackedDraws> {
    if ((copied += chain.byteLength) > bytesInTask) {
      await nextTask();
      copied = chain.byteLength;
    }
    const copy = chain.slice();
    buffers.push(copy.buffer);
    return copy;
  }

  async function withCopies(holder: Holder): Promise<Holder> {
    const own: Holder = {};
    for (const chain of holder.chains ?? []) (own.chains ??= []).push(await copyOf(chain));
    for (const member of holder.members ?? []) (own.members ??= []).push(await withCopies(member));
    return { ...holder, ...own };
  }

  return holdsDraws(input) ? transfer(await withCopies(input), buffers) : input;
}
