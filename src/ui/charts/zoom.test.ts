import { expect, test } from 'vitest';
import { range } from '../../math/summary.ts';
import { moved, moves, showingMark } from './zoom.ts';

const figureOver = (x, type) => ({ data: [{ x }], layout: { xaxis: { type } } });
const rows = figureOver(range(0, 101), 'linear');
const after = (figure, ...changes) => changes.reduce((zoom, change) => moved(figure, zoom, change), undefined);

test('a zoom halves the view, a pan stops at the data’s end, and zooming out ends the zoom', () => {
  expect(after(rows, moves.in)).toEqual([25, 75]);
  expect(after(rows, moves.in, moves.left)).toEqual([12.5, 62.5]);
  expect(after(rows, moves.in, moves.right, moves.right, moves.right)).toEqual([50, 100]);
  for (const last of [moves.out, moves.reset]) expect(after(rows, moves.in, moves.left, last)).toBeUndefined();
});

test('a pinch keeps the place between the fingers, and leaves a few rows in view', () => {
  expect(after(rows, { magnify: 4, from: 0.8, to: 0.8 })).toEqual([60, 85]);
  const [from, to] = after(rows, { magnify: 1e6, from: 0.5, to: 0.5 });
  expect(to - from).toBeCloseTo(4, 1);
});

test('dates zoom by their time', () => {
  const days = range(11, 32).map((day) => `2020-03-${day}`);
  expect(after(figureOver(days, 'date'), moves.in)).toEqual(['2020-03-16 00:00:00.000', '2020-03-26 00:00:00.000']);
});

test('the view pans to a marked break only if it hides it', () => {
  expect(showingMark({ ...rows, marked: 70 }, [10, 30])).toEqual([60, 80]);
  expect(showingMark({ ...rows, marked: 12 }, [10, 30])).toEqual([10, 30]);
});
