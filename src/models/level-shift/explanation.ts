import { citations, tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'For a series that jumps to a new level now and then, and otherwise behaves as before.',
  equations: [
    tex`y_t = \mu_t + z_t, \qquad \mu_t = \mu_{t-1} + \delta_t \eta_t`,
    tex`z_t = \phi_1 z_{t-1} + \dots + \phi_p z_{t-p} + \sigma \varepsilon_t`,
  ],
  symbols: tex`$\delta_t$ is 1 at a break and otherwise 0. The level $\mu_t$ then moves by a normal step $\eta_t$.`,
  assumptions: [
    'A new level is a step from the last, with no pull towards any mean.',
    'Persistence and volatility never change.',
  ],
  references: [citations.mcCullochTsay, citations.pesaran],
};
