import { citations, tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'To ask whether the series changes a little every period, rather than much and seldom.',
  equations: [
    tex`y_t = x_t^\top \beta_t + \sigma \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`,
    tex`\beta_t = \beta_{t-1} + v_t`,
  ],
  symbols:
    '$x_t$ holds a constant and the lags. The steps $v_t$ are normal, and their size beside the shocks’ is learned.',
  assumptions: [
    'The coefficients drift at one speed throughout, so a sharp break is smeared over many periods.',
    'The volatility never changes.',
  ],
  references: [citations.pesaran],
};
