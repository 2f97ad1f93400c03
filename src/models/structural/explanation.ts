import { tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
  use: 'For sales, traffic, sensors and other ordinary series. Fix the scale, trend, memory or seasons that you know, and it averages over the rest.',
  equations: [tex`g(y_t) = a_j + b_j t + s_t + u_t`, tex`u_t = \rho \, u_{t-1} + \sigma_j \varepsilon_t`],
  symbols: tex`$g$ is the scale: none, a square root, a logarithm or log odds. Regime $j$ has a level $a_j$, a slope $b_j$ and a volatility $\sigma_j$. The seasons and predictors $s_t$ are shared, though a break may alter one of them. The memory $\rho$ runs from 0 to 1, a random walk. Counts, zeros, yes-or-no values and held rates get likelihoods of their own.`,
  assumptions: [
    'A break is abrupt. A slow drift is shown as a trend, as memory or as a few steps.',
    'The memory is the same in every regime.',
    'What the regimes share is fitted at the likeliest break dates, so the probabilities are close approximations.',
    'The forecast of a continuous series is pooled with that of a model of gradual change.',
  ],
  references: [
    'Fearnhead, P. (2006). Exact and efficient Bayesian inference for multiple changepoint problems. Statistics and Computing 16, 203–213.',
    'Madigan, D. and Raftery, A. E. (1994). Model selection and accounting for model uncertainty in graphical models using Occam’s window. Journal of the American Statistical Association 89, 1535–1546.',
  ],
};
