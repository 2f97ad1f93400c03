import type { Outlook } from '../../forecast/paths.ts';
import type { Future } from '../../forecast/prediction.ts';
import { regressionFuture } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import type { Random } from '../../math/random.ts';
import { thinTo } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import { explosionDamper } from '../regression/moving-parameters.ts';
import { lastRegimeOf } from '../steps/dates.ts';
import type { StepPriors } from './regimes.ts';

export function steppingFuture(design: Design, { dates, steps }: StepPriors, draws: Draw[]): Future {
  const width = design.regressors.length;
  const damp = steps[0] === 0 ? (regime: number[]) => regime : explosionDamper(design);

  function outlookOf(draw: Draw): Outlook {
    const stepOf = (i: number, random: Random) => Math.sqrt(draw.shared.stepVariances[i]) * random.normal();
    const renew = (regime: number[], random: Random) =>
      damp(regime.map((value, i) => (i < width ? value + stepOf(i, random) : value * Math.exp(stepOf(i, random)))));
    return { regime: damp(draw.regimes[draw.regimes.length - 1]), tracks: [{ ...lastRegimeOf(dates, draw), renew }] };
  }

  return regressionFuture(design, (count) => thinTo(draws, count).map(outlookOf));
}
