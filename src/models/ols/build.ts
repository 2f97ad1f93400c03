import { cholesky, solveUpper } from '../../math/matrix.ts';
import { drawNormal } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { Moments } from '../../regimes/moments.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import type { Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import { leastVariance, pointFit } from '../regression/point-fit.ts';
import { setUpRegression } from '../regression/setup.ts';
import type { OlsOptions } from './model.ts';

export function build(series: Series, options: OlsOptions, context: Context): Fit {
  const { design, notes, warnings } = setUpRegression(series, { ...options, priors: 'scaled' }, context);
  const { rows, observed, table, regressors } = design;
  const width = regressors.length;
  const start = Math.max(0, rows - (options.window ?? rows));
  const moments = new Moments(width, observed).load(table, 0);
  const degrees = moments.count(start, rows) - width;
  if (degrees < 1) {
    throw new Refusal(
      `The window holds ${degrees + width} complete rows, too few for ${width} coefficients. Use a longer window or fewer lags.`,
    );
  }
  // A trace of ridge gives a window of ties an answer, and changes no other.
  const sums = moments.of(start, rows).map((row, i) => row.with(i, row[i] * (1 + 1e-13) + leastVariance));
  const factor = cholesky(sums);
  const [responses] = factor.splice(width);
  const [coefficients, squares] = [solveUpper(factor, responses), responses[width] ** 2];
  const draw = (random: Random) => {
    const variance = 1 / random.gamma(degrees / 2, squares / 2);
    return [...drawNormal(coefficients, factor, Math.sqrt(variance), random), variance];
  };
  const headline = `One equation, fitted by least squares to ${start > 0 ? `the last ${rows - start} periods` : 'the whole sample'}.`;
  return { ...pointFit(design, { regime: [...coefficients, squares / degrees], draw, headline }, notes), warnings };
}
