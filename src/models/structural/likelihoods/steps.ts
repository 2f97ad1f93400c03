import { drawIndex } from '../../../math/random.ts';
import { mean, range } from '../../../math/summary.ts';
import { rawScale } from '../../../series/scales.ts';
import {
  interpretLevels,
  type ConditionalModel,
  type DrawnRegime,
  type Interpretation,
  type Likelihood,
} from '../form.ts';
import type { Sample } from '../sample.ts';

export const changeRows = (values: Float64Array): number[] =>
  range(1, values.length).filter((row) => values[row] !== values[row - 1]);

/** A value that is set and then held, like a policy rate or a price: every change is a break, and nothing else is. */
export function stepLikelihood({ values, rows, resolution }: Sample): Likelihood {
  const changes = changeRows(values);
  const jumps = changes.map((row) => Math.abs(values[row] - values[row - 1]));
  const typical = mean(jumps);
  const heldSince = new Int32Array(rows);
  for (const row of changes) heldSince.fill(row, row);
  const levelOf = ({ parameters: [level] }: DrawnRegime) => level;
  const interpretation: Interpretation = {
    ...interpretLevels(levelOf),
    words: [],
    simulatePath(last, hazardAt, outcomes, random) {
      for (let step = 0, level = levelOf(last); step < outcomes.horizon; step++) {
        // A new change is the size of a past one, either way.
        if (random.uniform() < hazardAt(step))
          level += (random.uniform() < 0.5 ? -1 : 1) * jumps[drawIndex(jumps.length, random)];
        outcomes.addValue(step, level, 1);
      }
    },
  };
  const conditional: ConditionalModel = {
    regime: {
      logEvidence(start, end) {
        if (heldSince[end - 1] !== start) return -Infinity;
        // The size of a change is Laplace.
        return (
          start && -Math.abs(values[start] - values[start - 1]) / typical - Math.log((2 * typical) / (resolution || 1))
        );
      },
      draw: (start) => [values[start]],
    },
    logWeight: 0,
    candidateRows: () => changes,
    refit: () => conditional,
    interpret: () => interpretation,
  };
  return {
    family: 'steps',
    scale: rawScale,
    words: ['a value that is held between changes, with no noise'],
    logPrior: 0,
    persistences: [0],
    trends: ['none'],
    allowsChangingTerms: false,
    begin: () => conditional,
  };
}
