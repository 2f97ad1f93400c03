import type { Outcomes } from '../../forecast/outcomes.ts';
import type { Random } from '../../math/random.ts';
import type { RegimeKind } from '../../regimes/regime.ts';
import type { Scale } from '../../series/scales.ts';
import type { ExpectedCount } from '../fit.ts';
import type { StructuralOptions } from './model.ts';
import type { SharedFit } from './shared/fit.ts';
import type { Precision } from './shared/precision.ts';
import type { Term } from './shared/term.ts';

export type Trend = Exclude<StructuralOptions['trend'], 'automatic'>;

/** One way of explaining the series, apart from its breaks. */
export interface Form {
  likelihood: Likelihood;
  /** The share of a shock that is left a period later. */
  persistence: number;
  trend: Trend;
  seasons: Term[];
  /** Seasons that are not fitted yet, whose peaks are not to be taken for spikes. */
  unfittedSeasons?: Term[];
  /** The term whose coefficients each regime may alter. */
  changing?: Term;
}

/** How values arise from a regime: a family of distributions, on one scale. */
export interface Likelihood {
  family: Exclude<StructuralOptions['family'], 'automatic'>;
  scale: Scale;
  /** Its values in words, such as “counts”. */
  words: string[];
  logPrior: number;
  /** The choices that it allows. */
  persistences: number[];
  trends: Trend[];
  allowsChangingTerms: boolean;
  /** A first fit of the form, as if its regimes began at `starts`. */
  begin(form: Form, starts: number[]): ConditionalModel;
}

/** The shared terms as a linear regression, given a partition. */
export interface Linearised {
  /** By row. The shared terms are still in it. */
  response: Float64Array;
  precision: Precision;
  /** The number of shocks. */
  count: number;
}

/** A form with what its regimes share held at fitted values. Its regimes are then independent, so their dates can be summed out. */
export interface ConditionalModel {
  regime: RegimeKind;
  /** What those values and the scale's Jacobian add to the log evidence. */
  logWeight: number;
  /** Rows at which a break is worth trying. */
  candidateRows(): number[];
  /** With the shared values fitted to this partition. `pooled` judges the noise as if all its regimes had one variance. */
  refit(starts: number[], pooled?: boolean): ConditionalModel;
  /** Whether a pooled fit would explain the noise another way. */
  mayPool?(starts: number[]): boolean;
  /** Whether no break changes the season by much, for its size. */
  isAlterationSlight?(starts: number[]): boolean;
  /** By row, what is left once the regimes and the shared terms are taken out. An outlier leaves nothing. */
  residuals?(starts: number[]): Float64Array;
  linearise?(starts: number[]): Linearised;
  interpret(starts: number[]): Interpretation;
}

export type QuantityId =
  'level' | 'slope' | 'growth' | 'volatility' | 'chance' | 'seasonalRange' | `predictor${number}`;
export type Measures = Partial<Record<QuantityId, number>>;

/** One regime of one draw, on rows [start, end). */
export interface DrawnRegime {
  start: number;
  end: number;
  parameters: number[];
}

/** What a conditional model says in the user's units. */
export interface Interpretation {
  /** Those worth showing, the level first. */
  quantities: QuantityId[];
  /** Whether shocks last so long that the series has no level to return to. */
  wanders?: boolean;
  /** Without any season. Of a series that wanders, it is the value expected from the row before. */
  levelAt(regime: DrawnRegime, row: number): number;
  /** `slopeDeviate` is a standard normal, the same for all of a draw's regimes, that stands for what is unknown of the shared slope. */
  measure(regime: DrawnRegime, slopeDeviate?: number): Measures;
  /** On the two sides of a break. `signs` says which way each moved, on the scale where a change of level moves nothing else. */
  across(old: DrawnRegime, fresh: DrawnRegime, random: Random): { before: Measures; after: Measures; signs: Measures };
  /** Whether two adjacent regimes differ enough for a reader to see it. Where absent, they all do. */
  differVisibly?(old: DrawnRegime, fresh: DrawnRegime): boolean;
  /** The regime's own coefficients of the changing term. */
  alteration?(regime: DrawnRegime): number[];
  /** By row, in standard deviations; NaN where there is none. */
  shocks?: Float64Array;
  expectedCount?(row: number): ExpectedCount;
  /** Each row that is set aside, with the chance that it is an outlier. */
  outliers: Map<number, number>;
  shared?: SharedFit;
  /** What one unit of the shared terms is on the scale. */
  unit?: number;
  /** What an effect of the shared terms adds to the series at its latest level. */
  effectInUnits?(effect: number): number;
  /** The noise in words, such as “fat tails”. */
  words: string[];
  /** Adds one path from the last regime, on which a break has the chance `hazardAt` each step, from 0. */
  simulatePath(last: DrawnRegime, hazardAt: (step: number) => number, outcomes: Outcomes, random: Random): void;
}

/** For regimes that have a level and nothing else. */
export function interpretLevels(
  levelOf: (regime: DrawnRegime) => number,
): Omit<Interpretation, 'words' | 'simulatePath'> {
  return {
    quantities: ['level'],
    levelAt: levelOf,
    measure: (regime) => ({ level: levelOf(regime) }),
    across(old, fresh) {
      const [before, after] = [levelOf(old), levelOf(fresh)];
      return { before: { level: before }, after: { level: after }, signs: { level: after - before } };
    },
    outliers: new Map(),
  };
}
