import type { DurationFamily } from '../durations/families.ts';
import type { Forecasts } from '../forecast/prediction.ts';
import type { Dating } from '../inference/dating.ts';
import type { Draw } from '../inference/draws.ts';
import type { EvidenceMethod } from '../inference/evidence.ts';
import type { Sampler } from '../inference/sampler.ts';
import type { Reported } from '../math/hyperprior.ts';
import type { Random } from '../math/random.ts';
import type { Exhibit } from './exhibit.ts';

/** Something that each regime has, such as its volatility. */
export interface Quantity {
  id: string;
  label: string;
  help: string;
  /** Whether it is measured in the series' own units. */
  inSeriesUnits: boolean;
}

/** The rows that a model explains, and how to describe one of its regimes. */
export interface Frame {
  firstRow: number;
  rows: number;
  observedCount: number;
  isCounts: boolean;
  /** The level comes first. */
  quantities: Quantity[];
  /** Each quantity, in the user's units, for rows [start, end) under the given parameters. */
  measure(start: number, end: number, regime: number[]): number[];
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
  breakTracks?: { label: string; probability: number[] }[];
  /** Uses at most `drawCount` draws. */
  forecast(horizon: number, drawCount: number, random: Random): Forecasts;
  /** `labelsTo(count)` names the first `count` modelled rows, running on past the sample. */
  exhibits?(labelsTo: (count: number) => string[], random: Random): Exhibit[];
  warnings?: string[];
}

export interface ExactEngine {
  kind: 'exact';
  solve(drawCount: number, random: Random): Posterior & { logEvidence: number; tabulated: Tabulated[] };
}

export interface SampledEngine {
  kind: 'sampled';
  sampler: Sampler;
  /** Reported, and watched for convergence, beside the number of breaks. */
  monitors: Reported<Draw>[];
  evidence: EvidenceMethod;
  posterior(draws: Draw[]): Posterior;
}

/** A model set up on one series. */
export interface Fit {
  frame: Frame;
  engine: ExactEngine | SampledEngine;
  /** The prior of each independent set of breaks; empty for a model with none. */
  durations: DurationFamily[];
  /** The values chosen for options left empty. */
  chosen: Record<string, number>;
  notes: string[];
  warnings?: string[];
}

/** A hyperprior's reported numbers, read from its place in a draw. */
export function monitorsAt(place: number, reported: Reported<number[]>[]): Reported<Pick<Draw, 'shared'>>[] {
  return reported.map(({ id, label, of }) => ({ id, label, of: ({ shared }) => of(shared[place]) }));
}
