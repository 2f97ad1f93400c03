import { RareBreaks, shortRegimeWeights } from '../../../durations/rare-breaks.ts';
import type { Support } from '../../../forecast/possible.ts';
import type { Draw } from '../../../inference/chains/draws.ts';
import type { Sampler } from '../../../inference/chains/sampler.ts';
import { PartitionSums } from '../../../inference/exact/partition-sums.ts';
import { drawWeighted, type Random } from '../../../math/random.ts';
import { range, sum } from '../../../math/summary.ts';
import type { RegimeKind } from '../../../regimes/regime.ts';
import type { Trial } from '../../../testing/calibration.ts';
import type { Interpretation } from '../form.ts';
import { structuralFuture } from '../posterior/future.ts';

export const rows = 30;
const expectedBreaks = 1.5;

export interface Dates {
  starts: number[];
  /** The chance of a break at each step after the sample. */
  hazard: number;
}

/** Log-logistic odds, and then a partition weighted by the odds for each break and by each short finished regime. */
export function drawDates(random: Random): Dates {
  const odds = (expectedBreaks / rows) * (1 / random.uniform() - 1);
  // By first row, the weight of each length that the regime may have, with all that can follow it.
  const lengths: number[][] = [];
  for (let start = rows - 1; start >= 0; start--) {
    lengths[start] = range(start + 1, rows + 1).map((end) =>
      end === rows ? 1 : odds * (shortRegimeWeights[end - start] ?? 1) * sum(lengths[end]),
    );
  }
  const starts: number[] = [];
  for (let start = 0; start < rows; start += 1 + drawWeighted(lengths[start], random)) starts.push(start);
  return { starts, hazard: odds / (1 + odds) };
}

/** Every step is an independent draw from the sums, put together as `weighForms` does. */
function exactSampler(regime: RegimeKind): Sampler<null> {
  const prior = new RareBreaks(rows, expectedBreaks);
  const points = { rows: range(0, rows + 1), logWidths: range(0, rows + 1).fill(0) };
  const sums = new PartitionSums(regime, points, expectedBreaks / rows);
  const broken = sums.integrate(prior.nodesNear(sums.likeliest.length - 1));
  const chanceOfNone = 1 / (1 + Math.exp(broken.logEvidence - prior.logNone - regime.logEvidence(0, rows)));
  return {
    init: () => null,
    step(_, random) {
      const { starts, odds } = random.uniform() < chanceOfNone ? prior.drawWithNone(random) : broken.draw(random);
      const regimes = starts.map((start, i) => regime.draw(start, starts[i + 1] ?? rows, random));
      return { starts, regimes, shared: { hazard: [odds / (1 + odds)] } };
    },
  };
}

interface Simulated {
  dates: Dates;
  /** The last regime's true parameters, laid out as a draw. */
  last: number[];
  outcomes: number[];
  regime: RegimeKind;
  ranked(parameters: number[]): Record<string, number>;
  simulatePath: Interpretation['simulatePath'];
  support: Support;
}

export function exactTrial({ dates, last, outcomes, regime, ranked, simulatePath, support }: Simulated): Trial {
  const statistics = (starts: number[], parameters: number[]) => ({
    breaks: starts.length - 1,
    'first break': starts[1] ?? rows,
    'last break': starts[starts.length - 1],
    ...ranked(parameters),
  });
  // A forecast asks an interpretation for nothing else.
  const interpretation = { simulatePath } as Interpretation;
  const terminalDrawOf = ({ starts, regimes, shared }: Draw) => ({
    interpretation,
    last: { start: starts[starts.length - 1], end: rows, parameters: regimes[regimes.length - 1] },
    hazard: shared.hazard[0],
  });
  return {
    truth: statistics(dates.starts, last),
    outcomes,
    isCounts: support.isCounts,
    sampler: exactSampler(regime),
    statistics: ({ starts, regimes }) => statistics(starts, regimes[regimes.length - 1]),
    future: (draws) => structuralFuture(draws.map(terminalDrawOf), support, () => undefined),
  };
}
