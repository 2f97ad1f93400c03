import { tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'As a benchmark where a value has been promised, such as a central bank’s target for inflation.',
  equations: [tex`y_t = m + \sigma \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`],
  symbols: tex`$m$ is the target, or the average if none is given. $\sigma$ comes from how far the series has strayed from it.`,
  assumptions: ['A miss says nothing about the next one.', 'The target has always been the same.'],
  references: [],
};
