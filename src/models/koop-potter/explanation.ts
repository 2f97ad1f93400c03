import { tex, type Explanation } from '../explanation.ts';

export const explanation: Explanation = {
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
  references: [
    'Koop, G. and Potter, S. M. (2004). Prior elicitation in multiple change-point models. University of Leicester, Working Paper 04/26.',
  ],
};
