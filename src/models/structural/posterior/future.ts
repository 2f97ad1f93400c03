import { drawnPath, emptySteps, outcomesInto } from '../../../forecast/outcomes.ts';
import { nearestPossible, possibleDistribution, possiblePrediction, type Support } from '../../../forecast/possible.ts';
import type { Future } from '../../../forecast/prediction.ts';
import { branch, type Random } from '../../../math/random.ts';
import { range, resampleTo, thinTo } from '../../../math/summary.ts';
import type { DrawnRegime, Interpretation } from '../form.ts';
import type { Gradual } from './gradual.ts';

/** One draw, as it stands at the end of the sample. */
export interface TerminalDraw {
  interpretation: Interpretation;
  last: DrawnRegime;
  /** The chance each period of a new regime, and of one that would be reported as a break. */
  hazard: number;
  visibleHazard?: number;
}

/** Every step of every path is kept until it is summed, so a long horizon gets fewer paths. */
const mostPathSteps = 300_000;

/** At each step, the chance of a visible break by then. */
function breakChancesOf(terminals: TerminalDraw[], horizon: number): Float64Array {
  const unbroken = new Float64Array(horizon);
  for (const { hazard, visibleHazard = hazard } of terminals)
    for (let step = 0, chance = 1; step < horizon; step++) unbroken[step] += chance *= 1 - visibleHazard;
  return unbroken.map((total) => 1 - total / terminals.length);
}

/** `announced` holds the steps, from 1, at which a break is certain. The gradual forecast has no breaks, so it counts only before them. */
export function structuralFuture(
  terminals: TerminalDraw[],
  support: Support,
  gradual: () => Gradual | undefined,
  assumptions?: string[],
  announced: number[] = [],
): Future {
  const firstAnnounced = Math.min(...announced);
  const hazardsOf = (hazard: number) => (step: number) => (announced.includes(step + 1) ? 1 : hazard);

  function simulate(wanted: number[], mayBreak: boolean, drawCount: number, random: Random) {
    const horizon = Math.max(...wanted);
    const steps = emptySteps(horizon);
    const drifting = gradual();
    const count = Math.min(drawCount, Math.ceil(mostPathSteps / wanted.length));
    const shares = (of: (gradualWeight: number) => number) =>
      range(1, horizon + 1).map((step) =>
        wanted.includes(step) ? of(step < firstAnnounced ? (drifting?.weight ?? 0) : 0) : 0,
      );
    const paths = thinTo(terminals, count);
    const outcomes = outcomesInto(
      steps,
      shares((weight) => (1 - weight) / paths.length),
    );
    drifting?.addOutcomes(
      outcomesInto(
        steps,
        shares((weight) => weight),
      ),
      Math.ceil(count / 2),
      branch(random),
    );
    for (const { interpretation, last, hazard } of paths)
      interpretation.simulatePath(last, hazardsOf(mayBreak ? hazard : 0), outcomes, random);
    return wanted.map((step) => steps[step - 1]);
  }

  function drawPaths(
    horizon: number,
    hazardOf: (own: number) => number,
    driftShare: number | undefined,
    drawCount: number,
    random: Random,
  ) {
    const drifting = firstAnnounced > horizon ? gradual() : undefined;
    const drifted = drifting?.paths(horizon, Math.round((driftShare ?? 0) * drawCount), random) ?? [];
    const breaking = resampleTo(terminals, drawCount - drifted.length).map(({ interpretation, last, hazard }) =>
      drawnPath(horizon, random, (outcomes) =>
        interpretation.simulatePath(last, hazardsOf(hazardOf(hazard)), outcomes, random),
      ),
    );
    return [...drifted, ...breaking].map((path) => path.map((value) => nearestPossible(value, support)));
  }

  return {
    forecast(horizon, drawCount, random) {
      const wanted = range(1, horizon + 1);
      const breakChances = breakChancesOf(terminals, horizon);
      const predict = (mayBreak: boolean) =>
        simulate(wanted, mayBreak, Math.ceil(drawCount / 2), branch(random)).map((outcomes, i) =>
          possiblePrediction(outcomes, support, i + 1 >= firstAnnounced ? 1 : mayBreak ? breakChances[i] : 0),
        );
      return { steps: predict(true), withoutBreaks: predict(false) };
    },
    distributions: (steps, mayBreak, drawCount, random) =>
      simulate(steps, mayBreak, drawCount, random).map((outcomes) => possibleDistribution(outcomes, support)),
    paths: (horizon, mayBreak, drawCount, random) =>
      drawPaths(horizon, (own) => (mayBreak ? own : 0), gradual()?.weight, drawCount, random),
    pastPaths: (horizon, { hazard, keepsOwn }, drawCount, random) =>
      drawPaths(horizon, (own) => Math.max(hazard, keepsOwn ? own : 0), gradual()?.probability, drawCount, random),
    assumptions,
  };
}
