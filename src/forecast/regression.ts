import { survivalAhead, type LastRegime } from '../durations/prior.ts';
import { zeros } from '../math/matrix.ts';
import { branch, type Random } from '../math/random.ts';
import type { Design } from '../series/design.ts';
import { toUser } from '../series/scaling.ts';
import { predictionOf, type Mixture } from './mixtures.ts';
import { breakByHazard, mixturesAhead, neverBreak, type Outlook } from './paths.ts';
import { quantilesBy, type Forecasts, type Prediction } from './prediction.ts';

/** What a model knows in closed form, to be used in place of the draws. */
export interface ClosedForms {
  breakChances?: number[];
  nextValue?: Mixture;
  nextValueWithoutBreaks?: Mixture;
}

export function breakChancesOf(outlooks: { tracks: LastRegime[]; weight?: number }[], horizon: number): number[] {
  const chances = zeros(horizon);
  for (const { tracks, weight = 1 / outlooks.length } of outlooks) {
    const survivals = tracks.map((track) => survivalAhead(track, horizon));
    for (let step = 0; step < horizon; step++) {
      let survival = 1;
      for (const track of survivals) survival *= track[step];
      chances[step] += weight * (1 - survival);
    }
  }
  return chances.map((chance) => Math.min(1, chance));
}

function inUserUnits({ scaling }: Design, working: Prediction): Prediction {
  const { start, step, values } = working.density;
  return {
    ...working,
    ...quantilesBy((_, name) => toUser(scaling, working[name])),
    mean: toUser(scaling, working.mean),
    density: {
      start: toUser(scaling, start),
      step: step * scaling.scale,
      values: values.map((value) => value / scaling.scale),
    },
  };
}

/** One prediction for each of `breakChances`. */
export function predictSteps(
  design: Design,
  mixtures: Generator<Mixture, never>,
  breakChances: number[],
  nextValue?: Mixture,
): Prediction[] {
  let previous: Prediction | undefined;
  return breakChances.map((chance, step) => {
    const simulated = mixtures.next().value;
    previous = predictionOf((step === 0 && nextValue) || simulated, chance, previous);
    return inUserUnits(design, previous);
  });
}

export function forecastRegression(
  design: Design,
  outlooks: Outlook[],
  horizon: number,
  random: Random,
  closed: ClosedForms = {},
): Forecasts {
  const [continuing, breaking] = [neverBreak, breakByHazard].map((rule) =>
    mixturesAhead(design, outlooks, rule, branch(random)),
  );
  const withoutBreaks = predictSteps(design, continuing, zeros(horizon), closed.nextValueWithoutBreaks);
  const mayBreak = outlooks.some(({ tracks }) => tracks.some(({ prior, ordinal }) => ordinal < prior.mostBreaks));
  if (!mayBreak) return { steps: withoutBreaks };
  const chances = closed.breakChances ?? breakChancesOf(outlooks, horizon);
  return { steps: predictSteps(design, breaking, chances, closed.nextValue), withoutBreaks };
}
