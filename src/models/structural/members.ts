import type { RareBreaks } from '../../durations/rare-breaks.ts';
import { finalPoints } from '../../inference/exact/break-points.ts';
import { PartitionSums } from '../../inference/exact/partition-sums.ts';
import type { Random } from '../../math/random.ts';
import { logSumExp } from '../../math/special.ts';
import { explore } from './explore.ts';
import type { Form, Interpretation } from './form.ts';
import { oddsOf, type PlugInFit } from './plug-in.ts';
import { logPriorOf, type Outline } from './space.ts';

/** One part of the posterior: a form with no break, or with some. */
export interface Member {
  form: Form;
  weight: number;
  plugIn: PlugInFit;
  /** What its form's prior and its shared values add to the log evidence of its regimes. */
  logFactor: number;
  interpretation: Interpretation;
  /** The regime starts, and the odds of a break that go with them. */
  draw(random: Random): { starts: number[]; odds: number };
}

const leastWeight = 0.002;

/** The forms that the evidence leaves open, the weightiest first, and the log evidence of them all. */
export function weighForms(
  outlines: Outline[],
  prior: RareBreaks,
  search = explore,
): { members: Member[]; logEvidence: number } {
  const { rows } = prior;
  const { spaces, kept } = search(outlines, prior);
  const summed = kept.map(({ plugIn, logPrior }) => {
    const { conditional, starts, candidates } = plugIn;
    const logFactor = logPrior + conditional.logWeight;
    if (starts.length === 1)
      return { plugIn, logFactor, logWeight: logPrior + plugIn.logEvidence, draw: prior.drawWithNone };
    const odds = oddsOf(starts, rows);
    const sums = new PartitionSums(
      conditional.regime,
      finalPoints(conditional.regime, rows, { starts, candidates, odds }),
      odds,
    );
    const { logEvidence, draw } = sums.integrate(prior.nodesNear(starts.length - 1));
    return { plugIn, logFactor, logWeight: logFactor + logEvidence, draw };
  });
  const logTotal = logSumExp(summed.map(({ logWeight }) => logWeight));
  const heavy = summed.filter(({ logWeight }) => logWeight - logTotal > Math.log(leastWeight));
  const logHeavy = logSumExp(heavy.map(({ logWeight }) => logWeight));
  const members = heavy.map(({ plugIn, logFactor, logWeight, draw }) => ({
    form: plugIn.form,
    weight: Math.exp(logWeight - logHeavy),
    plugIn,
    logFactor,
    interpretation: plugIn.conditional.interpret(plugIn.starts),
    draw,
  }));
  const logPriors = outlines.flatMap((space) =>
    space.persistences.flatMap((persistence) =>
      space.trends.map((trend) => logPriorOf({ persistence, trend }, space) + spaces[0].optional.length * Math.LN2),
    ),
  );
  return { members: members.sort((a, b) => b.weight - a.weight), logEvidence: logTotal - logSumExp(logPriors) };
}
