import type { RareBreaks } from '../../durations/rare-breaks.ts';
import { refinedStarts, promisingRows, searchPoints } from '../../inference/exact/break-points.ts';
import { PartitionSums } from '../../inference/exact/partition-sums.ts';
import type { Form, ConditionalModel } from './form.ts';

/**
 * A form with its shared values fitted to one partition. Each form has two: one with no break, and one that stands for
 * all partitions with some. Neither is judged by values that were fitted to the other.
 */
export interface PlugInFit {
  form: Form;
  conditional: ConditionalModel;
  starts: number[];
  /** The rows at which a break was tried. */
  candidates: number[];
  /** With breaks, it is rough: the sum over those rows alone. */
  logEvidence: number;
}

const mostRounds = 5;
/** A refit that gains less log evidence than this is the last. */
const leastGain = 0.3;
/** A first fit pays no Occam factors, so the gain over it is understated by up to this. */
const firstSlack = 10;

export const oddsOf = (starts: number[], rows: number): number => Math.max(1, starts.length - 1.5) / rows;

/** Each round gains less than the one before, so a fit this far short of `rival` is not worth another. */
const isHopeless = (score: number, gain: number, rival: number) => score + 2 * gain + 10 < rival;

export function plugInWithoutBreaks(form: Form, prior: RareBreaks, rival = -Infinity): PlugInFit {
  const score = (conditional: ConditionalModel) =>
    prior.logNone + conditional.logWeight + conditional.regime.logEvidence(0, prior.rows);
  let conditional = form.likelihood.begin(form, [0]);
  for (let round = 0; round < mostRounds; round++) {
    const next = conditional.refit([0]);
    const gain = score(next) - score(conditional);
    if (round === 0 || gain > 0) conditional = next;
    if (
      (round > 0 && !(gain > leastGain)) ||
      isHopeless(score(conditional), Math.abs(gain) + firstSlack * Number(round === 0), rival)
    )
      break;
  }
  return { form, conditional, starts: [0], candidates: [], logEvidence: score(conditional) };
}

/** Finds the likeliest breaks and refits to them, in turn. `guess` is another form's partition. */
export function plugInWithBreaks(form: Form, prior: RareBreaks, guess: number[], rival = -Infinity): PlugInFit {
  const { rows } = prior;
  const candidatesOf = (conditional: ConditionalModel) => [
    ...promisingRows(conditional.regime, rows),
    ...conditional.candidateRows(),
    rows - 1,
  ];

  function searched(conditional: ConditionalModel, last: number[], found: number[]): PlugInFit {
    const candidates = [...new Set([...found, ...last])];
    const sums = new PartitionSums(conditional.regime, searchPoints(candidates, rows), oddsOf(last, rows));
    const starts = refinedStarts(conditional.regime, sums.likeliest, rows);
    const { logEvidence } = sums.integrate(prior.nodesNear(starts.length - 1));
    return { form, conditional, starts, candidates, logEvidence: logEvidence + conditional.logWeight };
  }

  function settled(from: PlugInFit, pooled: boolean): PlugInFit {
    let best: PlugInFit | undefined;
    for (let round = 0, last = from; round < mostRounds; round++) {
      const conditional = last.conditional.refit(last.starts, pooled && round === 0);
      if (conditional === last.conditional) return last;
      // A first fit can hide breaks, so they are looked for once more.
      const before = last.logEvidence;
      last = searched(conditional, last.starts, round === 0 && !pooled ? candidatesOf(conditional) : last.candidates);
      const gain = last.logEvidence - (best?.logEvidence ?? -Infinity);
      if (!(gain <= 0)) best = last;
      if (
        gain < leastGain ||
        isHopeless(last.logEvidence, Math.abs(last.logEvidence - before) + firstSlack * Number(round === 0), rival)
      )
        break;
    }
    return best ?? from;
  }

  const first = form.likelihood.begin(form, guess);
  const plain = settled(searched(first, guess, candidatesOf(first)), false);
  // Bursts of volatility can stand in for fat tails, and the rounds above would not undo them.
  if (plain.starts.length < 3 || !plain.conditional.mayPool?.(plain.starts)) return plain;
  const pooled = settled(plain, true);
  return pooled.logEvidence > plain.logEvidence ? pooled : plain;
}
