import { expect, test } from 'vitest';
import { assign } from './assignment.ts';

const workerWith = (...jobs) => ({ jobs: new Set(jobs) });
const tasksOf = (...jobs) => jobs.map((job) => ({ job }));

test('a task goes to the idle worker that has its job set up', () => {
  const workers = [workerWith(), workerWith('a')];
  expect(assign(tasksOf('a'), workers, workers)[1]).toBe(workers[1]);
});

test('a job that a busy worker has set up is repeated only when there is nothing else to do', () => {
  const [idle, busy] = [workerWith(), workerWith('a')];
  expect(assign(tasksOf('a', 'b'), [idle], [idle, busy])[0].job).toBe('b');
  expect(assign(tasksOf('a'), [idle], [idle, busy])[0].job).toBe('a');
});

test('a new job waits its turn, unless the worker already holds many', () => {
  const [few, many] = [workerWith('a'), workerWith('a', 'b', 'c', 'd')];
  expect(assign(tasksOf('e', 'a'), [few], [few])[0].job).toBe('e');
  expect(assign(tasksOf('e', 'a'), [many], [many])[0].job).toBe('a');
  expect(assign(tasksOf('e'), [many], [many])[0].job).toBe('e');
});
