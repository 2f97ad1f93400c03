import { citations, tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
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
  references: [
    'Koop, G. and Potter, S. M. (2007). Estimation and forecasting in models with multiple breaks. Review of Economic Studies 74, 763–789.',
    citations.maheuSong,
  ],
};
