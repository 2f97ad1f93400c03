import { expose } from 'comlink';
import { afterEach, expect, test, vi } from 'vitest';
import { Pool } from './pool.ts';

const pools = [];
afterEach(() => {
  vi.useRealTimers();
  pools.splice(0).forEach((pool) => pool.close());
});

/** Workers on real message channels, each of which does what `behave` says. */
function poolOf(size, behave, prepare) {
  const workers = [];
  const pool = new Pool((die) => {
    const { port1, port2 } = new MessageChannel();
    const worker = { index: workers.length, die, terminated: false };
    workers.push(worker);
    expose({ ready: async () => {}, run: async (_, input) => behave(input, worker) }, port2);
    const terminate = () => {
      worker.terminated = true;
      port2.close();
    };
    return { endpoint: port1, terminate, prepare: prepare && (async (input) => prepare(input, worker)) };
  }, size);
  pools.push(pool);
  return { pool, workers };
}

const never = new Promise(() => {});

test('many tasks share no more workers than the pool’s size', async () => {
  const { pool, workers } = poolOf(2, (input) => 2 * input);
  expect(await Promise.all([1, 2, 3, 4, 5].map((input) => pool.run('bridge', input)))).toEqual([2, 4, 6, 8, 10]);
  expect(workers).toHaveLength(2);
});

test('an error keeps its name and message, and the worker is kept', async () => {
  const { pool, workers } = poolOf(
    1,
    (input) => input ?? Promise.reject(Object.assign(new Error('No.'), { name: 'Refusal' })),
  );
  await expect(pool.run('bridge', undefined)).rejects.toMatchObject({ name: 'Refusal', message: 'No.' });
  expect(await pool.run('bridge', 1)).toBe(1);
  expect(workers).toHaveLength(1);
});

test('a task survives its worker’s death while its input is prepared', async () => {
  const { pool } = poolOf(
    1,
    (input) => input,
    (input, worker) => (worker.index === 0 && worker.die('crash'), input + worker.index),
  );
  expect(await pool.run('bridge', 7)).toBe(8);
});

test('a task whose worker dies is run again on a new one', async () => {
  const { pool, workers } = poolOf(1, (input, worker) => (worker.index === 0 ? (worker.die('crash'), never) : input));
  expect(await pool.run('bridge', 7)).toBe(7);
  expect(workers.map(({ terminated }) => terminated)).toEqual([true, false]);
});

test('a task that kills every worker fails with the cause, and the pool goes on', async () => {
  const { pool } = poolOf(1, (input, worker) => (input === 'fatal' ? (worker.die('out of memory'), never) : input));
  await expect(pool.run('bridge', 'fatal')).rejects.toThrow(/3 times.*out of memory/);
  expect(await pool.run('bridge', 1)).toBe(1);
});

test('cancelling rejects at once, drops waiting tasks and replaces a worker that stays busy', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const started = [];
  const { pool, workers } = poolOf(1, (input) => (started.push(input), input === 'next' ? input : never));
  const controller = new AbortController();
  const cancelled = ['running', 'waiting'].map((input) =>
    pool.run('bridge', input, controller.signal).catch(({ name }) => name),
  );
  controller.abort();
  expect(await Promise.all(cancelled)).toEqual(['AbortError', 'AbortError']);
  const next = pool.run('bridge', 'next');
  vi.runAllTimers();
  expect(await next).toBe('next');
  expect(started).not.toContain('waiting');
  expect(workers.map(({ terminated }) => terminated)).toEqual([true, false]);
});

test('a turn takes the next idle worker’s place, ahead of waiting tasks', async () => {
  const events = [];
  const { pool } = poolOf(1, (input) => void events.push(input));
  const tasks = [pool.run('bridge', 'running'), pool.run('bridge', 'waiting')];
  await pool.takeTurn(async () => {
    await tasks[0];
    for (let round = 0; round < 20; round++) await new Promise(setImmediate);
    events.push('turn');
  });
  await Promise.all(tasks);
  expect(events).toEqual(['running', 'turn', 'waiting']);
});

test('a turn does not wait for ever, and one that fails frees its place', async () => {
  const { pool } = poolOf(1, (input) => input ?? never);
  const stop = new AbortController();
  pool.run('bridge', undefined, stop.signal).catch(() => undefined);
  await expect(pool.takeTurn(() => Promise.reject(new Error('No.')))).rejects.toThrow('No.');
  stop.abort();
  expect(await pool.run('bridge', 7)).toBe(7);
});
