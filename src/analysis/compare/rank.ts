import { mixedQuantile, sketchOfPrediction } from '../../forecast/sketch.ts';
import { dot } from '../../math/matrix.ts';
import { normalise } from '../../math/special.ts';
import { evidenceAgainst } from '../../models/fixed-breaks/layouts.ts';
import { percent } from '../../series/words.ts';
import { requireFinite } from '../run/finite.ts';
import { nameOf } from '../spec/entry-names.ts';
import type { Result } from '../summary/result.ts';
import { contendersAmong } from './contenders.ts';
import { comparisonExhibits } from './exhibits.ts';
import type { ComparisonPlan } from './plan.ts';
import type { ComparedFit, Comparison } from './types.ts';

export type Fitted = Pick<
  Result,
  'name' | 'dates' | 'isCounts' | 'logEvidence' | 'breakProbability' | 'breaks' | 'forecast' | 'warnings'
>;

/** Probabilities of counts and densities are different things, so each kind is ranked on its own. */
function rank(fitted: Fitted[], planned: ComparisonPlan['fits']): ComparedFit[] {
  return fitted.map((own, i) => {
    const { isCounts, logEvidence, breakProbability, breaks } = own;
    const forecast = own.forecast.map(({ date, mean, median, lower, upper }) => ({ date, mean, median, lower, upper }));
    const { label, name } = planned[i];
    const fit = { label, name, isCounts, logEvidence, breakProbability, breaks, forecast };
    if (!logEvidence) return { ...fit, verdict: 'No evidence: backtest it' };
    const peers = fitted.filter((other) => other.logEvidence && other.isCounts === isCounts);
    const values = peers.map((peer) => peer.logEvidence?.value ?? -Infinity);
    const place = peers.indexOf(own);
    return {
      ...fit,
      probability: normalise(values)[place],
      verdict: evidenceAgainst(Math.max(...values) - values[place]),
    };
  });
}

function averageOf(fitted: Fitted[], weights: number[]): Comparison['average'] {
  const [first] = fitted;
  return {
    breakProbability: first.dates.map((_, row) =>
      dot(
        weights,
        fitted.map(({ breakProbability }) => breakProbability[row]),
      ),
    ),
    forecast: first.forecast.map(({ date }, step) => {
      const steps = fitted.map(({ forecast }) => forecast[step]);
      const parts = steps.map((own, i) => ({ sketch: sketchOfPrediction(own, first.isCounts), weight: weights[i] }));
      const [lower, median, upper] = [0.05, 0.5, 0.95].map((probability) => mixedQuantile(parts, probability));
      return {
        date,
        mean: dot(
          weights,
          steps.map(({ mean }) => mean),
        ),
        median,
        lower,
        upper,
      };
    }),
  };
}

function headlineOf([best, second]: ComparedFit[]): string {
  if (!best?.logEvidence) return 'None of these models has an evidence to rank it by. A backtest can compare them.';
  if (!second?.logEvidence)
    return `“${nameOf(best)}” has a log evidence of ${best.logEvidence.value.toFixed(1)}. Add a model to rank it against.`;
  const margin = best.logEvidence.value - second.logEvidence.value;
  const strength =
    margin < 2 * Math.hypot(best.logEvidence.se, second.logEvidence.se)
      ? 'within simulation error'
      : evidenceAgainst(margin).replace(' against', ' evidence').replace('Best', 'a tie').toLowerCase();
  return `“${nameOf(best)}” is the most probable model (${percent(best.probability ?? 0)}). It leads “${nameOf(second)}” by ${margin.toFixed(1)} in log evidence: ${strength}.`;
}

export async function rankFits({ plan, fitted }: { plan: ComparisonPlan; fitted: Fitted[] }): Promise<Comparison> {
  const [{ name, dates }] = fitted;
  const fits = rank(fitted, plan.fits);
  const contenders = contendersAmong(fits);
  const places = fits.flatMap((fit, i) => (contenders.includes(fit) ? [i] : []));
  const weights = places.map((i) => fits[i].probability ?? 0);
  const average = places.length
    ? averageOf(
        places.map((i) => fitted[i]),
        weights,
      )
    : undefined;
  const isMixed = fits.some((fit) => fit.isCounts !== fits[0].isCounts);
  const apart = `Count models and continuous ones are ranked apart. The average is of the ${contenders[0]?.isCounts ? 'count' : 'continuous'} models.`;
  return requireFinite({
    spec: plan.spec,
    final: fitted.length === plan.fits.length,
    headline: headlineOf(contenders),
    name,
    dates,
    fits,
    average,
    exhibits: comparisonExhibits({ name, dates, fits, average }),
    notes: [...plan.notes, ...(isMixed ? [apart] : [])],
    warnings: fitted.flatMap(({ warnings }, i) => warnings.map((warning) => `${nameOf(fits[i])}: ${warning}`)),
    seconds: 0,
  });
}
