import { finalBacktest } from '../src/analysis/backtest/backtest.ts';
import { finalResult } from '../src/analysis/fit/analyse.ts';
import { Constraints } from '../src/durations/constraints.ts';
import { learnedHazard } from '../src/durations/families.ts';
import { diagnose } from '../src/inference/chains/diagnostics.ts';
import { unpackDraws } from '../src/inference/chains/draws.ts';
import { advanceChain, type Sampler } from '../src/inference/chains/sampler.ts';
import { thinningAt } from '../src/inference/chains/schedule.ts';
import { BreakFilter } from '../src/inference/exact/filter.ts';
import { DateMoves } from '../src/inference/moves/date-moves.ts';
import { range } from '../src/math/summary.ts';
import { jointSampler } from '../src/models/maheu-song/joint.ts';
import type { OptionValues } from '../src/models/options/options.ts';
import { coefficientHyperconstants, regressionPriors } from '../src/models/regression/priors.ts';
import { learnedCoefficients } from '../src/regimes/coefficient-hyperprior.ts';
import { learnedPrecisions } from '../src/regimes/precision-hyperprior.ts';
import { buildDesign } from '../src/series/design.ts';
import type { Series } from '../src/series/series.ts';
import { demo, report, timed, withPool } from './measure.ts';

const hazardPrior = [1, 9] as const;

/** The paper's step: the whole forward filter, and then the hazard's Beta. It shares all other code with the product's sampler. */
class EveryDate extends DateMoves {
  private readonly everyDate = new BreakFilter();
  private readonly points = range(0, this.family.constraints.rows + 1);

  override step(...[state, regime, random]: Parameters<DateMoves['step']>): void {
    const prior = this.family.decode(state.free);
    this.everyDate.run(regime, Object.assign(prior, { wearsOut: false }), { points: this.points });
    state.starts = this.everyDate.drawStarts(random);
    const { length } = state.starts;
    const [a, b] = hazardPrior;
    state.free = [Math.log(random.gamma(a + length - 1, 1) / random.gamma(b + prior.rows - length, 1))];
  }
}

/** Warm-up is left out of both samplers' times, and their draws are thinned as a fit's would be. */
async function effectiveDrawsPerSecond(sampler: Sampler, iterations: number, rows: number): Promise<number> {
  const warm = range(0, 4).map(
    (index) => advanceChain(sampler, { index, iteration: -500 }, { seed: 1, until: 0, thin: 1 }).chain,
  );
  const { seconds, value } = await timed(() =>
    warm.map((chain) =>
      advanceChain(sampler, chain, { seed: 1, until: iterations, thin: thinningAt(iterations, rows) }),
    ),
  );
  const counts = value.map(({ draws }) => Float64Array.from(unpackDraws(draws).draws, ({ starts }) => starts.length));
  return diagnose(counts).ess / seconds;
}

const papersSpan = { column: 'inflation', from: '1961-Q2', to: '2012-Q2' };

async function mixingOn(name: string, series: Series): Promise<void> {
  const design = buildDesign(series, { lags: 2, standardise: false });
  const priors = regressionPriors(design, 'paper');
  const family = learnedHazard(...hazardPrior, new Constraints(design.rows));
  const hierarchy = {
    design,
    floor: priors.floor,
    coefficients: learnedCoefficients(coefficientHyperconstants(priors, 'conjugate')),
    precisions: learnedPrecisions(priors.learnedPrecisions),
    durations: [family],
  };
  const ours = await effectiveDrawsPerSecond(jointSampler(hierarchy), 20_000, design.rows);
  const baseline = await effectiveDrawsPerSecond(jointSampler(hierarchy, new EveryDate(family)), 5000, design.rows);
  report(`${name}: effective draws of the break count`, ours, 'a second');
  report('The same by forward-filter Gibbs', baseline, 'a second');
  report('Speed-up', ours / baseline, '×', { atLeast: 16 });
}

export async function benchMixing(dataFolder?: string): Promise<void> {
  await mixingOn('United States', await demo('us-inflation', papersSpan));
  if (dataFolder) await mixingOn('Canada', await demo('canada-inflation', papersSpan, dataFolder));
  else
    console.log('  The paper’s own series is not distributed. Give --data DIR, as in docs/validation.md, to add it.');
}

export async function benchBacktest(): Promise<void> {
  const series = await demo('us-inflation', papersSpan);
  const entries = [{ model: 'maheu-song', options: { priors: 'paper', lags: 2 } }];
  const { seconds, horizons } = await withPool((pool) => finalBacktest(pool, { entries, origin: '1963-Q1' }, series));
  report(`One step ahead from ${horizons[1].count} origins`, seconds, 's', { atMost: 10 });
}

export async function benchVariants(): Promise<void> {
  const series = await demo('us-inflation', { column: 'inflation' });
  const variants: Record<string, OptionValues> = {
    'SB-LSV': {},
    'SB-LSV, not hierarchical': { hierarchical: false },
    'SB-V': { breaksIn: 'variance' },
    'SB-LS': { breaksIn: 'coefficients' },
    'SB-LS-V': { breaksIn: 'separate' },
    'DDSB-LSV': { durations: 'poisson' },
  };
  for (const [name, options] of Object.entries(variants)) {
    const { seconds, sampling } = await withPool((pool) =>
      finalResult(pool, { model: 'maheu-song', options: { lags: 2, ...options } }, series),
    );
    report(
      `${name}, ${sampling?.converged ? 'converged' : 'NOT CONVERGED'} after ${sampling?.iterations}`,
      seconds,
      's',
      { atMost: 5 },
    );
  }
}
