import { regressionFuture } from '../../forecast/regression.ts';
import { datingOfDraws } from '../../inference/dating.ts';
import type { Random } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import type { Fit } from '../fit.ts';
import { regressionFrame } from './frame.ts';

export interface Equation {
  /** Its estimated coefficients and then its variance, which the forecast takes as known. */
  regime: number[];
  /** From the estimates' sampling distribution, for the bands. */
  draw(random: Random): number[];
  headline: string;
}

/** A classical benchmark: one equation with no prior, and so no evidence. */
export function pointFit(design: Design, { regime, draw, headline }: Equation, notes: string[]): Fit {
  return {
    frame: regressionFrame(design),
    engine: {
      kind: 'exact',
      solve: (drawCount, random) => ({
        headline,
        dating: datingOfDraws([{ starts: [0] }], design.rows),
        draws: range(0, drawCount).map(() => ({ starts: [0], regimes: [draw(random)], shared: {} })),
        average: () => regime,
        future: regressionFuture(design, () => [{ regime, tracks: [] }]),
        tabulated: [],
      }),
    },
    chosen: {},
    notes: [...notes, 'The forecast takes the estimates as known, and this model has no evidence to compare.'],
  };
}

/** Far below the noise of any standardised series; it only keeps an exact fit from having no width. */
export const leastVariance = 1e-16;

/** An equation whose coefficients are given, so that only its variance is estimated. */
export function givenEquation(
  { table, observed, observedCount }: Design,
  coefficients: number[],
  headline: string,
): Equation {
  const stride = coefficients.length + 1;
  const squares = observed.reduce((total, present, row) => {
    const fitted = coefficients.reduce((value, own, i) => value + own * table[row * stride + i], 0);
    return total + present * (table[(row + 1) * stride - 1] - fitted) ** 2;
  }, leastVariance);
  return {
    regime: [...coefficients, squares / observedCount],
    draw: (random) => [...coefficients, 1 / random.gamma(observedCount / 2, squares / 2)],
    headline,
  };
}
