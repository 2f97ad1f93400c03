import { priorOfComponents } from '../../src/models/deschamps/hyperparameters.ts';
import { concentrationPrior } from '../../src/models/deschamps/priors.ts';
import { rounded, type Comparison, type Paper } from './paper.ts';

const windows = [
  { rows: 144, to: '1959-12', prior: '0.42, 0.31, 0.16, 0.07, 0.03', components: '4.57' },
  { rows: 815, to: '2015-11', prior: '0.34, 0.29, 0.18, 0.10, 0.05', components: '7.94' },
];

/** Tables 1 and 2. */
export const deschamps: Paper = async (fit) => {
  const found: Comparison[] = [];
  for (const { rows, to, prior, components } of windows) {
    const chances = priorOfComponents(rows, 5, concentrationPrior).slice(1);
    found.push([`Prior of 1 to 5 components, ${rows} rows`, prior, chances.map((own) => rounded(own)).join(', ')]);
    const series = { column: 'real_rate', to };
    const result = await fit('us-real-rate-monthly.csv', series, 'deschamps', { lags: 12, smoothing: 100 });
    if (!result) continue;
    const { mean, mcse } = result.parameters.components;
    found.push([`Mean number of components, ${rows} rows`, components, `${rounded(mean)} ± ${rounded(mcse)}`]);
  }
  return found;
};
