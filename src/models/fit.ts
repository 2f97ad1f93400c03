import type { Future } from '../forecast/prediction.ts';
import type { Draw } from '../inference/chains/draws.ts';
import type { Sampler } from '../inference/chains/sampler.ts';
import type { Dating } from '../inference/dating.ts';
import type { EvidenceMethod, LogEstimate } from '../inference/evidence/evidence.ts';
import type { Reported } from '../math/hyperprior.ts';
import type { Random } from '../math/random.ts';
import type { Exhibit } from './exhibit.ts';
import type { OptionValues } from './options/options.ts';

/** Something that each regime has, such as its volatility. */
export interface Quantity {
  id: string;
  label: string;
  help: string;
  /** Whether it is measured in the series' own units. */
  inSeriesUnits: boolean;
  /** False where a difference between regimes would mean nothing by itself. */
  comparable?: boolean;
}

/** One regime of one draw, on modelled rows [start, end). */
export interface RegimeSpan {
  start: number;
  end: number;
  regime: number[];
}

/** Fewer rows than this show a level, and say more about the prior than about anything else. */
export const fewestToDescribe = 6;

/** A quantity on the two sides of a break. */
export interface Change {
  /** The `id` of the quantity's path. */
  id: string;
  /** Its value before the break. */
  before: number;
  /** Its value after the break. */
  after: number;
}

/** The distribution of one count. Its variance is its mean times 1 + `scatter`, so a Poisson count has no scatter. */
export interface ExpectedCount {
  mean: number;
  scatter: number;
}

/** The rows that a model explains, and how to describe one of its regimes. */
export interface Frame {
  firstRow: number;
  rows: number;
  /** 1 at each modelled row that enters the likelihood. */
  observed: Uint8Array;
  isCounts: boolean;
  /** The level comes first. Where there is a `slope`, the level is that at the regime's middle. */
  quantities: Quantity[];
  /** Each quantity, in the user's units, for rows [start, end) under the given parameters. */
  measure(start: number, end: number, regime: number[]): number[];
  /** True for a random walk, which has no level. Its `levelLine` is then each row's fitted value. */
  wanders?: boolean;
  /** Where the level runs along a line within a regime: its value at each row. */
  levelLine?(span: RegimeSpan): (row: number) => number;
  /** The value that the regime's equation gives at this row, had the series been at `level` before. Absent where the level says it all. */
  conditionalMean?(regime: number[], level: number, row: number): number;
  /** In place of the usual rule: what clearly changed, given each draw's regimes on the two sides of a break. */
  changesAcross?(pairs: [RegimeSpan, RegimeSpan][]): Change[];
  /** A row's shock in standard deviations, under a regime's parameters; NaN where it is not observed. */
  shockAt?(row: number, regime: number[]): number;
  /** For counts: what a regime's parameters expect of a row. */
  expectedCount?(row: number, regime: number[]): ExpectedCount;
}

/** A discrete posterior that is known exactly. */
export interface Tabulated {
  id: string;
  label: string;
  values: number[];
  weights: number[];
}

export interface Posterior {
  dating: Dating;
  draws: Draw[];
  /** The posterior mean of a regime's parameters, where it has a closed form. */
  average?(start: number, end: number): number[];
  /** For quantities that move within a regime, by id: at most `count` draws of each, row by row, in the user's units. */
  curves?(count: number): Record<string, Float64Array[]>;
  /** In place of the frame's `shockAt`, where a shock depends on more than its regime. */
  shocks?(draw: Draw): Float64Array;
  /** In place of the frame's, where it depends on more than its regime. */
  expectedCount?(row: number): ExpectedCount;
  /** By row, the probability of an outlier. */
  outlierChances?(): number[];
  /** In place of the usual one, for a model with no breaks. */
  headline?: string;
  breakTracks?: { label: string; probability: number[] }[];
  future: Future;
  /** `labelsTo(count)` names the first `count` modelled rows, running on past the sample. */
  exhibits?(labelsTo: (count: number) => string[], random: Random): Exhibit[];
  warnings?: string[];
}

export interface ExactEngine {
  kind: 'exact';
  /** How the evidence is found, where it is an approximation. */
  method?: string;
  /** Present where the answer is read from the independent draws, whose Monte Carlo error is then reported. */
  monitors?: Reported<Draw>[];
  solve(drawCount: number, random: Random): Posterior & { logEvidence?: number; tabulated: Tabulated[] };
  /** A much quicker approximation, where the sums keep a user waiting. */
  approximate?(drawCount: number, random: Random): Posterior;
}

export interface SampledEngine {
  kind: 'sampled';
  sampler: Sampler;
  /** Reported, and watched for convergence, beside the number of breaks. */
  monitors: Reported<Draw>[];
  /** Something that a backtest follows from origin to origin, in place of the number of breaks. */
  tracked?: Reported<Draw>;
  /** Absent where no estimator is good enough. */
  evidence?: EvidenceMethod;
  posterior(draws: Draw[]): Posterior;
}

/** One number of breaks, once it has been sampled. */
export interface MemberFindings {
  breaks: number;
  logEvidence?: LogEstimate;
  converged: boolean;
  /** The regime starts of its most typical partition. */
  starts: number[];
  /** A measure of fit that the model reports beside the evidence. */
  score: number;
}

/** A model for each number of breaks from 0, averaged by their posterior probabilities. */
export interface AveragedEngine {
  kind: 'averaged';
  members: (SampledEngine & {
    evidence: EvidenceMethod;
    logPrior: number;
    score(starts: number[], draws: Draw[]): number;
  })[];
  /** Enough iterations to tell that a member has no weight, where its chains find their modes that soon. */
  screeningIterations?: number;
  /** For chains that change mode slowly. A fit with no stopping rule gives the likeliest members so many sweeps to each draw. */
  sweepsPerDraw?: number;
  /** The table that sets the members side by side. `dates` are the modelled rows'. */
  compare(members: (MemberFindings & { probability: number })[], dates: string[]): Exhibit[];
}

/** An ordinary model and settings, chosen from the data. */
export interface Choice {
  /** The model's id. */
  model: string;
  /** Its options, by name. */
  options: OptionValues;
  /** What was chosen, in words. */
  features: string[];
}

/** Something that the user knows of a period after the sample. */
export interface Announcement {
  /** The first step ahead that it concerns, from 1. */
  step: number;
  /** In words, as in "a break at 1991-Q1". */
  what: string;
}

/** A model set up on one series. */
export interface Fit {
  frame: Frame;
  engine: ExactEngine | SampledEngine | AveragedEngine;
  /** Where the prior alone puts breaks. Absent for a model with none. */
  prior?(random: Random): Dating;
  /** The modelled rows at which the user set a break. */
  imposedBreaks?: number[];
  announcements?: Announcement[];
  /** The values chosen for options left empty. */
  chosen: Record<string, number>;
  /** Whether very large shocks are part of the model. */
  hasFatTails?: boolean;
  /** Of an automatic model, its leading form. */
  choice?: Choice;
  /** Of a model that averages over forms, which of them have weight, in a sentence or two. */
  account?: string;
  /** Names the choices that a model made from the data, if they decide what a chain's state holds. */
  structure?: string;
  /** False when the user has switched future breaks off. */
  futureBreaks?: boolean;
  notes: string[];
  warnings?: string[];
}

/** A hyperprior's reported numbers, read from its block of a draw. */
export function monitorsAt(block: string, reported: Reported<number[]>[]): Reported<Pick<Draw, 'shared'>>[] {
  return reported.map(({ id, label, of }) => ({ id, label, of: ({ shared }) => of(shared[block]) }));
}
