import { expect, test } from 'vitest';
import { range } from '../../math/summary.ts';
import { describeRegimes } from './regime-figures.ts';

test('a quantity that all regimes share has one figure, and the others keep their own', () => {
  const frame = { quantities: [{ id: 'level' }, { id: 'persistence' }] };
  // Half the draws cut the first span in two and half the second, so the two spans are matched by different draws.
  const draws = range(0, 200).map((draw) => {
    const [edges, persistence] = draw % 2 ? [[0, 25, 50, 100], 0.2] : [[0, 50, 75, 100], 0.4];
    return edges.slice(1).map((end, i) => ({ start: edges[i], end, values: [end > 50 ? 5 : 1, persistence] }));
  });
  const spans = [
    { from: 0, to: 50 },
    { from: 50, to: 100 },
  ];
  const [first, second] = describeRegimes(frame, spans, draws).figures.map(({ estimates }) => estimates);
  expect([first.level.mean, second.level.mean]).toEqual([1, 5]);
  expect(first.persistence).toEqual(second.persistence);
  expect(first.persistence.mean).toBeCloseTo(0.3, 10);
});
