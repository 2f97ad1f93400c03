import { citations, tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'For a long series with a few large breaks, and for forecasts years ahead, where a new break matters most.',
  equations: [
    tex`y_t = x_t^\top \beta_j + \sigma_j \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`,
    tex`\beta_j \sim N(b_0, B_0), \qquad \sigma_j^{-2} \sim \text{Gamma}(v_0, d_0)`,
    tex`\Pr(\text{regime } j \text{ lasts another period}) = p_j \sim \text{Beta}(a, b)`,
  ],
  symbols:
    '$x_t$ holds a constant and the lags. The regimes seen so far teach the model $b_0$, $B_0$, $v_0$ and $d_0$, and future regimes are drawn from the same distributions. Each number of breaks is fitted on its own, and they are averaged by their evidence.',
  assumptions: [
    'Future regimes resemble past ones. With few breaks, the prior says much about them.',
    'The number of breaks is no more than the most that is tried.',
    'In the restricted form a regime either returns to its mean or is a random walk, and never explodes.',
  ],
  references: [citations.pesaran],
};
