import { survivalAhead, type LastRegime } from '../durations/prior.ts';
import { zeros } from '../math/matrix.ts';
import { branch, type Random } from '../math/random.ts';
import { range, resampleTo } from '../math/summary.ts';
import type { Design } from '../series/design.ts';
import { toUser, toWorking } from '../series/scaling.ts';
import { findQuantile, predictionOf, type Mixture } from './mixtures.ts';
import {
  breakByHazard,
  drawPaths,
  oversampleBreaks,
  mixturesAhead,
  breakAsAnnounced,
  type BreakRule,
  type TerminalState,
} from './paths.ts';
import { quantilesBy, type Distribution, type Forecasts, type Future, type Prediction } from './prediction.ts';

/** What a model knows in closed form, to be used in place of the draws. */
export interface ClosedForms {
  breakChances?: number[];
  nextValue?: Mixture;
  nextValueWithoutBreaks?: Mixture;
  /** Where the next value's density is cheap at one point, and its whole distribution is not. */
  nextLogDensity?: Mixture['logDensity'];
}

export function breakChancesOf(terminals: { tracks: LastRegime[]; weight?: number }[], horizon: number): number[] {
  const chances = zeros(horizon);
  for (const { tracks, weight = 1 / terminals.length } of terminals) {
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

const announcedBreaks = ({ tracks }: TerminalState) => tracks.flatMap(({ prior }) => prior.announced ?? []);

export function forecastRegression(
  design: Design,
  terminals: TerminalState[],
  horizon: number,
  random: Random,
  closed: ClosedForms = {},
): Forecasts {
  const [continuing, breaking] = [breakAsAnnounced, breakByHazard].map((rule) =>
    mixturesAhead(design, terminals, rule, branch(random)),
  );
  const firstAnnounced = Math.min(...announcedBreaks(terminals[0]));
  const certainties = range(0, horizon).map((step) => Number(design.rows + step >= firstAnnounced));
  const withoutBreaks = predictSteps(design, continuing, certainties, closed.nextValueWithoutBreaks);
  const mayBreak = terminals.some(({ tracks }) => tracks.some(({ prior, ordinal }) => ordinal < prior.mostBreaks));
  if (!mayBreak) return { steps: withoutBreaks };
  const chances = closed.breakChances ?? breakChancesOf(terminals, horizon);
  return { steps: predictSteps(design, breaking, chances, closed.nextValue), withoutBreaks };
}

function distributionOf({ scaling }: Design, mixture: Mixture): Distribution {
  const { centre, width } = mixture.guess();
  return {
    mean: toUser(scaling, mixture.mean),
    meanError: scaling.scale * mixture.meanError,
    quantile: (probability) => toUser(scaling, findQuantile(mixture, probability, centre, width)),
    below: (value) => mixture.at(toWorking(scaling, value)).below,
    logDensity: (value) => mixture.logDensity(toWorking(scaling, value)) - Math.log(scaling.scale),
  };
}

/** Simulates only if more than the density is asked for. */
function withClosedDensity(design: Design, simulate: () => Mixture, logDensity: Mixture['logDensity']): Distribution {
  let found: Distribution | undefined;
  const simulated = () => (found ??= distributionOf(design, simulate()));
  return {
    get mean() {
      return simulated().mean;
    },
    get meanError() {
      return simulated().meanError;
    },
    quantile: (probability) => simulated().quantile(probability),
    below: (value) => simulated().below(value),
    logDensity: (value) => logDensity(toWorking(design.scaling, value)) - Math.log(design.scaling.scale),
  };
}

/** The future of any autoregression. `terminalStatesFor` gives at most so many posterior draws. */
export function regressionFuture(
  design: Design,
  terminalStatesFor: (drawCount: number) => TerminalState[],
  closedFor: (horizon: number, random: Random) => ClosedForms = () => ({}),
): Future {
  return {
    forecast: (horizon, drawCount, random) =>
      forecastRegression(design, terminalStatesFor(drawCount), horizon, random, closedFor(horizon, random)),

    distributions(steps, mayBreak, drawCount, random) {
      const [forNext, forLater] = [branch(random), branch(random)];
      const closed = steps[0] === 1 ? closedFor(1, random) : {};
      const distinct = terminalStatesFor(drawCount);
      const isSettled = ({ tracks, evolve, degrees, drawWeight }: TerminalState) =>
        !tracks.some(({ prior }) => mayBreak || prior.announced?.length) && !(evolve ?? degrees ?? drawWeight);
      // A draw whose future is random is worth following more than once.
      const repeats = distinct.every(isSettled) ? 1 : Math.ceil(drawCount / distinct.length);
      const terminals = range(0, repeats).flatMap(() => distinct);
      const ahead = (rule: BreakRule, stream: Random) =>
        mixturesAhead(design, terminals, mayBreak ? rule : breakAsAnnounced, stream);
      const later = ahead(breakByHazard, forLater);
      let reached = 0;
      const nextValue = (): Distribution => {
        const whole = closed[mayBreak ? 'nextValue' : 'nextValueWithoutBreaks'];
        const simulate = () => ahead(oversampleBreaks, forNext).next().value;
        return !whole && mayBreak && closed.nextLogDensity
          ? withClosedDensity(design, simulate, closed.nextLogDensity)
          : distributionOf(design, whole ?? simulate());
      };
      return steps.map((step) => {
        if (step === 1) return nextValue();
        while (++reached < step) later.next();
        return distributionOf(design, later.next().value);
      });
    },

    paths(horizon, mayBreak, drawCount, random) {
      const terminals = resampleTo(terminalStatesFor(drawCount), drawCount);
      return drawPaths(design, terminals, mayBreak ? breakByHazard : breakAsAnnounced, horizon, random);
    },
    assumptions: design.assumptions,
  };
}
