import { tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'As the simplest benchmark for prices, rates and other persistent series.',
  equations: [tex`y_t = y_{t-1} + \sigma \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`],
  symbols: tex`The forecast is the last value. Its interval widens with the square root of the horizon, and $\sigma$ comes from past changes.`,
  assumptions: ['Every shock lasts for ever.', 'There is no drift, and shocks are all of one size.'],
  references: [],
};
