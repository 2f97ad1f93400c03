import type { Constraints } from '../../durations/constraints.ts';
import {
  fixedDurations,
  heavyTailedHazard,
  learnedHazard,
  learnedPoisson,
  noBreaks,
  onlyPrior,
  type DurationFamily,
} from '../../durations/families.ts';
import { GeometricLifetime, RenewalPrior } from '../../durations/lifetimes.ts';
import { simulatePrior } from '../../inference/dating.ts';
import { fixedValue } from '../../math/hyperprior.ts';
import { learnedCoefficients } from '../../regimes/coefficient-hyperprior.ts';
import { learnedPrecisions } from '../../regimes/precision-hyperprior.ts';
import type { Design } from '../../series/design.ts';
import { requireSeason } from '../../series/season.ts';
import type { Series } from '../../series/series.ts';
import { conjugateEngine } from '../conjugate-fit.ts';
import type { Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import { clean, type Cleaned } from '../regression/cleaning.ts';
import { regressionFrame } from '../regression/frame.ts';
import { regressionLikelihood } from '../regression/likelihood.ts';
import {
  coefficientHyperconstants,
  fixedCoefficients,
  lastingLength,
  type RegressionPriors,
} from '../regression/priors.ts';
import { setUpRegression } from '../regression/setup.ts';
import { typicalStretch } from '../regression/typical-stretch.ts';
import { Disturbances } from './disturbances/disturbances.ts';
import { sampledEngine } from './engine.ts';
import type { Hierarchy } from './hierarchy.ts';
import {
  knowledgeNotes,
  readAnnouncements,
  readConstraints,
  readTarget,
  withAnnouncements,
  withoutEffects,
} from './knowledge.ts';
import { mayWalk, type MaheuSongOptions } from './model.ts';

/** Section 5.1, or scaled: odds of two to one against any break. */
function chooseDurations(design: Design, options: MaheuSongOptions): Record<string, number> {
  const { rows } = design;
  const paper = options.priors === 'paper';
  if (options.durations === 'poisson') {
    // Poisson lengths make short regimes rare by themselves.
    return { minLength: options.minLength ?? 1, expectedLength: options.expectedLength ?? (paper ? 50 : rows / 2) };
  }
  const minLength = options.minLength ?? (paper ? 1 : lastingLength(design));
  if (options.hazard !== null) return { minLength };
  return { minLength, expectedHazard: options.expectedHazard ?? (paper ? 0.1 : 1 / rows) };
}

const constantHazard = (hazard: number, constraints: Constraints) =>
  new RenewalPrior(new GeometricLifetime(hazard, constraints.shortest), constraints);

function durationFamily(
  options: MaheuSongOptions,
  chosen: Record<string, number>,
  constraints: Constraints,
): DurationFamily {
  const { expectedLength } = chosen;
  if (options.durations === 'poisson') {
    // The inverse Gamma's thin left tail keeps a run of short regimes from standing in for outliers.
    return options.priors === 'paper'
      ? learnedPoisson({ shape: 1, rate: 1 / expectedLength }, 1, constraints)
      : learnedPoisson({ shape: 3, rate: 3 * expectedLength }, -1, constraints);
  }
  if (options.hazard !== null) return fixedDurations(constantHazard(options.hazard, constraints), constraints);
  if (options.expectedHazard === null && options.priors === 'scaled')
    return heavyTailedHazard(constraints.rows, constraints);
  return learnedHazard(1, 1 / chosen.expectedHazard - 1, constraints);
}

/** A part that never breaks has nothing to learn from, so its prior stays fixed: sections 4.1 and 4.2. */
function hierarchyOf(
  design: Design,
  priors: RegressionPriors,
  family: DurationFamily,
  { breaksIn, hierarchical }: MaheuSongOptions,
): Hierarchy {
  const coupling = breaksIn === 'all' ? 'conjugate' : 'independent';
  const { decode, constraints } = noBreaks(design.rows);
  const never = fixedDurations(decode([0]), constraints);
  return {
    design,
    floor: priors.floor,
    coefficients:
      hierarchical && breaksIn !== 'variance'
        ? learnedCoefficients(coefficientHyperconstants(priors, coupling))
        : fixedValue(fixedCoefficients(priors, coupling)),
    precisions:
      hierarchical && breaksIn !== 'coefficients'
        ? learnedPrecisions(priors.learnedPrecisions)
        : fixedValue(priors.fixedPrecisions),
    durations: { all: [family], variance: [never, family], coefficients: [family, never], separate: [family, family] }[
      breaksIn
    ],
  };
}

function disturbancesFor(
  design: Design,
  { season, pattern, spikes }: Cleaned,
  outliers: boolean,
): Disturbances | undefined {
  if (!season && !outliers) return undefined;
  const { scale } = design.scaling;
  // Effects may be anything from a fraction of the noise upwards.
  const prior = { shape: 0.5, rate: 0.05 * typicalStretch(design).noise };
  return new Disturbances({
    design,
    season: season && { phases: season.phases, rough: pattern.map((effect) => effect / scale), prior },
    spikes: outliers ? spikes.map((spike) => spike / scale) : undefined,
  });
}

export function build(given: Series, options: MaheuSongOptions, context: Context): Fit {
  const { breaksIn, hierarchical, durations, hazard, trend, outliers } = options;
  const unitRoot = options.unitRoot && mayWalk(options);
  const season = options.seasonal ? requireSeason(given, options.period, context.horizon) : undefined;
  const cleaned = clean(withoutEffects(given, options, context), season, outliers);
  const { series } = cleaned;
  const setup = setUpRegression(series, { ...options, unitRoot }, context, readTarget(options, context));
  const { priors, notes, warnings } = setup;
  const announcements = readAnnouncements(series, options, context);
  const design = withAnnouncements(setup.design, announcements, options, context);
  const chosen = chooseDurations(design, options);
  const constraints = readConstraints(design, options, chosen.minLength, context);
  const family = durationFamily(options, chosen, constraints);
  const disturbances = disturbancesFor(design, cleaned, outliers);
  // With nothing shared left to learn, the posterior is a finite sum.
  const isSum = breaksIn === 'all' && !hierarchical && durations === 'geometric' && !disturbances && !trend;
  const engine =
    isSum && hazard !== null
      ? conjugateEngine(
          regressionLikelihood(design, priors),
          onlyPrior(constantHazard(hazard, constraints), constraints),
        )
      : sampledEngine(
          { hierarchy: hierarchyOf(design, priors, family, options), priors, disturbances, season },
          { ...options, unitRoot },
        );
  return {
    frame: regressionFrame(design, trend, unitRoot, options.clock),
    engine,
    prior: (random) => simulatePrior(breaksIn === 'separate' ? [family, family] : [family], random),
    imposedBreaks: constraints.known,
    announcements,
    chosen,
    hasFatTails: outliers,
    notes: [...knowledgeNotes(series, options, context), ...notes],
    warnings,
  };
}
