import { tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'As the classical benchmark. A rolling window is the usual way to cope with breaks without modelling them.',
  equations: [
    tex`y_t = c + \phi_1 y_{t-1} + \dots + \phi_p y_{t-p} + \sigma \varepsilon_t`,
    tex`(\hat c, \hat\phi) = \arg\min \sum_{t \in W} (y_t - c - \phi_1 y_{t-1} - \dots - \phi_p y_{t-p})^2`,
  ],
  symbols: 'The window $W$ is the whole sample or its latest periods. The point forecast iterates the fitted equation.',
  assumptions: [
    'Nothing changes within the window, and all before it is ignored.',
    'Shocks are normal, and all of one size.',
  ],
  references: [],
};
