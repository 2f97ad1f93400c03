import type { RareBreaks } from '../../durations/rare-breaks.ts';
import { nearest } from '../../math/summary.ts';
import { randomWalk } from '../../regimes/whitening.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Form, Likelihood, Trend } from './form.ts';
import type { StructuralOptions } from './model.ts';
import type { Sample } from './sample.ts';
import { chooseSeasons, evidentSeasons } from './seasons/choose.ts';
import type { SeasonRequest } from './seasons/request.ts';
import { fewestRepeatsToChange } from './seasons/terms.ts';
import type { Term } from './shared/term.ts';

/** The forms that the options leave open under one likelihood. */
export interface Space {
  likelihood: Likelihood;
  persistences: number[];
  trends: Trend[];
  trendPriors: Record<Trend, number>;
  /** The seasons to begin with, and those that may be put in or left out. */
  seasons: Term[];
  optional: Term[];
  /** The terms that regimes may alter. Undefined stands for none. */
  changeable: (Term | undefined)[];
}

/** A space with no seasons yet, since finding them takes several fits. */
export interface Outline extends Space {
  withSeasons(): Space;
  /** Those that show before any break is fitted. */
  evidentSeasons(): Term[];
}

export const memoryOf = (persistence: number) =>
  persistence === 0 ? 'none' : persistence === randomWalk ? 'lasting' : 'fading';

const memoryPriors = { none: 0.48, fading: 0.3, lasting: 0.22 };
/** In a long series a real trend soon outweighs a low prior, and a step is the plainer reading. In a short one it cannot. */
function trendPriorsFor(rows: number, { family }: Likelihood): Record<Trend, number> {
  // A regime of counts has only a rate, so a few cheap steps would otherwise outbid their trend.
  const chance = family === 'counts' ? 0.5 : Math.min(0.5, 0.07 + (19 / rows) ** 2);
  return { none: 1 - chance, straight: 0.75 * chance, linear: 0.25 * chance };
}
/** Given some break, the prior odds that a term changes, less the cost of fitting how far. */
const logChangingOdds = -3;

/** Up to a constant. A season's own prior is in its term. */
export function logPriorOf(
  { persistence, trend, changing }: Pick<Form, 'persistence' | 'trend' | 'changing'>,
  space: Space,
): number {
  const memory = memoryOf(persistence);
  const alike = space.persistences.filter((own) => memoryOf(own) === memory).length;
  const logChanging = changing && space.changeable.includes(undefined) ? logChangingOdds : 0;
  return space.likelihood.logPrior + Math.log((memoryPriors[memory] / alike) * space.trendPriors[trend]) + logChanging;
}

/** The form of this space that is most like the one wanted. */
export function within({ likelihood, persistences, trends, seasons, changeable }: Space, wanted: Partial<Form>): Form {
  const { persistence = 0, trend = 'straight', changing } = wanted;
  return {
    likelihood,
    persistence: nearest(persistences, persistence),
    trend: [trend, 'straight' as const].find((own) => trends.includes(own)) ?? trends[0],
    seasons,
    changing: changeable.find((own) => own?.id === changing?.id) ?? changeable[0],
  };
}

/** Undefined where the likelihood cannot meet the options. */
export function outlineOf(
  likelihood: Likelihood,
  sample: Sample,
  options: StructuralOptions,
  request: SeasonRequest,
  prior: RareBreaks,
): Outline | undefined {
  const allows = (wanted: string, own: string) => wanted === 'automatic' || wanted === own;
  const isPlain = likelihood.trends.length === 1;
  const persistences = likelihood.persistences.filter(
    (own) => likelihood.family === 'steps' || allows(options.memory, memoryOf(own)),
  );
  const wantedTrend = options.trend === 'linear' && !likelihood.trends.includes('linear') ? 'straight' : options.trend;
  const trends = likelihood.trends.filter((own) => isPlain || allows(wantedTrend, own));
  const mustChange = options.pattern === 'changing' && !isPlain;
  if (persistences.length === 0 || (mustChange && !likelihood.allowsChangingTerms)) return undefined;
  const bare: Space = {
    likelihood,
    persistences,
    trends,
    trendPriors: trendPriorsFor(sample.rows, likelihood),
    seasons: [],
    optional: [],
    changeable: [undefined],
  };

  function withSeasons(): Space {
    if (isPlain) return bare;
    const { seasons, optional, changeable } = chooseSeasons(sample, request, prior, within(bare, {}), persistences);
    const terms = likelihood.allowsChangingTerms
      ? [...changeable, ...(sample.predictors ? [sample.predictors] : [])]
      : [];
    if (mustChange && terms.length === 0)
      throw new Refusal(
        `A pattern can change only if “${sample.name}” has a predictor, or goes through a season at least ${fewestRepeatsToChange} times.`,
      );
    const ways = { automatic: [undefined, ...terms], fixed: [undefined], changing: terms };
    return { ...bare, seasons, optional, changeable: ways[options.pattern] };
  }
  return {
    ...bare,
    withSeasons,
    evidentSeasons: () => (isPlain ? [] : evidentSeasons(sample, request, within(bare, {}), persistences)),
  };
}
