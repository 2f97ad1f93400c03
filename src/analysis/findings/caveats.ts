import { archTest } from '../../math/arch-test.ts';
import { cautionLevel } from '../../math/hypothesis-tests.ts';
import { dot } from '../../math/matrix.ts';
import { probit } from '../../math/special.ts';
import { mean } from '../../math/summary.ts';
import type { Fit, Posterior } from '../../models/fit.ts';
import { calendarCycles } from '../../series/cycles.ts';
import { hiddenCycleLengths } from '../../series/hidden-cycle.ts';
import type { Series } from '../../series/series.ts';
import { DAY, YEAR } from '../../series/time.ts';
import { meanShocks } from '../summary/residuals.ts';
import type { Break, Caveat } from '../summary/result.ts';
import { whenInWords } from './wording.ts';

/** A caution also needs a fault that is large enough to matter. */
const leastCorrelation = 0.2;
/** Beyond this, the pattern that is left can make or hide a break. */
const seriousCorrelation = 0.3;

/** The lags at which a missed pattern would show: the first few, and the lengths of any cycles. */
function lagsToCheck(shocks: number[], series: Series): { lag: number; cycle?: string }[] {
  const ofCalendar = calendarCycles(series, series.times).flatMap(({ id, length }) =>
    id === 'weekend' || id === 'month' ? [] : [{ lag: Math.round(length), cycle: id }],
  );
  const level = Float64Array.from(shocks, (shock) => shock || 0);
  const hidden = hiddenCycleLengths(
    level,
    level.map((_, row) => row),
  ).map((length) => ({ lag: Math.round(length), cycle: '' }));
  return [...ofCalendar, ...[1, 2, 3].map((lag) => ({ lag })), ...hidden].filter(({ lag }) => lag < shocks.length / 4);
}

function leftoverPattern(
  shocks: number[],
  series: Series,
  isAutomatic: boolean,
): (Caveat & { size: number }) | undefined {
  const centre = mean(shocks.filter(Number.isFinite));
  const centred = Float64Array.from(shocks, (shock) => shock - centre || 0);
  const tried = lagsToCheck(shocks, series).map((own) => ({
    ...own,
    correlation: dot(centred.subarray(own.lag), centred) / dot(centred, centred),
  }));
  const [worst] = tried.toSorted((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation));
  const bound = Math.max(leastCorrelation, probit(1 - cautionLevel / 2 / tried.length) / Math.sqrt(shocks.length));
  if (!(Math.abs(worst?.correlation) > bound)) return undefined;
  const { lag, cycle, correlation } = worst;
  const isSeasonal = cycle !== undefined;
  const cause = isSeasonal
    ? 'a seasonal pattern that the model misses, or one that changes'
    : 'memory that the model misses';
  const ownRemedy =
    cycle === ''
      ? `Try ${lag} as the length of the cycle.`
      : 'Try the series at a lower frequency, or a shorter stretch of it.';
  return {
    reason: `its errors are correlated with those ${lag} ${lag === 1 ? 'period' : 'periods'} earlier (${correlation.toFixed(2).replace('-', '−')}), which points to ${cause}`,
    remedy: isAutomatic ? ownRemedy : `Try ${isSeasonal ? 'adding seasons' : 'more lags'}, or the automatic model.`,
    size: Math.abs(correlation),
  };
}

/** Signs in the residuals that the model fits badly, each as a sentence. A strong one puts the answer itself in `caveat`. */
export function checkResiduals(
  fit: Fit,
  posterior: Posterior,
  series: Series,
  dates: string[],
): { faults: string[]; caveat?: Caveat } {
  const shocks = meanShocks(fit.frame, posterior);
  const present = shocks?.filter(Number.isFinite) ?? [];
  if (!shocks || present.length < 20) return { faults: [] };
  const pattern = leftoverPattern(shocks, series, Boolean(fit.account));
  const faults = pattern ? [`I${pattern.reason.slice(1)}.`] : [];
  if (fit.frame.isCounts) {
    const scatter = mean(present.map((shock) => shock * shock));
    if (scatter > Math.max(1.5, 1 + 6 / Math.sqrt(present.length)))
      faults.push(`The counts scatter ${scatter.toFixed(1)} times as much as the model allows.`);
  } else {
    const { rSquared, pValue } = archTest(shocks);
    if (pValue < cautionLevel && rSquared > leastCorrelation ** 2)
      faults.push('Large shocks come in runs that the regimes do not explain.');
    const worst = shocks.reduce(
      (found, shock, row) => (Math.abs(shock) > Math.abs(shocks[found] || 0) ? row : found),
      0,
    );
    if (!fit.hasFatTails && Math.abs(shocks[worst]) > probit(1 - cautionLevel / 2 / present.length))
      faults.push(
        `The shock of ${whenInWords(dates[worst], series)} is ${Math.abs(shocks[worst]).toFixed(1)} standard deviations, too large for normal shocks.`,
      );
  }
  return {
    faults,
    caveat:
      pattern && pattern.size > seriousCorrelation ? { reason: pattern.reason, remedy: pattern.remedy } : undefined,
  };
}

const nearness = 8 * DAY;

/** Changes of level that come back on the same dates a year later are a season that the model has missed. */
export function recurringBreaks(breaks: Break[], rows: number[], { frequency, times }: Series): Caveat | undefined {
  if (frequency === 'none' || frequency === 'annual') return undefined;
  const moves = breaks.flatMap(({ changes }, i) => {
    const level = changes.find(({ id }) => id === 'level');
    return level ? [{ time: times[rows[i]], sign: Math.sign(level.after - level.before) }] : [];
  });
  const repeated = moves.filter(({ time, sign }) =>
    moves.some((other) => other.sign === sign && Math.abs(Math.abs(other.time - time) - YEAR) <= nearness),
  );
  // A price that is raised every January never comes back down, as a season does.
  const returns = new Set(repeated.map(({ sign }) => sign)).size > 1;
  if (!returns || repeated.length < Math.max(4, 0.6 * breaks.length)) return undefined;
  return {
    reason: 'its breaks come back at the same time each year, as a season does',
    remedy: 'Try the series by months, where a yearly pattern is easier to fit.',
  };
}
