import type { Distribution } from '../../../forecast/prediction.ts';
import type { Random } from '../../../math/random.ts';
import { range } from '../../../math/summary.ts';
import { place } from '../../../regimes/continuing.ts';
import { scaleOf, type Scale } from '../../../series/scales.ts';
import type { Subject } from '../../../testing/calibration.ts';
import { simulateContinuing } from './continuing-series.ts';
import { chancesAhead, rankedChances, simulateYeses } from './discrete.ts';
import { drawDates, exactTrial, rows } from './exact-trial.ts';
import { fixedNormal, rankedNormal } from './normal.ts';

const form = { persistence: 0, isSloping: false };
const bounds = { lower: 0, upper: Infinity };
const logScale = scaleOf('log', Float64Array.of(1), bounds) as Scale;
/** In logs. Beyond this a size is lost to overflow. */
const largestSize = 200;

/** Dropping a series for its values alone leaves the posterior of those kept unchanged. */
function simulate(random: Random) {
  for (;;) {
    const dates = drawDates(random);
    const yeses = simulateYeses(dates, random);
    const present = range(0, rows).filter((row) => yeses.values[row]);
    const sizes = simulateContinuing(form, dates.starts, present, random);
    if (present.length > 1 && present.every((row) => Math.abs(sizes.values[row]) < largestSize))
      return { dates, yeses, present, sizes };
  }
}

/** The harness spreads an outcome over its own mass, and here only zero has any. */
const withMasses = (distribution: Distribution): Distribution => ({
  ...distribution,
  logDensity: (value) => (value === 0 ? Math.log(distribution.below(0)) : -Infinity),
});

/** Zeros and log-normal sizes that break together. After the sample only the chances may break. */
export const intermittentSubject: Subject = (random) => {
  const { dates, yeses, present, sizes } = simulate(random);
  const normal = fixedNormal(form, sizes.values.slice(0, rows), present, logScale);
  const trial = exactTrial({
    dates,
    last: [...sizes.last, ...yeses.last],
    outcomes: yeses.outcomes.map((yes, step) => yes && Math.exp(sizes.values[rows + step])),
    regime: {
      logEvidence: (start, end) => normal.regime.logEvidence(start, end) + yeses.regime.logEvidence(start, end),
      draw: (start, end, random) => [
        ...normal.regime.draw(start, end, random),
        ...yeses.regime.draw(start, end, random),
      ],
    },
    ranked: (parameters) => ({ ...rankedNormal(parameters), ...rankedChances(parameters.slice(place.columns)) }),
    support: { bounds, step: 0, origin: 0, isCounts: false },
    simulatePath(last, hazardAt, ahead, random) {
      const chances = chancesAhead(yeses.regime, last.parameters.slice(place.columns), hazardAt(0), random);
      chances.forEach((chance, step) => ahead.addValue(step, 0, 1 - chance));
      normal.simulatePath(last, hazardAt, ahead.weighted(chances), random);
    },
  });
  return {
    ...trial,
    isCounts: true,
    future(draws) {
      const future = trial.future(draws);
      return { ...future, distributions: (...request) => future.distributions(...request).map(withMasses) };
    },
  };
};
