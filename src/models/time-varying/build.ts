import { studentMixture } from '../../forecast/mixtures.ts';
import type { TerminalState } from '../../forecast/paths.ts';
import { regressionFuture } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { datingOfDraws } from '../../inference/dating.ts';
import { cholesky } from '../../math/matrix.ts';
import { branch, drawWeighted, type Random } from '../../math/random.ts';
import { logSumExp, normalise } from '../../math/special.ts';
import { range, thinTo } from '../../math/summary.ts';
import { logJacobian } from '../../series/design.ts';
import type { Series } from '../../series/series.ts';
import type { ExactEngine, Fit, Frame } from '../fit.ts';
import type { Context } from '../model.ts';
import { explosionDamper, movingCurves, movingFrame, nextRegressors } from '../regression/moving-parameters.ts';
import { fixedCoefficients, type RegressionPriors } from '../regression/priors.ts';
import { setUpRegression } from '../regression/setup.ts';
import { DriftingRegression, type DriftPriors } from './filter.ts';
import type { TimeVaryingOptions } from './model.ts';

/** Equally likely, sixteen to a decade from 0.0001 to 10. */
const speeds = range(0, 81).map((i) => 10 ** (i / 16 - 4));
const negligibleWeight = 1e-12;

/** Pesaran et al., section 5: the coefficients' variance is 50 at σ = 0.5, where its chain starts. */
function paperPriors({ mean, precision, floor }: RegressionPriors): DriftPriors {
  const factor = cholesky(precision.map((row) => row.map((entry) => (entry * 0.25) / 50)));
  return { first: { mean, factor }, precision: { shape: 1, rate: 0.25 }, floor };
}

function scaledPriors(usual: RegressionPriors): DriftPriors {
  return { first: fixedCoefficients(usual, 'conjugate'), precision: usual.fixedPrecisions, floor: usual.floor };
}

export function build(series: Series, options: TimeVaryingOptions, context: Context): Fit {
  const { design, priors, notes, warnings } = setUpRegression(series, options, context);
  const regression = new DriftingRegression(design, (options.priors === 'paper' ? paperPriors : scaledPriors)(priors));
  const width = design.regressors.length;
  const moving = movingFrame(design);
  // A draw's regime is the last row's equation, so a span is described at its end.
  const frame: Frame = { ...moving, measure: (_start, end, regime) => moving.measure(end - 1, end, regime) };
  const damp = priors.stationaryFuture ? explosionDamper(design) : (regime: number[]) => regime;

  function terminalStateOf({ regimes: [last], shared }: Draw<'speed'>): TerminalState {
    const [speed] = shared.speed;
    const spread = speed * Math.sqrt(last[width]);
    const evolve = (random: Random) => (regime: number[]) => {
      const step = regression.coefficientsOf(design.regressors.map(() => spread * random.normal()));
      return damp(regime.map((value, i) => (i < width ? value + step[i] : value)));
    };
    return { regime: last, tracks: [], evolve };
  }

  function pathOf({ regimes: [last], shared }: Draw<'speed'>, random: Random) {
    const [speed] = shared.speed;
    const path = regression.drawPath(speed, last[width], random);
    return (row: number) => [...path[row], last[width]];
  }

  /** The errors of one-step forecasts. Those about a path that has seen each value would be too small. */
  function shocks({ regimes: [last], shared }: Draw<'speed'>): Float64Array {
    const surprises = new Float64Array(design.rows).fill(NaN);
    regression.filter(shared.speed[0], undefined, surprises);
    return surprises.map((surprise) => surprise / Math.sqrt(last[width]));
  }

  const solve: ExactEngine['solve'] = (drawCount, random) => {
    const fits = speeds.map((speed) => regression.filter(speed));
    const logEvidences = fits.map(({ logEvidence }) => logEvidence);
    const weights = normalise(logEvidences);
    const draws = range(0, drawCount).map(() => {
      const fit = fits[drawWeighted(weights, random)];
      return { starts: [0], regimes: [regression.drawLast(fit, random)], shared: { speed: [fit.speed] } };
    });
    const forPaths = branch(random);
    const regressors = nextRegressors(design);
    const nextValue =
      regressors &&
      studentMixture(
        fits.flatMap((fit, i) =>
          weights[i] > negligibleWeight ? [{ ...regression.predictive(fit, regressors), weight: weights[i] }] : [],
        ),
      );
    return {
      headline: 'This model has no breaks: its coefficients drift a little every period.',
      dating: datingOfDraws([{ starts: [0] }], design.rows),
      draws,
      curves: (count) => movingCurves(frame, draws, count, (draw) => pathOf(draw, forPaths)),
      shocks,
      future: regressionFuture(
        design,
        (count) => thinTo(draws, count).map(terminalStateOf),
        () => ({ nextValue, nextValueWithoutBreaks: nextValue }),
      ),
      logEvidence: logSumExp(logEvidences) - Math.log(speeds.length) + logJacobian(design),
      tabulated: [{ id: 'driftSpeed', label: 'Size of each period’s drift, in shocks', values: speeds, weights }],
    };
  };
  const note = 'The table of regimes gives the equation as it stands at the end of the sample.';
  return { frame, engine: { kind: 'exact', solve }, chosen: {}, notes: [...notes, note], warnings };
}
