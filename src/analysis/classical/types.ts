/** A break that least squares finds. */
export interface ClassicalBreak {
  /** The first period of the new regime. R's strucchange gives the last period of the old one. */
  date: string;
  /** The first date of Bai's 90% interval; null where the interval cannot be computed. */
  from: string | null;
  /** The last date of that interval. */
  to: string | null;
  /** Whether the interval was cut short at an end of the sample. */
  runsOff: boolean;
  /** The date of the posterior's break whose window meets this interval, if there is one. */
  agreesWith: string | null;
}

/** Bai and Perron's least-squares breaks, for the fitted model's regressors. */
export interface BaiPerron {
  /** As many as BIC chooses, in time order. */
  breaks: ClassicalBreak[];
  /** The test of no break against one at an unknown date; null where it cannot be computed. */
  supF: {
    /** The largest Wald statistic. As in strucchange, it is not divided by the number of coefficients. */
    statistic: number;
    /** From its large-sample distribution. */
    pValue: number;
    /** The date at which it is largest. */
    date: string;
    /** True where robust errors rest on so few rows that the p-value is too small. */
    overRejects?: boolean;
  } | null;
  /** The best fit with no break, with one, with two, and so on. */
  candidates: {
    /** Its breaks. */
    dates: string[];
    /** The residual sum of squares. */
    rss: number;
    /** The Bayesian information criterion. Lower is better. */
    bic: number;
  }[];
  /** Where it agrees with the posterior and where it differs, in a few sentences. */
  verdict: string;
  /** What is explained, in words. */
  response: string;
  /** The regressors whose coefficients change at each break. */
  breaking: string[];
  /** The regressors whose coefficients all regimes share. */
  fixed: string[];
  /** Whether the intervals and sup-F allow for autocorrelated errors. */
  robust: boolean;
  /** The number of complete rows. */
  rows: number;
  /** The fewest rows in a regime, which is 15% of them. */
  shortestRegime: number;
  /** The first date at which that allows a break. */
  earliest: string;
  /** The last such date. */
  latest: string;
  /** What was left out or could not be computed, and why. */
  notes: string[];
}
