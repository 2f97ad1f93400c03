/** A model for those who have not read its paper. In the prose, TeX stands between dollar signs. */
export interface Explanation {
  use: string;
  equations: string[];
  symbols: string;
  assumptions: string[];
  references: string[];
}

const tex = String.raw;

const deschamps =
  'Deschamps, P. J. (2016). Bayesian semiparametric forecasts of real interest rate data. CORE Discussion Paper 2016/50.';
const fearnhead =
  'Fearnhead, P. (2006). Exact and efficient Bayesian inference for multiple changepoint problems. Statistics and Computing 16, 203–213.';
const koopPotter =
  'Koop, G. and Potter, S. M. (2004). Prior elicitation in multiple change-point models. University of Leicester, Working Paper 04/26.';
const koopPotter2007 =
  'Koop, G. and Potter, S. M. (2007). Estimation and forecasting in models with multiple breaks. Review of Economic Studies 74, 763–789.';
const madiganRaftery =
  'Madigan, D. and Raftery, A. E. (1994). Model selection and accounting for model uncertainty in graphical models using Occam’s window. Journal of the American Statistical Association 89, 1535–1546.';
const maheuSong =
  'Maheu, J. M. and Song, Y. (2013). A new structural break model with application to Canadian inflation forecasting. Working paper.';
const mcCullochTsay =
  'McCulloch, R. E. and Tsay, R. (1993). Bayesian inference and prediction for mean and variance shifts in autoregressive time series. Journal of the American Statistical Association 88, 965–978.';
const pesaran =
  'Pesaran, M. H., Pettenuzzo, D. and Timmermann, A. (2005). Forecasting time series subject to multiple structural breaks. Working paper.';
const wangZivot =
  'Wang, J. and Zivot, E. (2000). A Bayesian time series model of multiple structural changes in level, trend, and variance. Journal of Business & Economic Statistics 18, 374–386.';

const structural: Explanation = {
  use: 'For sales, traffic, sensors and other ordinary series. Fix the scale, trend, memory or seasons that you know, and it averages over the rest.',
  equations: [tex`g(y_t) = a_j + b_j t + s_t + u_t`, tex`u_t = \rho \, u_{t-1} + \sigma_j \varepsilon_t`],
  symbols: tex`$g$ is the scale: none, a square root, a logarithm or log odds. Regime $j$ has a level $a_j$, a slope $b_j$ and a volatility $\sigma_j$. The seasons and predictors $s_t$ are shared, though a break may alter one of them. The memory $\rho$ runs from 0 to 1, a random walk. Counts, zeros, yes-or-no values and held rates get likelihoods of their own.`,
  assumptions: [
    'A break is abrupt. A slow drift is shown as a trend, as memory or as a few steps.',
    'The memory is the same in every regime.',
    'What the regimes share is fitted at the likeliest break dates, so the probabilities are close approximations.',
    'The forecast of a continuous series is pooled with that of a model of gradual change.',
  ],
  references: [fearnhead, madiganRaftery],
};

const byModel: Record<string, Explanation> = {
  auto: {
    ...structural,
    use: 'Start here. It weighs the features that are most often mistaken for breaks, averages over those that the evidence leaves open, and says which lead. “Edit this model” turns the leading form into ordinary settings.',
  },
  structural,
  'maheu-song': {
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
    references: [maheuSong],
  },
  'pesaran-pettenuzzo-timmermann': {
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
    references: [pesaran],
  },
  'wang-zivot': {
    use: 'For a growing series, such as the logarithm of output, whose level, rate of growth or volatility may have shifted.',
    equations: [tex`y_t = a_j + b_j t + \phi_1 y_{t-1} + \dots + \phi_p y_{t-p} + \sigma_j \varepsilon_t`],
    symbols: tex`Regime $j$ has its own intercept $a_j$, slope $b_j$ and volatility $\sigma_j$; each can be held fixed instead. The shocks $\varepsilon_t$ are standard normal. Each number of breaks is fitted on its own, and they are averaged by their evidence.`,
    assumptions: [
      tex`The lag coefficients $\phi$ never change.`,
      'Given their number, the breaks are as likely at any dates that are allowed.',
      'Every break lies inside the sample, so the forecast continues the last regime.',
    ],
    references: [wangZivot],
  },
  'koop-potter': {
    use: 'For counts of events, and for seeing how much the prior on break dates matters. The answer is a sum over every placing of the breaks, with no sampling error.',
    equations: [
      tex`y_t \sim \text{Poisson}(\lambda_j), \qquad \lambda_j \sim \text{Gamma}(a, b)`,
      tex`p(y) = \sum_{\tau} p(\tau) \prod_j p(y \text{ in regime } j)`,
    ],
    symbols: tex`Regime $j$ has the rate $\lambda_j$. $\tau$ is a set of break dates, and $p(\tau)$ is the prior under “Where breaks may fall”. Continuous values have an autoregression in each regime in place of a rate.`,
    assumptions: [
      'Counts are independent within a regime, with a variance equal to their mean unless you allow extra scatter.',
      'The rates of different regimes are independent.',
      'A restricted prior forces every break into the sample. Chib’s then piles probability on the last dates.',
    ],
    references: [koopPotter],
  },
  deschamps: {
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
    references: [deschamps],
  },
  ar: {
    use: 'As the benchmark with no breaks. If a break model has no higher evidence, and forecasts no better, breaks are not needed.',
    equations: [
      tex`y_t = c + \phi_1 y_{t-1} + \dots + \phi_p y_{t-p} + \sigma \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`,
    ],
    symbols: tex`The intercept $c$, the lag coefficients $\phi$ and the volatility $\sigma$ have a normal-gamma prior, so the posterior and the evidence are exact.`,
    assumptions: [
      'Nothing ever changes: the oldest row counts as much as the newest.',
      'Shocks are normal, and all of one size.',
    ],
    references: [],
  },
  ols: {
    use: 'As the classical benchmark. A rolling window is the usual way to cope with breaks without modelling them.',
    equations: [
      tex`y_t = c + \phi_1 y_{t-1} + \dots + \phi_p y_{t-p} + \sigma \varepsilon_t`,
      tex`(\hat c, \hat\phi) = \arg\min \sum_{t \in W} (y_t - c - \phi_1 y_{t-1} - \dots - \phi_p y_{t-p})^2`,
    ],
    symbols:
      'The window $W$ is the whole sample or its latest periods. The point forecast iterates the fitted equation.',
    assumptions: [
      'Nothing changes within the window, and all before it is ignored.',
      'Shocks are normal, and all of one size.',
    ],
    references: [],
  },
  'random-walk': {
    use: 'As the simplest benchmark for prices, rates and other persistent series.',
    equations: [tex`y_t = y_{t-1} + \sigma \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`],
    symbols: tex`The forecast is the last value. Its interval widens with the square root of the horizon, and $\sigma$ comes from past changes.`,
    assumptions: ['Every shock lasts for ever.', 'There is no drift, and shocks are all of one size.'],
    references: [],
  },
  target: {
    use: 'As a benchmark where a value has been promised, such as a central bank’s target for inflation.',
    equations: [tex`y_t = m + \sigma \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`],
    symbols: tex`$m$ is the target, or the average if none is given. $\sigma$ comes from how far the series has strayed from it.`,
    assumptions: ['A miss says nothing about the next one.', 'The target has always been the same.'],
    references: [],
  },
  'ar-garch': {
    use: 'To ask whether what looks like breaks is only volatility that comes in spells.',
    equations: [
      tex`y_t = x_t^\top \beta + e_t, \qquad e_t \sim N(0, \sigma_t^2)`,
      tex`\sigma_t^2 = \eta_0 + \eta_1 e_{t-1}^2 + \eta_2 \sigma_{t-1}^2`,
    ],
    symbols: tex`$x_t$ holds a constant and the lags. $\eta_1$ is how strongly the variance reacts to a shock, and $\eta_2$ how long it remembers.`,
    assumptions: [
      'The coefficients never change.',
      tex`$\eta_1 + \eta_2 < 1$, so the variance returns to a long-run level.`,
    ],
    references: [maheuSong],
  },
  'time-varying': {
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
    references: [pesaran],
  },
  'level-shift': {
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
    references: [mcCullochTsay, pesaran],
  },
  'variance-shift': {
    use: 'For a series that has calm and rough eras, and otherwise behaves as before.',
    equations: [
      tex`y_t = x_t^\top \beta + \sigma_t \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`,
      tex`\log \sigma_t^2 = \log \sigma_{t-1}^2 + \delta_t \eta_t`,
    ],
    symbols: tex`$x_t$ holds a constant and the lags. $\delta_t$ is 1 at a break and otherwise 0. The log variance then moves by a normal step $\eta_t$.`,
    assumptions: ['A new volatility is a multiple of the last.', 'The coefficients never change.'],
    references: [mcCullochTsay, pesaran],
  },
  'random-steps': {
    use: 'When a new regime is likely to resemble the one before it. It is the rival that Maheu and Song call KP.',
    equations: [
      tex`y_t = x_t^\top \beta_j + \sigma_j \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1)`,
      tex`\beta_j = \beta_{j-1} + u_j, \qquad \log \sigma_j^2 = \log \sigma_{j-1}^2 + v_j`,
      tex`d_j - 1 \sim \text{Poisson}(\lambda_j)`,
    ],
    symbols:
      '$x_t$ holds a constant and the lags. Regime $j$ lasts $d_j$ periods, and the steps $u_j$ and $v_j$ are normal.',
    assumptions: [
      'Regimes have a typical length, so a break grows likelier with age.',
      'The priors are Breakscope’s own, since Maheu and Song do not print theirs.',
    ],
    references: [koopPotter2007, maheuSong],
  },
};

/** By model id. A test holds every model to having one. */
export const explanations = new Map(Object.entries(byModel));
