import { expect, test } from 'vitest';
import { createReader } from './reader.ts';

const settle = () => new Promise((resolve) => setTimeout(resolve));

test('new choices wait for the worker that holds the file, and only a new file cancels it', async () => {
  const tasks = [];
  const { read } = createReader({
    run: (_, input, signal) => new Promise((resolve) => tasks.push({ ...input, signal, resolve })),
  });
  const file = new Blob([]);
  const requests = ['a', 'b', 'c'].map(() => new AbortController());
  void read(file, { column: 'a' }, requests[0].signal);
  await settle();
  requests[0].abort();
  const overtaken = read(file, { column: 'b' }, requests[1].signal);
  requests[1].abort();
  void read(file, { column: 'c' }, requests[2].signal);
  tasks[0].resolve();
  await expect(overtaken).rejects.toThrow();
  await settle();
  expect(tasks.map(({ id, choices, signal }) => [id, choices.column, signal.aborted])).toEqual([
    [tasks[0].id, 'a', false],
    [tasks[0].id, 'c', false],
  ]);

  void read(new Blob([]), {}, new AbortController().signal);
  await settle();
  expect(tasks[1].signal.aborted).toBe(true);
  expect(tasks[2].id).not.toBe(tasks[0].id);
});
