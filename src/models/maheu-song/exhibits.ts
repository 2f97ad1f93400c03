import type { Draw } from '../../inference/chains/draws.ts';
import { dot } from '../../math/matrix.ts';
import type { Random } from '../../math/random.ts';
import { mean, quantile, range, thinTo, standardDeviation } from '../../math/summary.ts';
import { numberColumn, textColumn, type Exhibit } from '../exhibit.ts';
import {
  drawShared,
  durationBlocks,
  sharedParameters,
  trackNames,
  type Hierarchy,
  type SharedParameter,
} from './hierarchy.ts';

const mostRegressorsWithPrecision = 4;

/** The entries of H in the user's units. A user's regressor is its centre times the intercept plus its scale times the working one. */
function precisionEntries({ design, coefficients, durations }: Hierarchy): SharedParameter[] {
  const { regressors, scaling } = design;
  if (coefficients.isFixed || regressors.length > mostRegressorsWithPrecision) return [];
  const unit = durations.length === 1 ? 1 : scaling.scale ** 2;
  const userRow = (free: number[], i: number) => {
    const { factor } = coefficients.decode(free);
    const { centre, scale } = regressors[i].scaling;
    return factor[i].map((entry, j) => scale * entry + centre * factor[0][j]);
  };
  return regressors.flatMap((first, i) =>
    range(i, regressors.length).map((j) => ({
      id: `H${i}${j}`,
      label: `Precision H: ${first.name}${i === j ? '' : ` with ${regressors[j].name}`}`,
      of: ({ shared: { coefficients: free } }: Pick<Draw, 'shared'>) => dot(userRow(free, i), userRow(free, j)) / unit,
    })),
  );
}

/** Table 7. */
export function priorBesidePosterior(hierarchy: Hierarchy, draws: Draw[], random: Random): Exhibit[] {
  const parameters = [...sharedParameters(hierarchy), ...precisionEntries(hierarchy)];
  if (parameters.length === 0) return [];
  const posterior = thinTo(draws, 4000);
  const prior = posterior.map(() => ({ shared: drawShared(hierarchy, random) }));
  const interval = (values: number[]) => [quantile(values, 0.025), quantile(values, 0.975)];
  const numbers = [
    'Prior median',
    'Prior 2.5%',
    'Prior 97.5%',
    'Posterior mean',
    'Posterior s.d.',
    'Posterior 2.5%',
    'Posterior 97.5%',
  ];
  return [
    {
      kind: 'table',
      id: 'shared-parameters',
      view: 'priors',
      title: 'What the regimes share, before and after the data',
      help: 'A posterior much narrower than its prior was learned from the data. The prior is simulated.',
      columns: [textColumn('Parameter'), ...numbers.map(numberColumn)],
      rows: parameters.map(({ label, of }) => {
        const [before, after] = [prior.map(of), posterior.map(of)];
        return [
          label,
          quantile(before, 0.5),
          ...interval(before),
          mean(after),
          standardDeviation(after),
          ...interval(after),
        ];
      }),
    },
  ];
}

/** The hazard that Poisson lengths imply: section 4.4. */
export function hazardByAge({ design: { rows }, durations }: Hierarchy, draws: Draw[]): Exhibit[] {
  const tracks = durations.flatMap(({ reported: [meanLength], decode }, track) => {
    if (!meanLength) return [];
    const free = thinTo(draws, 400).map(({ shared }) => shared[durationBlocks[track]]);
    return [{ track, priors: free.map(decode), typicalLength: quantile(free.map(meanLength.of), 0.5) }];
  });
  const oldest = Math.ceil(2 * Math.max(5, ...tracks.map(({ typicalLength }) => typicalLength))) - 1;
  const count = Math.min(150, oldest);
  const ages = range(0, count).map((i) => 1 + Math.floor((i * oldest) / count));
  const curves = tracks.map(({ track, priors }) => {
    const hazards = ages.map((age) => priors.map((prior) => prior.hazard(0, rows, rows + age)));
    return {
      name: tracks.length > 1 ? trackNames[track] : 'Chance of a break',
      style: 'line' as const,
      y: hazards.map(mean),
      lower: hazards.map((values) => quantile(values, 0.05)),
      upper: hazards.map((values) => quantile(values, 0.95)),
    };
  });
  return [
    {
      kind: 'chart',
      id: 'hazard-by-age',
      view: 'regimes',
      title: 'Chance of a break as a regime ages',
      help: 'The chance that the next period begins a new regime, for a regime that has lasted this long.',
      x: ages,
      xLabel: 'Age of the regime, in periods',
      yLabel: 'Chance of a break',
      yFormat: 'percent',
      curves,
    },
  ];
}
