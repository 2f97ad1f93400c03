import { engineOf } from '../../../analysis/run/job.ts';
import type { Draw } from '../../../inference/chains/draws.ts';
import { drawIndex, type Random } from '../../../math/random.ts';
import { range } from '../../../math/summary.ts';
import { horizon, tameDraw, type Subject } from '../../../testing/calibration.ts';
import { numbered } from '../../../testing/regimes.ts';
import { seriesOf } from '../../../testing/series.ts';
import { build } from '../build.ts';

const rows = 30;
const options = {
  lags: 0,
  priors: 'paper' as const,
  predictorLags: [],
  predictorFuture: [],
  predictorAssumption: 'last' as const,
};

/** A drifting level. With lags the size of a step depends on the data, so the model could not be simulated. */
function simulate(random: Random) {
  const speed = 10 ** (drawIndex(81, random) / 16 - 4);
  const spread = 1 / Math.sqrt(random.gamma(1, 0.25));
  let level = 0;
  const levels = range(0, rows + horizon).map(
    (row) => (level += (row === 0 ? Math.sqrt(200) : speed) * spread * random.normal()),
  );
  const truth: Draw = { starts: [0], regimes: [[levels[rows - 1], spread ** 2]], shared: { speed: [speed] } };
  return { truth, values: levels.map((own) => own + spread * random.normal()) };
}

const statistics = ({ regimes, shared }: Draw) => numbered('parameter', [...regimes[0], ...shared.speed]);

/** The exact draws stand in for a chain. */
const subject: Subject = (random) => {
  const { truth, values, outcomes } = tameDraw(() => simulate(random));
  const fit = build(seriesOf(values), options, { horizon, rowOf: Number });
  const { draws, future } = engineOf(fit, 'exact').solve(600, random);
  return {
    truth: statistics(truth),
    outcomes,
    sampler: { init: () => null, step: (_state, _random, { iteration }) => draws[Math.abs(iteration)] },
    statistics,
    future: () => future,
  };
};

export const subjects = { 'a drifting level': subject };
