import { drawSlide } from '../../inference/moves/local-moves.ts';
import { drawIndex, type Random } from '../../math/random.ts';
import { lowerBound, range, sum } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import type { BreakOdds } from '../steps/priors.ts';

interface Proposal {
  starts: number[];
  /** Of the prior and the proposal; the likelihood is yet to come. */
  logRatio: number;
}

/** Half of the proposals for a new break go where the series jumps. No break can fall at row 0. */
function chancesOfProposal({ rows, firstRow, history }: Design): number[] {
  const jumps = range(1, rows).map((row) => (history[firstRow + row] - history[firstRow + row - 1]) ** 2 || 0);
  const total = sum(jumps);
  return [0, ...jumps.map((jump) => (1 / jumps.length + (total > 0 ? jump / total : 1 / jumps.length)) / 2)];
}

/**
 * Makes a Metropolis sweep that adds, removes and slides breaks. An outlier needs two adjacent ones, either of
 * which fits badly alone, so they also come and go in pairs.
 */
export function dateMover(design: Design, logEvidence: (starts: number[]) => number) {
  const { rows } = design;
  const chances = chancesOfProposal(design);
  let held = 0;
  const running = chances.map((chance) => (held += chance));
  const moves = 20 + Math.ceil(rows / 30);

  /** In favour of `count` adjacent breaks from place `at`, against the same partition without them. */
  function logRatioOf(starts: number[], at: number, count: number, odds: BreakOdds): number {
    const breaks = starts.length - 1;
    let logRatio = -Math.log(breaks * chances[starts[at]]);
    for (let i = 0; i < count; i++)
      logRatio += odds(starts[at + i - 1], starts[at + i], starts[at + count] ?? rows, breaks - count + i);
    return logRatio;
  }

  function propose(starts: number[], odds: BreakOdds, random: Random): Proposal | undefined {
    const kind = random.uniform();
    const count = random.uniform() < 0.75 ? 1 : 2;
    if (kind < 0.35) {
      const row = lowerBound(running, held * random.uniform());
      const at = lowerBound(starts, row);
      if (row + count > (starts[at] ?? rows)) return undefined;
      const added = count === 1 ? starts.toSpliced(at, 0, row) : starts.toSpliced(at, 0, row, row + 1);
      return { starts: added, logRatio: logRatioOf(added, at, count, odds) };
    }
    if (starts.length === 1) return undefined;
    const at = 1 + drawIndex(starts.length - 1, random);
    if (kind < 0.7) {
      if (count === 2 && starts[at + 1] !== starts[at] + 1) return undefined;
      return { starts: starts.toSpliced(at, count), logRatio: -logRatioOf(starts, at, count, odds) };
    }
    const [before, after, others] = [starts[at - 1], starts[at + 1] ?? rows, starts.length - 2];
    const row = starts[at] + drawSlide(after - before, random);
    if (row <= before || row >= after) return undefined;
    return {
      starts: starts.with(at, row),
      logRatio: odds(before, row, after, others) - odds(before, starts[at], after, others),
    };
  }

  return (given: number[], odds: BreakOdds, random: Random): number[] => {
    let starts = given;
    let current = logEvidence(starts);
    for (let move = 0; move < moves; move++) {
      const proposal = propose(starts, odds, random);
      if (!proposal) continue;
      const proposed = logEvidence(proposal.starts);
      if (Math.log(random.uniform()) < proposal.logRatio + proposed - current)
        [starts, current] = [proposal.starts, proposed];
    }
    return starts;
  };
}
