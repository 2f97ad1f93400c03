import { expose, wrap } from 'comlink';
import { expect, test } from 'vitest';
import { handOver } from './hand-over.ts';

test('draws arrive whole as moved copies, and the run keeps its own', async () => {
  const chain = (length) => Float64Array.from({ length }, (_, at) => at + length);
  const inputOf = () => ({ job: { id: 'a' }, chains: [chain(3), chain(200_000)], members: [{ chains: [chain(5)] }] });
  const { port1, port2 } = new MessageChannel();
  expose((input) => input, port2);
  const input = inputOf();
  const handed = await handOver(input);
  const arrived = await wrap(port1)(handed);
  port2.close();
  const ends = ({ job, chains, members }) => [
    job,
    ...[...chains, ...members[0].chains].map((own) => [own.length, own.at(-1)]),
  ];
  expect(ends(arrived)).toEqual(ends(inputOf()));
  expect(ends(input)).toEqual(ends(inputOf()));
  expect([...handed.chains, ...handed.members[0].chains].map(({ length }) => length)).toEqual([0, 0, 0]);
});

test.each([
  ['a count of chains', { chains: 2, iterations: 100 }],
  ['chains of another kind', { chains: [{ starts: [0, 4] }] }],
  ['members that are names', { members: ['north', 'south'] }],
  ['a list', [1, 2]],
])('%s is left as it is', async (_, input) => {
  expect(await handOver(input)).toBe(input);
});
