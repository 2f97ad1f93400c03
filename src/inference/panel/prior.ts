import { normalise } from '../../math/special.ts';
import { range } from '../../math/summary.ts';

/**
 * The prior of Fan and Mackey (2017), with breaks of a series' own added. A common break has a date and a share, which
 * is each series' chance of breaking there. At every row a series may also break alone, at odds of its own.
 */
export interface PanelPrior {
  dateCount: number;
  /** Each date's chance of a common break is Beta(1, this). */
  quietDates: number;
  /** The shares that a common break may have, all equally likely. */
  shares: number[];
  /** The chances that a series' breaks are plain, or faint in each way. All the series have the same, and each list is as likely. */
  blends: number[][];
  /** The odds of a break of its own at a row that a series may have. */
  ownOdds: number[];
  /** The laws from which all the series may have drawn those odds, each with its prior probability. */
  laws: { probability: number; chances: number[] }[];
}

const expectedCommonBreaks = 0.5;
const shares = [0.03, 0.08, 0.17, 0.3, 0.45, 0.6, 0.75, 0.88, 0.97];
/** Plain, faint in level, and faint in volatility. */
const blends = [
  [0.9, 0.05, 0.05],
  [0.45, 0.5, 0.05],
  [0.05, 0.9, 0.05],
  [0.45, 0.05, 0.5],
  [0.05, 0.05, 0.9],
];
/** The grid of odds runs from so many breaks a series to one in three rows, in these steps of their logarithm. */
const [fewestBreaks, highestOdds, logStep] = [0.001, 0.5, 0.7];

/** A series' odds are log-logistic about a centre that all share, and so is that centre about `expected` breaks in `rows`. */
export function panelPrior(dateCount: number, rows: number, expected: number): PanelPrior {
  const steps = Math.floor(Math.log((highestOdds * rows) / fewestBreaks) / logStep);
  const ownOdds = range(0, steps + 1).map((i) => highestOdds * Math.exp((i - steps) * logStep));
  const about = (centre: number) =>
    normalise(ownOdds.map((odds) => Math.log(odds / centre) - 2 * Math.log1p(odds / centre)));
  return {
    dateCount,
    quietDates: dateCount / expectedCommonBreaks,
    shares,
    blends,
    ownOdds,
    laws: about(expected / rows).map((probability, i) => ({ probability, chances: about(ownOdds[i]) })),
  };
}
