import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Turns } from './turns.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test.each([
  [1, 1],
  [2, 2],
  [4, 2],
])('of %i workers a turn waits for %i, and then gives them back', async (size, needed) => {
  const dispatch = vi.fn();
  const turns = new Turns(dispatch);
  const work = vi.fn(async () => 'drawn');
  const turn = turns.take(work);
  expect(turns.reserve(needed - 1, size)).toBe(needed);
  await vi.advanceTimersByTimeAsync(50);
  expect(work).not.toHaveBeenCalled();

  turns.reserve(needed, size);
  await vi.advanceTimersByTimeAsync(1);
  expect(await turn).toBe('drawn');
  dispatch.mockClear();
  await vi.runAllTimersAsync();
  expect(dispatch).toHaveBeenCalledOnce();
  expect(turns.reserve(size, size)).toBe(0);
});

test('a turn that follows another does not wait again for a long task', async () => {
  const turns = new Turns(() => {});
  const next = vi.fn(async () => {});
  void turns.take(async () => {}).then(() => turns.take(next));
  await vi.advanceTimersToNextTimerAsync();
  await vi.advanceTimersByTimeAsync(5);
  expect(next).toHaveBeenCalled();
  expect(turns.reserve(1, 2)).toBe(2);
});
