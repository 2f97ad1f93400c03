import { fitDrift, scaleWeights } from '../../../forecast/drift/drift.ts';
import type { Outcomes } from '../../../forecast/outcomes.ts';
import type { Random } from '../../../math/random.ts';
import { logSumExp } from '../../../math/special.ts';
import { range, sum } from '../../../math/summary.ts';
import { periodsPerYear } from '../../../series/calendar.ts';
import type { Likelihood } from '../form.ts';
import type { Member } from '../members.ts';
import type { Sample } from '../sample.ts';
import { effectByRow, type Term } from '../shared/term.ts';

/** A forecast in which the level, slope and season all drift, and its share of the pooled one. */
export interface Gradual {
  weight: number;
  /** Its posterior probability from even odds, with no tempering and no floor. */
  probability: number;
  /** Adds each step's mixture. */
  addOutcomes(outcomes: Outcomes, drawCount: number, random: Random): void;
  paths(horizon: number, drawCount: number, random: Random): Float64Array[];
}

/** The gradual model's share where the two fit alike, and the least and most that it gets. */
const [evenWeight, leastWeight, mostWeight] = [0.6, 0.1, 0.7];
/** Evidence is about one step ahead and overstates how far a model will lead, so only this much of it counts. */
const tempering = 0.1;
const longestPeriod = 336;
/** A scale with less of the weight is left out. */
const leastShare = 0.005;

/** Each row's place on an even grid that ends just before the forecast. Undefined where the dates are too uneven for one. */
function evenPlaces({ elapsed, rows }: Sample): number[] | undefined {
  const gaps = range(0, rows).map((row) => elapsed[row + 1] - elapsed[row]);
  if (gaps.filter((gap) => Math.abs(gap - 1) > 0.25).length > rows / 3 || elapsed[rows] > 20 * rows) return undefined;
  const places = [0];
  gaps.forEach((gap, row) => places.push(places[row] + Math.max(1, Math.round(gap))));
  return places;
}

/** The season that the gradual model learns for itself: the shortest that repeats in whole rows. */
function ownSeason({ frequency, rows }: Sample, seasons: Term[]): { id?: string; period?: number } {
  const perYear = periodsPerYear(frequency) ?? 0;
  const [shortest] = seasons
    .flatMap(({ cycle }) => (cycle && cycle.id !== 'weekend' && cycle.id !== 'month' ? cycle : []))
    .filter(({ length, labels }) => Math.abs(length / labels.length - 1) < 0.1 && labels.length <= longestPeriod)
    .sort((a, b) => a.length - b.length);
  if (shortest) return { id: shortest.id, period: shortest.labels.length };
  return perYear > 1 && perYear <= 12 && rows >= 2 * perYear ? { period: perYear } : {};
}

/** `logEvidence` is that of the forms with breaks. Undefined where the values are not continuous, or the dates too uneven. */
export function gradualForecast(
  sample: Sample,
  likelihoods: Likelihood[],
  members: Member[],
  logEvidence: number,
): Gradual | undefined {
  const { values, rows, elapsed } = sample;
  const [{ form, interpretation }] = members;
  const places = evenPlaces(sample);
  if (form.likelihood.family !== 'continuous' || !places || !interpretation.shared) return undefined;
  const { terms, coefficients } = interpretation.shared;
  const { id, period } = ownSeason(sample, [...form.seasons, ...(form.changing ? [form.changing] : [])]);
  // Other seasons and predictors are taken as the leading form has them, which ties the forecast to its scale.
  const isGiven = (term: Term) =>
    term.role !== 'trend' && (terms.some((own) => own.id === 'weekend') || (term.drifts ?? term.id) !== id);
  const offsets = effectByRow(terms, coefficients, elapsed.length, isGiven).map(
    (effect) => effect * (interpretation.unit ?? 1),
  );
  const scales = (
    terms.some(isGiven) ? [form.likelihood] : likelihoods.filter(({ family }) => family === 'continuous')
  ).map(({ scale }) => scale);

  const fits = scales.map((scale) => {
    const grid = new Float64Array(places[rows]).fill(NaN);
    values.forEach((value, row) => (grid[places[row]] = scale.forward(value) - offsets[row]));
    const fit = fitDrift({ values: grid, period });
    const scored = values.filter((_, row) => places[row] > fit.firstRow);
    return { scale, fit, logEvidence: fit.logEvidence + sum(scored.map((value) => Math.log(scale.slope(value)))) };
  });
  const logEvidences = fits.map((own) => own.logEvidence);
  const shares = scaleWeights(logEvidences);
  // The evidences can be compared only if they cover the same rows, and neither was given the other's fit.
  const isComparable = fits[0].fit.firstRow === 0 && !terms.some(isGiven);
  const span =
    values.reduce((most, value) => Math.max(most, value)) - values.reduce((least, value) => Math.min(least, value));
  const rawLead = logSumExp(logEvidences) - Math.log(fits.length * span) - logEvidence;
  const lead = isComparable ? rawLead : 0;
  const odds = (evenWeight / (1 - evenWeight)) * Math.exp(tempering * lead);
  const weight = Math.max(leastWeight, Math.min(mostWeight, 1 / (1 + 1 / odds)));
  // It was given some terms ready fitted, so it owes their share of what the fit cost.
  const columnsOf = (own: Term[]) => sum(own.map(({ columns }) => columns.length));
  const owed = (interpretation.shared.logOccam * columnsOf(terms.filter(isGiven))) / (columnsOf(terms) || 1);
  return {
    weight,
    probability: fits[0].fit.firstRow === 0 ? 1 / (1 + Math.exp(-rawLead - owed)) : weight,
    addOutcomes(outcomes, drawCount, random) {
      fits.forEach(({ scale, fit }, i) => {
        if (shares[i] < leastShare) return;
        const count = Math.ceil(shares[i] * drawCount);
        const own = outcomes.weighted(range(0, outcomes.horizon).fill(shares[i] / count));
        fit.ahead(outcomes.horizon, count, random).forEach(({ centres, spreads }, step) => {
          for (let draw = 0; draw < count; draw++)
            own.addNormal(step, scale, centres[draw] + offsets[rows + step], spreads[draw]);
        });
      });
    },
    paths(horizon, drawCount, random) {
      let held = 0;
      const edges = [0, ...shares.map((share) => (held += share < leastShare ? 0 : share))];
      const drawsBefore = (i: number) => Math.round((drawCount * edges[i]) / held);
      return fits.flatMap(({ scale, fit }, i) =>
        fit
          .paths(horizon, drawsBefore(i + 1) - drawsBefore(i), random)
          .map((path) => path.map((value, step) => scale.inverse(value + offsets[rows + step]))),
      );
    },
  };
}
