// Simulation-based calibration (Talts and others 2018) of the joint sampler, on panels drawn from its equations.
import { createRandom, drawIndex, drawWeighted, type Random } from '../../../math/random.ts';
import { mean, range, sum } from '../../../math/summary.ts';
import { cell } from '../../exact/evidence-table.ts';
import type { PanelPrior } from '../prior.ts';
import { PanelSampler } from '../sampler.ts';
import type { TabulatedSeries } from '../series-breaks.ts';

/** The warm-up is a scan's own, and ranked draws are far enough apart to be nearly independent. */
const [dateCount, rankedDraws, spacing, warmUp] = [16, 19, 15, 75];
/** The first date of each series, and the date after its last. */
const spans = [
  [0, 16],
  [0, 16],
  [3, 16],
  [0, 12],
];
/** Levels are normal about 0, under noise of variance 1. These are their spreads: with no break, in two forms, and if faint. */
const [unbrokenSpread, formSpreads, faintSpread] = [1, [2, 4], 0.7];

const prior: PanelPrior = {
  dateCount,
  quietDates: 10,
  shares: [0.3, 0.9],
  blends: [
    [0.9, 0.1],
    [0.2, 0.8],
  ],
  ownOdds: [0.01, 0.05, 0.2],
  laws: [
    { probability: 0.6, chances: [0.8, 0.15, 0.05] },
    { probability: 0.4, chances: [0.1, 0.3, 0.6] },
  ],
};

function tabulated(values: number[], first: number): TabulatedSeries {
  const rows = values.length;
  function logEvidence(spread: number, from: number, to: number): number {
    const shrinkage = 1 + spread ** 2 * (to - from);
    return ((spread * sum(values.slice(from, to))) ** 2 / shrinkage - Math.log(shrinkage)) / 2;
  }
  function tableOf(spread: number, weight: number): Float32Array {
    const table = new Float32Array(cell(0, rows + 1));
    for (let to = 1; to <= rows; to++)
      for (let from = 0; from < to; from++)
        table[cell(from, to)] = logEvidence(spread, from, to) + (from ? 0 : Math.log(to < rows ? weight : 0));
    return table;
  }
  return {
    edges: Int32Array.from(range(first + 1, first + rows + 1)),
    widths: Int32Array.from(range(0, rows + 1), (point) => Number(point > 0 && point < rows)),
    logUnbroken: logEvidence(unbrokenSpread, 0, rows),
    forms: formSpreads.map((spread) => tableOf(spread, 1 / formSpreads.length)),
    faint: [tableOf(faintSpread, 1)],
  };
}

interface State {
  shares: ArrayLike<number>;
  law: number;
  blend: number;
  series: { starts: number[]; rate: number }[];
}

const statisticsOf = ({ shares, law, blend, series }: State): Record<string, number> => ({
  'Common breaks': Array.from(shares).filter((share) => share > 0).length,
  'The sum of their shares': sum(shares),
  'The first one’s date': Array.from(shares).findIndex((share) => share > 0),
  'Breaks in all the series': sum(series.map(({ starts }) => starts.length)),
  'One series’ last break': series[2].starts.at(-1) ?? 0,
  'One series’ own rate': series[0].rate,
  'The law of the rates': law,
  'The chance of faint breaks': blend,
});

function simulate(random: Random): { truth: State; panel: TabulatedSeries[] } {
  const chance = 1 - random.uniform() ** (1 / prior.quietDates);
  const shares = range(0, dateCount).map(() =>
    random.uniform() < chance ? prior.shares[drawIndex(prior.shares.length, random)] : 0,
  );
  const law = Number(random.uniform() > prior.laws[0].probability);
  const blend = drawIndex(prior.blends.length, random);
  const series = spans.map(([first, end]) => {
    const rate = drawWeighted(prior.laws[law].chances, random);
    const hazard = prior.ownOdds[rate] / (1 + prior.ownOdds[rate]);
    const starts = range(0, end - first).filter(
      (row) => row === 0 || random.uniform() < hazard || random.uniform() < shares[first + row],
    );
    const isFaint = random.uniform() < prior.blends[blend][1];
    const brokenSpread = isFaint ? faintSpread : formSpreads[drawIndex(formSpreads.length, random)];
    const levels = starts.map(() => (starts.length > 1 ? brokenSpread : unbrokenSpread) * random.normal());
    const values = range(0, end - first).map(
      (row) => levels[starts.findLastIndex((start) => start <= row)] + random.normal(),
    );
    return { rate, starts, tables: tabulated(values, first) };
  });
  return { truth: { shares, law, blend, series }, panel: series.map(({ tables }) => tables) };
}

/** For each quantity, how many standard errors its ranks lie from uniform ones: in their mean, and in their spread. */
export function calibratePanel(replications: number): { name: string; bias: number; width: number }[] {
  const trials = range(0, replications).map((replication) => {
    const random = createRandom(1, replication);
    const { truth, panel } = simulate(random);
    const sampler = new PanelSampler(panel, prior, random);
    const draws = range(0, rankedDraws).map((draw) => {
      for (let sweep = 0; sweep < (draw ? spacing : warmUp); sweep++) sampler.sweep();
      return statisticsOf(sampler);
    });
    // Ties are split at random, which makes each rank uniform on (0, 1).
    return Object.entries(statisticsOf(truth)).map(([name, value]) => {
      const below = draws.filter((draw) => draw[name] < value).length;
      const tied = draws.filter((draw) => draw[name] === value).length;
      return { name, rank: (below + (tied + 1) * random.uniform()) / (rankedDraws + 1) };
    });
  });
  const score = (uniforms: number[]) => (mean(uniforms) - 0.5) * Math.sqrt(12 * replications);
  return trials[0].map(({ name }, i) => {
    const ranks = trials.map((trial) => trial[i].rank);
    return { name, bias: score(ranks), width: score(ranks.map((rank) => Math.abs(2 * rank - 1))) };
  });
}
