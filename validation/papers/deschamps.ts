import { priorOfComponents } from '../../src/models/deschamps/hyperparameters.ts';
import { concentrationPrior } from '../../src/models/deschamps/priors.ts';
import { compareNumbers, monteCarloMargin, within, type Comparison } from '../comparison.ts';
import type { Paper } from './paper.ts';

/** `independent` spans the means that separate runs of an independent sampler gave. */
const windows = [
  { rows: 144, to: '1959-12', prior: [0.42, 0.31, 0.16, 0.07, 0.03], printed: '4.57', independent: [4.5, 4.8] },
  { rows: 815, to: '2015-11', prior: [0.34, 0.29, 0.18, 0.1, 0.05], printed: '7.94', independent: [7.6, 7.9] },
];

/** Tables 1 and 2. */
export const deschamps: Paper = async (fit) => {
  const found: Comparison[] = [];
  for (const { rows, to, prior, printed, independent } of windows) {
    const printedPrior = prior.map((chance) => chance.toFixed(2)).join(', ');
    found.push(
      compareNumbers(
        { name: `Prior of 1 to 5 components, ${rows} rows`, printed: printedPrior, basis: 'printed' },
        priorOfComponents(rows, 5, concentrationPrior).slice(1),
        prior.map((chance) => within(chance, 0.01)),
      ),
    );
    const series = { column: 'real_rate', to };
    const result = await fit('us-real-rate-monthly.csv', series, 'deschamps', { lags: 12, smoothing: 100 });
    if (!result) continue;
    const { mean, mcse = 0 } = result.parameters.components;
    const [low, high] = independent;
    found.push(
      compareNumbers(
        { name: `Mean number of components, ${rows} rows`, printed, basis: 'independent' },
        [mean],
        [within((low + high) / 2, (high - low) / 2 + monteCarloMargin(mcse))],
      ),
    );
  }
  return found;
};
