import type { PackedDraws } from '../../inference/chains/draws.ts';
import { blockLength, checkpoints } from '../../inference/chains/schedule.ts';
import type { SampledMember, WeighedMember } from '../summary/average.ts';
import type { Summary } from '../summary/summarise.ts';
import { chainRunner } from './chains.ts';
import { estimateEvidence } from './evidence.ts';
import { NumericalFault } from './finite.ts';
import { inBackground, type Run } from './run.ts';

/** Enough to weigh a member. Only those that turn out to matter are sampled until they settle. */
const firstIterations = 800;
const leastThatMatters = 0.005;
/** A screened member is weighed again unless it is this improbable: 500 times short of mattering. */
const leastWeighedAgain = 1e-5;

function weigh(members: SampledMember[], logPriors: number[]): WeighedMember[] {
  const logWeights = members.map(({ logEvidence }, i) => logPriors[i] + (logEvidence?.value ?? -Infinity));
  const weights = logWeights.map((logWeight) => Math.exp(logWeight - Math.max(...logWeights)));
  const total = weights.reduce((sum, weight) => sum + weight);
  if (!(total > 0))
    throw new NumericalFault('The evidence could not be estimated for any number of breaks, so try fixing the number.');
  return members.map((member, i) => {
    const probability = weights[i] / total;
    // Draws that the average has no use for are not sent to it.
    return {
      ...member,
      probability,
      matters: probability >= leastThatMatters,
      chains: probability > 1e-5 ? member.chains : [],
    };
  });
}

function memberRunner(run: Run, member: number) {
  const job = { ...run.job, member };
  const quiet = { ...run, job, report: () => {} };
  const advanceTo = chainRunner(quiet);
  const judge = (chains: PackedDraws[]) => run.task('judge', { job, chains });

  async function describe(chains: PackedDraws[], iterations: number, judged = judge(chains)): Promise<SampledMember> {
    const [convergence, logEvidence, described] = await Promise.all([
      judged,
      estimateEvidence(quiet, chains),
      run.task('describeMember', { job, member, chains }),
    ]);
    return {
      breaks: member,
      chains,
      iterations,
      convergence,
      converged: convergence.faults.length === 0,
      logEvidence,
      ...described,
    };
  }

  async function settle(): Promise<SampledMember> {
    const { minIterations, maxIterations } = job.spec;
    const stops = checkpoints(minIterations, maxIterations).filter((stop) => stop >= minIterations);
    for (let stop = 0; ; stop++) {
      const chains = await advanceTo(stops[stop]);
      const judged = judge(chains);
      if ((await judged).settled || stop === stops.length - 1) return describe(chains, stops[stop], judged);
    }
  }
  return { advanceTo, describe, settle };
}

/** Weighs each number of breaks in turn, yielding the average so far, then settles those that matter and returns the last summary. */
export async function* runAverage(
  run: Run,
  logPriors: number[],
  screeningIterations = firstIterations,
): AsyncGenerator<Summary, Summary> {
  const { job, task, report } = run;
  const runners = logPriors.map((_, member) => memberRunner(run, member));
  const weighing = Math.min(firstIterations, blockLength * Math.ceil(job.spec.minIterations / blockLength));
  const iterations = Math.min(screeningIterations, weighing);
  const members: SampledMember[] = [];
  const summarise = (isLast: boolean) => task('summariseAverage', { job, members: weigh(members, logPriors), isLast });

  let next = runners[0].advanceTo(iterations);
  for (const [member, { describe }] of runners.entries()) {
    report('comparing numbers of breaks', member / runners.length);
    const described = describe(await next, iterations);
    if (member + 1 < runners.length) next = inBackground(runners[member + 1].advanceTo(iterations));
    members.push(await described);
    if (run.streams) yield await summarise(false);
  }

  const settled = new Set<number>();
  for (;;) {
    const weighed = weigh(members, logPriors);
    const pending = weighed.filter(({ matters, breaks }) => matters && !settled.has(breaks));
    const inDoubt = weighed.filter(
      ({ matters, iterations: done, probability, logEvidence }) =>
        !matters && done < weighing && (!logEvidence || probability * Math.exp(3 * logEvidence.se) > leastWeighedAgain),
    );
    if (pending.length + inDoubt.length === 0) return summarise(true);
    const total = settled.size + pending.length;
    report('sampling', settled.size / total);
    await Promise.all([
      ...pending.map(async ({ breaks }) => {
        members[breaks] = await runners[breaks].settle();
        report('sampling', settled.add(breaks).size / total);
      }),
      ...inDoubt.map(async ({ breaks }) => {
        const { advanceTo, describe } = runners[breaks];
        members[breaks] = await describe(await advanceTo(weighing), weighing);
      }),
    ]);
  }
}
