import { citations, tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'To ask whether what looks like breaks is only volatility that comes in spells.',
  equations: [
    tex`y_t = x_t^\top \beta + e_t, \qquad e_t \sim N(0, \sigma_t^2)`,
    tex`\sigma_t^2 = \eta_0 + \eta_1 e_{t-1}^2 + \eta_2 \sigma_{t-1}^2`,
  ],
  symbols: tex`$x_t$ holds a constant and the lags. $\eta_1$ is how strongly the variance reacts to a shock, and $\eta_2$ how long it remembers.`,
  assumptions: [
    'The coefficients never change.',
    tex`$\eta_1 + \eta_2 < 1$, so the variance returns to a long-run level.`,
  ],
  references: [citations.maheuSong],
};
