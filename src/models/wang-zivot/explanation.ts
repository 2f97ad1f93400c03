import { tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'For a growing series, such as the logarithm of output, whose level, rate of growth or volatility may have shifted.',
  equations: [tex`y_t = a_j + b_j t + \phi_1 y_{t-1} + \dots + \phi_p y_{t-p} + \sigma_j \varepsilon_t`],
  symbols: tex`Regime $j$ has its own intercept $a_j$, slope $b_j$ and volatility $\sigma_j$; each can be held fixed instead. The shocks $\varepsilon_t$ are standard normal. Each number of breaks is fitted on its own, and they are averaged by their evidence.`,
  assumptions: [
    tex`The lag coefficients $\phi$ never change.`,
    'Given their number, the breaks are as likely at any dates that are allowed.',
    'Every break lies inside the sample, so the forecast continues the last regime.',
  ],
  references: [
    'Wang, J. and Zivot, E. (2000). A Bayesian time series model of multiple structural changes in level, trend, and variance. Journal of Business & Economic Statistics 18, 374–386.',
  ],
};
