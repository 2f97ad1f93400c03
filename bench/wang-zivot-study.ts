import { buildFit, engineOf } from '../src/analysis/run/job.ts';
import { logEvidenceOf, sampleChains } from '../src/analysis/run/quick-posterior.ts';
import { completeSpec } from '../src/analysis/spec/validate.ts';
import type { Draw } from '../src/inference/chains/draws.ts';
import { typicalStarts } from '../src/inference/evidence/date-proposal.ts';
import { mean, range, variance } from '../src/math/summary.ts';
import { designs, simulateDesign, type SimulatedDesign } from '../src/models/wang-zivot/designs.ts';
import { wangZivot } from '../src/models/wang-zivot/model.ts';
import { logCountPrior } from '../src/models/wang-zivot/selection.ts';
import { numbered } from './measure.ts';

const replications = 100;
const effort = { chains: 1, iterations: 1000 };
const hasTrend = ({ slopes }: SimulatedDesign) => slopes.some((slope) => slope !== 0);

/** In the paper's terms, where time is 1 at the first row; the model's time is 1 a row later. */
function parametersOf(design: SimulatedDesign, { regimes }: Draw): Record<string, number> {
  const each = (symbol: string, of: (regime: number[]) => number) =>
    Object.fromEntries(regimes.map((regime, i) => [`${symbol}${i + 1}`, of(regime)]));
  const persistence = { φ: regimes[0][1] };
  return hasTrend(design)
    ? { ...each('α', (own) => own[0] - own[2]), ...each('β', (own) => own[2]), ...persistence, σ: regimes[0][3] ** 0.5 }
    : { ...each('α', (own) => own[0]), ...persistence, ...each('σ', (own) => own[2] ** 0.5) };
}

async function membersOf(design: SimulatedDesign, seed: number, priors: string) {
  const trend = hasTrend(design);
  const options = { priors, lags: 1, maxBreaks: 3, trend, varianceBreaks: !trend };
  const fit = await buildFit(completeSpec({ model: wangZivot.id, options }), numbered(simulateDesign(design, seed)));
  const { rows } = fit.frame;
  return engineOf(fit, 'averaged').members.map((member) => {
    const [draws] = sampleChains(member, rows, seed, effort).chains;
    const typical = typicalStarts(
      draws.map(({ starts }) => starts),
      rows,
    );
    return { rows, draws, logEvidence: logEvidenceOf(member, [draws], seed), bic: member.score(typical, draws) };
  });
}

async function replicate(design: SimulatedDesign, seed: number) {
  const [members, scaled] = [await membersOf(design, seed, 'paper'), await membersOf(design, seed, 'scaled')];
  const best = (scores: number[]) => scores.indexOf(Math.max(...scores));
  const byOdds = (kind: Parameters<typeof logCountPrior>[0]) =>
    best(members.map(({ logEvidence, rows }, breaks) => logEvidence + logCountPrior(kind, breaks, rows)));
  const drawn = members[2].draws.map((draw) => parametersOf(design, draw));
  return {
    chosen: {
      Evidence: byOdds('equal'),
      POR1: byOdds('binomial'),
      POR2: byOdds('beta-binomial'),
      BIC: best(members.map(({ bic }) => -bic)),
      Scaled: best(scaled.map(({ logEvidence }) => logEvidence)),
    },
    means: Object.keys(drawn[0]).map((name) => ({ name, value: mean(drawn.map((draw) => draw[name])) })),
  };
}

export async function studyWangZivot(): Promise<void> {
  for (const design of designs) {
    const found = await Promise.all(range(1, replications + 1).map((seed) => replicate(design, seed)));
    console.log(`\n  ${design.title}. Of ${replications} series, how many get 0, 1, 2 and 3 breaks:`);
    for (const criterion of ['Evidence', 'POR1', 'POR2', 'BIC', 'Scaled'] as const) {
      const counts = range(0, 4).map((breaks) => found.filter(({ chosen }) => chosen[criterion] === breaks).length);
      console.log(`    ${criterion.padEnd(10)}${counts.join('\t')}`);
    }
    console.log('  With two breaks, the mean and s.d. over series of each posterior mean:');
    found[0].means.forEach(({ name }, i) => {
      const values = found.map(({ means }) => means[i].value);
      console.log(`    ${name.padEnd(10)}${mean(values).toFixed(3)}\t${Math.sqrt(variance(values)).toFixed(3)}`);
    });
  }
}
