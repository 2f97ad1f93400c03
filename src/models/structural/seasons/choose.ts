import type { RareBreaks } from '../../../durations/rare-breaks.ts';
import { dot } from '../../../math/matrix.ts';
import { nearest } from '../../../math/summary.ts';
import { stepsBetween } from '../../../series/time.ts';
import type { Form } from '../form.ts';
import { plugInWithBreaks, plugInWithoutBreaks } from '../plug-in.ts';
import type { Sample } from '../sample.ts';
import type { WeighedTerm } from '../shared/harmonics.ts';
import type { Term } from '../shared/term.ts';
import { trendTerms } from '../shared/trend.ts';
import { findSeasons, weighCycles } from './find.ts';
import type { SeasonRequest } from './request.ts';
import { driftTerm, fewestRepeatsToChange, wanderTerm } from './terms.ts';

export interface SeasonChoice {
  /** The seasons to begin with, and those that may be put in or left out. */
  seasons: Term[];
  optional: Term[];
  /** Those that regimes may alter. */
  changeable: Term[];
}

/** A season is tried both ways when its gain in log evidence lies between these, or when breaks could stand in for it. */
const [hopelessGain, sureGain, sureRepeats] = [-1, 12, 6];

/** Whether the term's changes go with the residuals' by three standard errors, a quick test before two more fits. */
function followsOn({ columns: [{ values }] }: Term, residuals: Float64Array): boolean {
  const [own, other] = [stepsBetween(residuals), stepsBetween(values.subarray(0, residuals.length))];
  return dot(own, other) * Math.sqrt(own.length) > 3 * Math.sqrt(dot(own, own) * dot(other, other));
}

const nearestTo = (targets: number[], persistences: number[]) => [
  ...new Set(targets.map((target) => nearest(persistences, target))),
];

/** What `findSeasons` sees, and the other terms that it was given. */
function firstLook(sample: Sample, request: SeasonRequest, plain: Form, persistences: number[]) {
  const { likelihood } = plain;
  const others = [
    ...(trendTerms(sample, 10).get(plain.trend === 'none' ? 'none' : 'straight') ?? []),
    ...(sample.predictors ? [sample.predictors] : []),
  ];
  const views = (seasons: Term[]) =>
    nearestTo([0, 0.7], persistences).flatMap(
      (persistence) =>
        likelihood.begin({ ...plain, persistence, seasons: [], unfittedSeasons: seasons }, [0]).linearise?.([0]) ?? [],
    );
  return { ...findSeasons(sample, request, others, views), others };
}

/** The seasons that show before any break is fitted. */
export function evidentSeasons(sample: Sample, request: SeasonRequest, plain: Form, persistences: number[]): Term[] {
  const { weighed, holidays } = firstLook(sample, request, plain, persistences);
  return [...holidays, ...weighed.filter(({ gain }) => gain > 0 || !request.isOpen).map(({ term }) => term)];
}

/** The seasons worth trying under the likelihood of `plain`, a form with none. */
export function chooseSeasons(
  sample: Sample,
  request: SeasonRequest,
  prior: RareBreaks,
  plain: Form,
  persistences: number[],
): SeasonChoice {
  const { full, weighed: first, holidays, others } = firstLook(sample, request, plain, persistences);
  const isWorthTrying = ({ gain }: WeighedTerm) => gain > hopelessGain || !request.isOpen;
  const seasons = [...holidays, ...first.filter(isWorthTrying).map(({ term }) => term)];
  let weighed = first;
  let drifts: Term[] = [];
  if (full.length > 0) {
    // Breaks, outliers and memory blur a pattern, so it is weighed again under the best account of them.
    let best = plugInWithoutBreaks({ ...plain, persistence: nearest(persistences, 1), seasons }, prior);
    for (const persistence of nearestTo([1, 0.5, 0], persistences)) {
      const form = { ...plain, persistence, seasons };
      const steady =
        form.persistence === best.form.persistence ? best : plugInWithoutBreaks(form, prior, best.logEvidence);
      for (const plugIn of [steady, plugInWithBreaks(form, prior, [0], Math.max(best.logEvidence, steady.logEvidence))])
        if (plugIn.logEvidence > best.logEvidence) best = plugIn;
    }
    const { conditional, starts } = best;
    const view = conditional.linearise?.(starts);
    if (view) weighed = weighCycles([...others, ...holidays], full, view);
    const kept = weighed.filter(({ gain }) => gain > 0).map(({ term }) => term);
    const drifting = full.flatMap((term, i) => (weighed[i].gain > 0 && driftTerm(sample, term)) || []);
    const fixed = [...others, ...holidays, ...kept.map((term) => ({ ...term, cycle: undefined }))];
    if (view) drifts = weighCycles(fixed, drifting, view).flatMap(({ term, gain }) => (gain > 0 ? term : []));
    // Over many cycles a pattern does not drift in one direction, but follows its own recent past.
    const residuals = conditional.residuals?.(starts);
    const [wander] = residuals ? kept.flatMap((term) => wanderTerm(sample, term, residuals) ?? []) : [];
    const gainOf = (terms: Term[]) =>
      plugInWithoutBreaks({ ...best.form, seasons: [...holidays, ...kept, ...terms] }, prior).logEvidence;
    if (wander && residuals && followsOn(wander, residuals) && gainOf([wander]) > gainOf(drifts)) drifts = [wander];
  }
  const isOpen = ({ gain, term: { cycle, logPrior } }: WeighedTerm) =>
    gain > hopelessGain && (gain < sureGain - logPrior || (cycle?.repeats ?? 0) < sureRepeats || Number(cycle?.id) > 0);
  return {
    seasons: [
      ...holidays,
      ...weighed.filter(({ gain }) => gain > 0 || !request.isOpen).map(({ term }) => term),
      ...drifts,
    ],
    optional: [...(request.isOpen ? [...holidays, ...weighed.filter(isOpen).map(({ term }) => term)] : []), ...drifts],
    // A regime may alter any low harmonic, even one that the shared pattern does without.
    changeable: full.flatMap((term, i) => {
      const { columns } = weighed[i].term;
      const isUnlikely = term.id === 'month' || (weighed[i].gain < 0 && i > 0);
      if (isUnlikely || (term.cycle?.repeats ?? 0) < fewestRepeatsToChange) return [];
      return {
        ...term,
        columns: term.columns.map((column, j) => ({ ...column, variance: columns[j]?.variance ?? 0 })),
      };
    }),
  };
}
