import type { DrawnRegime, Reading } from '../form.ts';

/** For regimes that have a level and nothing else. */
export function readLevels(levelOf: (regime: DrawnRegime) => number): Omit<Reading, 'words' | 'follow'> {
  return {
    quantities: ['level'],
    levelAt: levelOf,
    measure: (regime) => ({ level: levelOf(regime) }),
    across(old, fresh) {
      const [before, after] = [levelOf(old), levelOf(fresh)];
      return { before: { level: before }, after: { level: after }, signs: { level: after - before } };
    },
    outliers: new Map(),
  };
}
