import { citations, tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'For a series that may have broken any number of times, when the forecast should allow for more. It also takes what you already know: break dates, one-off effects and a target.',
  equations: [
    tex`y_t = x_t^\top \beta_j + \sigma_j \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`,
    tex`\beta_j \mid \sigma_j \sim N(\beta_0, \sigma_j^2 H^{-1}), \qquad \sigma_j^{-2} \sim \text{Gamma}(\nu / 2, \chi / 2)`,
    tex`\Pr(\text{a new regime starts at } t) = \pi`,
  ],
  symbols: tex`$x_t$ holds a constant, the lags and any trend or predictors. At a break, regime $j$ draws its coefficients $\beta_j$ and its volatility $\sigma_j$ afresh. The hazard $\pi$ is learned and so, in the hierarchical model, is what regimes are like: $\beta_0$, $H$, $\nu$ and $\chi$.`,
  assumptions: [
    'A new regime owes nothing to the one before it, beyond coming from the same distribution.',
    'A break is as likely at any age of a regime, once it has its shortest length, unless you choose Poisson lengths.',
    'Shocks are normal within a regime, unless you allow outliers.',
  ],
  references: [citations.maheuSong],
};
