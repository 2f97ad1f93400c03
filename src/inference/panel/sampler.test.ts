import { expect, test } from 'vitest';
import { dot } from '../../math/matrix.ts';
import { createRandom } from '../../math/random.ts';
import { logBeta } from '../../math/special.ts';
import { range, sum } from '../../math/summary.ts';
import { allowedErrors } from '../../testing/calibration.ts';
import { expectChainFrequency } from '../../testing/monte-carlo.ts';
import { allPartitions } from '../../testing/partitions.ts';
import { cell } from '../exact/evidence-table.ts';
import { PanelSampler, samplePanel } from './sampler.ts';
import { calibratePanel } from './testing/calibration.ts';

const prior = {
  dateCount: 5,
  quietDates: 3,
  shares: [0.3, 0.8],
  blends: [
    [0.8, 0.1, 0.1],
    [0.1, 0.6, 0.3],
  ],
  ownOdds: [0.05, 0.4],
  laws: [
    { probability: 0.7, chances: [0.9, 0.1] },
    { probability: 0.3, chances: [0.2, 0.8] },
  ],
};

// One series is whole, one starts late and has no faint form, and in one a point stands for two rows and a gap.
const random = createRandom(5);
const panel = [
  { edges: [1, 2, 3, 4, 5], widths: [0, 1, 1, 1, 1, 0], hasFaint: true },
  { edges: [2, 3, 4, 5], widths: [0, 1, 1, 1, 0], hasFaint: false },
  { edges: [0, 3, 4], widths: [0, 2, 1, 0], hasFaint: true },
].map(({ edges, widths, hasFaint }) => {
  const end = widths.length - 1;
  const table = () =>
    Float32Array.from(range(0, cell(0, end + 1)), (i) => (i === cell(0, end) ? -Infinity : 1.2 * random.normal()));
  return {
    edges: Int32Array.from(edges),
    widths: Int32Array.from(widths),
    logUnbroken: random.normal(),
    forms: [table(), table()],
    faint: hasFaint ? [table(), table()] : [],
  };
});

const dates = range(0, prior.dateCount);
const product = (values) => values.reduce((total, value) => total * value, 1);

/** Every partition of one series, given what the series share, with its weight and the chance that it breaks at a date. */
function partitionsOf({ edges, widths, logUnbroken, forms, faint }, shares, chances, kinds) {
  const end = widths.length - 1;
  const datesOf = (point) => range(edges[point - 1], edges[point]);
  const sparedAt = (point) => product(datesOf(point).map((date) => 1 - shares[date]));
  return allPartitions(end).flatMap((starts) => {
    const of = (table) => Math.exp(sum(starts.map((start, i) => table[cell(start, starts[i + 1] ?? end)])));
    const plain = sum(forms.map(of));
    const broken = faint.length ? dot(kinds, [plain, ...faint.map(of)]) : plain;
    return prior.ownOdds.map((odds, rate) => {
      const hazardAt = (point) => 1 - sparedAt(point) / (1 + odds) ** widths[point];
      const probability = product(
        range(1, end).map((point) => (starts.includes(point) ? hazardAt(point) : 1 - hazardAt(point))),
      );
      function chanceAt(date) {
        const point = starts.slice(1).find((own) => datesOf(own).includes(date));
        if (!point) return 0;
        const common = (1 - sparedAt(point)) / hazardAt(point);
        const held = datesOf(point);
        return (common * shares[date]) / sum(held.map((own) => shares[own])) + (1 - common) / held.length;
      }
      const weight = chances[rate] * probability * (starts.length > 1 ? broken : Math.exp(logUnbroken));
      return { starts, rate, weight, chanceAt };
    });
  });
}

function enumerate() {
  const states = range(0, 3 ** dates.length).flatMap((code) => {
    const shares = dates.map((date) => [0, ...prior.shares][Math.floor(code / 3 ** date) % 3]);
    const count = shares.filter(Boolean).length;
    const ofShares = Math.exp(logBeta(1 + count, prior.quietDates + dates.length - count)) / 2 ** count;
    return prior.laws.flatMap(({ probability, chances }, law) =>
      prior.blends.map((kinds, blend) => {
        const partitions = panel.map((series) => partitionsOf(series, shares, chances, kinds));
        const totals = partitions.map((own) => sum(own.map(({ weight }) => weight)));
        const given = (i, of) => sum(partitions[i].map((own) => own.weight * of(own))) / totals[i];
        return { shares, law, blend, given, weight: ofShares * probability * product(totals) };
      }),
    );
  });
  const total = sum(states.map(({ weight }) => weight));
  return (of) => sum(states.map((state) => state.weight * of(state))) / total;
}
const exact = enumerate();

test('the joint sampler matches enumeration on a tiny panel', () => {
  const chains = range(0, 4).map((chain) => {
    const sampler = new PanelSampler(panel, prior, createRandom(1, chain));
    return range(0, 2000).map(() => {
      sampler.sweep();
      const series = sampler.series.map(({ starts, rate }) => ({ starts: [...starts], rate }));
      return { shares: [...sampler.shares], law: sampler.law, blend: sampler.blend, series };
    });
  });
  const shared = [
    ({ law }) => law === 1,
    ({ blend }) => blend === 1,
    ({ shares }) => shares.every((share) => share === 0),
    ...dates.flatMap((date) => prior.shares.map((share) => (state) => state.shares[date] === share)),
  ];
  shared.forEach((event, i) => expectChainFrequency(chains, event, exact(event), `shared event ${i}`));
  panel.forEach(({ widths }, i) => {
    const breaks = range(1, widths.length - 1).map((point) => (own) => own.starts.includes(point));
    for (const event of [({ rate }) => rate === 1, ...breaks]) {
      const probability = exact(({ given }) => given(i, event));
      expectChainFrequency(chains, ({ series }) => event(series[i]), probability, `series ${i}`);
    }
  });
});

test('a common break counts only where two series or more break at it', () => {
  const chains = range(0, 4).map((chain) => samplePanel(panel, prior, 1500, createRandom(2, chain)).commonDates);
  for (const date of dates) {
    const probability = exact(({ shares, given }) => {
      if (!shares[date]) return 0;
      const [a, b, c] = panel.map((_, i) => given(i, ({ chanceAt }) => chanceAt(date)));
      return a * b + a * c + b * c - 2 * a * b * c;
    });
    expectChainFrequency(chains, (dates) => dates.includes(date), probability, `date ${date}`);
  }
});

test('the joint sampler is calibrated', () => {
  for (const { name, bias, width } of calibratePanel(60))
    expect(Math.max(Math.abs(bias), Math.abs(width)), name).toBeLessThan(allowedErrors);
});
