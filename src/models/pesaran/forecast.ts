import { Constraints } from '../../durations/constraints.ts';
import type { Layout } from '../../durations/fixed-count.ts';
import { RenewalPrior } from '../../durations/lifetimes.ts';
import { oneBreakScenario } from '../../forecast/one-break.ts';
import { breakByHazard, mixturesAhead, type TerminalState } from '../../forecast/paths.ts';
import type { Forecasts } from '../../forecast/prediction.ts';
import { breakChancesOf, forecastRegression, predictSteps } from '../../forecast/regression.ts';
import { drawStationary } from '../../forecast/stationarity.ts';
import { branch, type Random } from '../../math/random.ts';
import { thinTo } from '../../math/summary.ts';
import { drawVariance } from '../../regimes/range-regression.ts';
import { withBreaks } from '../fixed-breaks/exhibits.ts';
import { drawsOfCommonestCount } from '../fixed-breaks/layouts.ts';
import { fromDesign, toDesign } from './coordinates.ts';
import type { PesaranDraw, Setup } from './sampler.ts';
import { lifetimeOf } from './staying.ts';

/** A root this close to the unit circle counts as on it. */
const unitRootMargin = 1e-6;

/** Section 3, by whole paths. The last regime's hazard is that of Beta(a + stays, b), since it has not ended. */
export function terminalStatesOf(
  setup: Setup,
  layout: Layout,
  draws: PesaranDraw[],
  keepStable: boolean,
): TerminalState[] {
  const { design, law, precisions, shocks } = setup;
  const { lags } = design;
  const staying = setup.stayingFor(layout);
  const constraints = new Constraints(design.rows, { shortest: layout.shortest });
  return draws.map(({ starts, regimes, shared }) => {
    const renew = (previous: number[], random: Random) => {
      const meta = law.decode(shared.law);
      const draw = () => toDesign(lags, law.renew(meta, fromDesign(lags, previous), random));
      const coefficients = keepStable && law.ownCount > 0 ? drawStationary(lags, draw, unitRootMargin) : draw();
      return [...coefficients, drawVariance(precisions.decode(shared.precisions), random)];
    };
    const ordinal = starts.length - 1;
    const prior = new RenewalPrior(lifetimeOf(staying.decode(shared.staying), layout), constraints);
    return {
      regime: regimes[ordinal],
      degrees: shocks.decode(shared.shocks),
      tracks: [{ prior, ordinal, start: starts[ordinal], renew }],
    };
  });
}

/** The composite, no new break, exactly one, and as in Figure 3 the composite given the likeliest number of past breaks. */
export function forecastScenarios(
  setup: Setup,
  terminalStatesFor: (draws: PesaranDraw[]) => TerminalState[],
  draws: PesaranDraw[],
  horizon: number,
  drawCount: number,
  random: Random,
): Forecasts {
  const { design } = setup;
  const [forOne, forCommonest] = [branch(random), branch(random)];
  const terminals = terminalStatesFor(thinTo(draws, drawCount));
  const scenarios = [oneBreakScenario(design, terminals, horizon, forOne)];
  const commonest = drawsOfCommonestCount(draws);
  const share = commonest.length / draws.length;
  if (share < 0.995) {
    const given = terminalStatesFor(thinTo(commonest, drawCount));
    const steps = predictSteps(
      design,
      mixturesAhead(design, given, breakByHazard, forCommonest),
      breakChancesOf(given, horizon),
    );
    scenarios.push({
      label: `The model ${withBreaks(commonest[0].starts.length - 1)} alone`,
      chances: steps.map(() => share),
      steps,
    });
  }
  return { ...forecastRegression(design, terminals, horizon, random), scenarios };
}
