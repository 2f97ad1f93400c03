import { citations, tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'For a series that has calm and rough eras, and otherwise behaves as before.',
  equations: [
    tex`y_t = x_t^\top \beta + \sigma_t \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`,
    tex`\log \sigma_t^2 = \log \sigma_{t-1}^2 + \delta_t \eta_t`,
  ],
  symbols: tex`$x_t$ holds a constant and the lags. $\delta_t$ is 1 at a break and otherwise 0. The log variance then moves by a normal step $\eta_t$.`,
  assumptions: ['A new volatility is a multiple of the last.', 'The coefficients never change.'],
  references: [citations.mcCullochTsay, citations.pesaran],
};
