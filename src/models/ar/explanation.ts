import { tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'As the benchmark with no breaks. If a break model has no higher evidence, and forecasts no better, breaks are not needed.',
  equations: [
    tex`y_t = c + \phi_1 y_{t-1} + \dots + \phi_p y_{t-p} + \sigma \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`,
  ],
  symbols: tex`The intercept $c$, the lag coefficients $\phi$ and the volatility $\sigma$ have a normal-gamma prior, so the posterior and the evidence are exact.`,
  assumptions: [
    'Nothing ever changes: the oldest row counts as much as the newest.',
    'Shocks are normal, and all of one size.',
  ],
  references: [],
};
