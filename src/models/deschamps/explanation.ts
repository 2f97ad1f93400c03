import { tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'For the whole distribution of the next values, when shocks are skewed or fat-tailed and unusual periods come and go in no order.',
  equations: [
    tex`y_t \sim N(x_t^\top \beta_t, \sigma_t^2)`,
    tex`(\beta_t, \sigma_t^2) \sim G, \qquad G \sim \text{DP}(\alpha, G_0)`,
  ],
  symbols: tex`$x_t$ holds a constant and the lags. Under the Dirichlet process, periods fall into components that share an equation. A new component comes from $G_0$, with a chance that grows with the concentration $\alpha$; both are learned.`,
  assumptions: [
    'A period’s component does not depend on its neighbours’, so there are no regimes and no breaks to date.',
    'A wild month does not make the next one likelier to be wild.',
    'It has no evidence to be ranked by. Judge it by a backtest.',
  ],
  references: [
    'Deschamps, P. J. (2016). Bayesian semiparametric forecasts of real interest rate data. CORE Discussion Paper 2016/50.',
  ],
};
