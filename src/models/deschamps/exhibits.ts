import { findQuantile, type Mixture } from '../../forecast/mixtures.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { dot, zeros } from '../../math/matrix.ts';
import { logTwoPi } from '../../math/special.ts';
import { mean, range, sum } from '../../math/summary.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import { toUser } from '../../series/scaling.ts';
import { percentColumn, textColumn, type ChartExhibit, type TableExhibit } from '../exhibit.ts';
import { priorOfComponents } from './hyperparameters.ts';
import { allocationsOf, componentsOf, sizesOf } from './sampler.ts';

// Components have no identity, so nothing here depends on their labels.

const mostEras = 6;
const densityPoints = 161;

export function componentCountChart(design: Design, concentration: GammaPrior, draws: Draw[]): ChartExhibit {
  const drawn = draws.map((draw) => sizesOf(draw).length);
  const most = drawn.reduce((largest, count) => Math.max(largest, count + 1), 8);
  const posterior = zeros(most + 1);
  for (const count of drawn) posterior[count] += 1 / drawn.length;
  return {
    kind: 'chart',
    id: 'component-count',
    view: 'regimes',
    title: 'Number of components, before and after the data',
    help: 'A component is one equation, shared by any set of periods. The prior is exact.',
    x: range(1, most + 1),
    xLabel: 'Components',
    yLabel: 'Probability',
    yFormat: 'percent',
    curves: [
      { name: 'Posterior', style: 'bars', y: posterior.slice(1) },
      { name: 'Prior', style: 'dashed', y: priorOfComponents(design.observedCount, most, concentration).slice(1) },
    ],
  };
}

/** `draws` are those that kept their allocations. */
export function likenessChart({ rows, observed, regressors }: Design, draws: Draw[], dates: string[]): ChartExhibit {
  const allocations = draws.map(allocationsOf);
  const components = draws.map(componentsOf);
  const present = range(0, rows).filter((row) => observed[row]);
  const logVariances = present.map((row) =>
    mean(allocations.map((own, draw) => Math.log(components[draw][own[row]][regressors.length]))),
  );
  const extreme = (sign: number) =>
    present[logVariances.reduce((best, value, i) => (sign * value > sign * logVariances[best] ? i : best), 0)];
  const anchors = { 'most turbulent': extreme(1), calmest: extreme(-1), latest: present[present.length - 1] };
  return {
    kind: 'chart',
    id: 'likeness',
    view: 'regimes',
    title: 'Which periods behave alike',
    help: 'The chance that each period follows the same equation as the one named.',
    x: dates,
    xLabel: 'Date',
    yLabel: 'Probability',
    yFormat: 'percent',
    curves: Object.entries(anchors).map(([name, anchor]) => ({
      name: `The ${name}, ${dates[anchor]}`,
      style: 'points',
      y: dates.map((_, row) =>
        observed[row] ? mean(allocations.map((own) => Number(own[row] === own[anchor]))) : null,
      ),
    })),
  };
}

export function likenessTable({ rows, observed }: Design, draws: Draw[], dates: string[]): TableExhibit {
  const present = range(0, rows).filter((row) => observed[row]);
  const count = Math.min(mostEras, present.length >> 1);
  const edge = (era: number) => Math.floor((era * present.length) / count);
  const eras = range(0, count).map((era) => present.slice(edge(era), edge(era + 1)));
  const tallies = draws.map((draw) =>
    eras.map((era) => {
      const tally = zeros(sizesOf(draw).length);
      for (const row of era) tally[allocationsOf(draw)[row]]++;
      return tally;
    }),
  );
  const chance = (first: number, second: number) => {
    const withItself = first === second ? eras[first].length : 0;
    const matches = sum(tallies.map((tally) => dot(tally[first], tally[second]) - withItself));
    return matches / draws.length / (eras[first].length * eras[second].length - withItself);
  };
  const labels = eras.map((era) => `${dates[era[0]]} to ${dates[era[era.length - 1]]}`);
  return {
    kind: 'table',
    id: 'likeness-of-spans',
    view: 'regimes',
    title: 'Which spans behave alike',
    help: 'The chance that two different periods, one picked at random from each span, follow the same equation.',
    columns: [textColumn('Span'), ...labels.map(percentColumn)],
    rows: labels.map((label, first) => [label, ...labels.map((_, second) => chance(first, second))]),
  };
}

export function nextValueChart({ scaling }: Design, next: Mixture, date: string): ChartExhibit {
  const { centre, width } = next.guess();
  const [from, lower, median, upper, to] = [0.002, 0.05, 0.5, 0.95, 0.998].map((probability) =>
    findQuantile(next, probability, centre, width),
  );
  const step = (to - from) / (densityPoints - 1);
  const values = range(0, densityPoints).map((i) => from + i * step);
  const spread = (upper - lower) / 3.29;
  const normal = values.map((value) => Math.exp(-(((value - median) / spread) ** 2 + logTwoPi) / 2) / spread);
  const perUnit = (density: number) => density / scaling.scale;
  return {
    kind: 'chart',
    id: 'next-value',
    view: 'forecast',
    title: `The mixture’s density for ${date}`,
    help: 'Where it departs from a normal curve, one equation would misjudge how likely calm and extreme values are.',
    x: values.map((value) => toUser(scaling, value)),
    xLabel: 'Value',
    yLabel: 'Density',
    yFormat: 'number',
    curves: [
      { name: 'Mixture', style: 'line', y: next.densities(from, step, densityPoints).map(perUnit) },
      { name: 'Normal, with as wide a 90% interval', style: 'dashed', y: normal.map(perUnit) },
    ],
  };
}
