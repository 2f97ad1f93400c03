import { drawsOf, type Draw, type PackedDraws } from '../../inference/chains/draws.ts';
import { logSumExp } from '../../math/special.ts';
import { range, thinTo } from '../../math/summary.ts';
import type { Fit, MemberFindings } from '../../models/fit.ts';
import { withBreaks } from '../../models/fixed-breaks/exhibits.ts';
import { dateLabels } from '../../series/calendar.ts';
import { engineOf, type Job } from '../run/job.ts';
import { breakCountLabel, convergenceWarnings, samplingReport, type Convergence } from './convergence.ts';
import { summarise, tabulatedParameter, type Summary } from './summarise.ts';

export interface SampledMember extends MemberFindings {
  chains: PackedDraws[];
  iterations: number;
  convergence: Convergence;
}

export interface WeighedMember extends SampledMember {
  probability: number;
  /** Whether it is probable enough that its chains must settle. */
  matters: boolean;
}

const mostPooled = 20_000;

/** As many draws as can be had, from each member in proportion to its probability. */
export function poolDraws(members: Draw[][], probabilities: number[]): Draw[] {
  const total = Math.min(
    mostPooled,
    ...members.map(({ length }, i) => (length ? length / probabilities[i] : Infinity)),
  );
  return members.flatMap((draws, i) => thinTo(draws, Math.round(total * probabilities[i])));
}

/** The average over the numbers of breaks sampled so far: Pesaran, Pettenuzzo and Timmermann (2005), (18) and (19). */
export function summariseAverage(job: Job, fit: Fit, members: WeighedMember[], isLast: boolean): Summary {
  const engine = engineOf(fit, 'averaged');
  const weights = members.map(({ probability }) => probability);
  const best = members[weights.indexOf(Math.max(...weights))];
  const draws = poolDraws(
    members.map(({ chains }) => drawsOf(chains).flat()),
    weights,
  );
  const pooled = engine.members[best.breaks].posterior(draws);
  const posterior = { ...pooled, dating: { ...pooled.dating, breakCount: weights } };

  const logPriors = engine.members.slice(0, members.length).map(({ logPrior }) => logPrior);
  const value =
    logSumExp(members.map(({ logEvidence }, i) => logPriors[i] + (logEvidence?.value ?? -Infinity))) -
    logSumExp(logPriors);
  const se = Math.hypot(...members.map(({ logEvidence, probability }) => probability * (logEvidence?.se ?? 0)));
  const { parameters, sampling } = samplingReport(best.convergence, best.iterations);
  const unsettled = members.filter(({ matters, converged }) => matters && !converged);
  const warnings = [
    ...unsettled.map(
      ({ breaks, convergence, iterations }) =>
        `In the model ${withBreaks(breaks)}: ${convergenceWarnings(convergence, iterations)}`,
    ),
    ...members.flatMap(({ breaks, logEvidence }) =>
      logEvidence
        ? []
        : [
            `The evidence of the model ${withBreaks(breaks)} could not be estimated, so it was left out of the average.`,
          ],
    ),
  ];
  if (best.breaks > 0 && best.breaks === engine.members.length - 1) {
    warnings.push(
      `The most breaks tried, ${best.breaks}, is also the most probable number, so there may be more. Raise the limit to see.`,
    );
  }

  const { result, basins } = summarise(job, fit, posterior, isLast ? 'full' : 'passing', {
    logEvidence: isLast
      ? { value, se, method: 'the average over numbers of breaks, each by bridge sampling' }
      : undefined,
    parameters: {
      ...parameters,
      breakCount: tabulatedParameter({ id: '', label: breakCountLabel, values: range(0, weights.length), weights }),
    },
    sampling: sampling && {
      ...sampling,
      converged: unsettled.length === 0,
      traces: sampling.traces.filter(({ id }) => id !== 'breakCount'),
    },
    warnings: isLast ? warnings : [],
  });
  const dates = dateLabels(job.series).slice(fit.frame.firstRow);
  return {
    basins,
    result: {
      ...result,
      exhibits: [...engine.compare(members, dates), ...result.exhibits],
      notes: [
        ...result.notes,
        `The diagnostics, and the parameters beside them, are those of the most probable model, ${withBreaks(best.breaks)}.`,
      ],
    },
  };
}
