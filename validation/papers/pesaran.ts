import type { Result } from '../../src/analysis/summary/result.ts';
import { mean, sum } from '../../src/math/summary.ts';
import { compareDates, compareNumbers, monteCarloMargin, within, type Bound, type Comparison } from '../comparison.ts';
import { columnOf, compareBreakChances, compareEvidence, datesOf, type Paper } from './paper.ts';

/** By the number of breaks: the printed figure, and an independent one on the public series. */
const evidences = [
  ['−508.43', { value: -416.65, se: 0.01 }],
  ['−466.71', { value: -309.7, margin: 0.4 }],
  ['−372.67', { value: -187.862, se: 0.11 }],
  ['−353.79', { value: -135.2, margin: 0.4 }],
  ['−346.50', { value: -113, margin: 0.4 }],
  ['−338.32', { value: -95.6, margin: 0.4 }],
  ['−315.61', { value: -88.396, se: 0.07 }],
  ['−316.71', { value: -85.6, margin: 0.4 }],
] as const;

const independentChances = {
  '1951-04': 0.259,
  '1957-11': 0.366,
  '1960-08': 0.275,
  '1966-06': 0.422,
  '1979-09': 0.327,
  '1982-10': 0.705,
};
const independentDates = Object.keys(independentChances);

/** The posterior also averages over dates and leans on the other regimes, so it agrees with least squares only roughly. */
const leastSquaresErrors = 3;

/** The slope and residual variance of each value on the one before. */
function leastSquares(values: number[]): { persistence: Bound; variance: Bound } {
  const centred = (own: number[]) => own.map((value) => value - mean(own));
  const [lagged, current] = [centred(values.slice(0, -1)), centred(values.slice(1))];
  const lagSquares = sum(lagged.map((lag) => lag ** 2));
  const slope = sum(lagged.map((lag, i) => lag * current[i])) / lagSquares;
  const squares = current.map((value, i) => (value - slope * lagged[i]) ** 2);
  const variance = sum(squares) / (squares.length - 2);
  return {
    persistence: within(slope, leastSquaresErrors * Math.sqrt(variance / lagSquares)),
    variance: within(variance, leastSquaresErrors * variance * Math.sqrt(2 / (squares.length - 2))),
  };
}

function leastSquaresByRegime({ dates, values }: Result) {
  const starts = [1, ...independentDates.map((date) => dates.indexOf(date))];
  return starts.map((start, i) => leastSquares(values.slice(start - 1, starts[i + 1]).map(Number)));
}

function ofSixBreaks(result: Result): Comparison[] {
  const { dates, parameters } = result;
  const regimes = leastSquaresByRegime(result);
  return [
    compareDates(
      {
        name: 'Six breaks: dates',
        printed: '1957-11, 1960-07, 1966-09, 1979-10, 1982-10, 1989-07',
        basis: 'independent',
      },
      datesOf(result),
      // August and November 1960 are almost equally likely.
      { expected: independentDates, periods: dates, margin: 3 },
    ),
    compareBreakChances({ subject: 'Chance of a break' }, result, independentChances, 0.07),
    compareNumbers(
      { name: 'Persistence by regime', printed: '1.00, 0.90, 1.01, 0.97, 0.96, 0.97, 0.99', basis: 'least squares' },
      columnOf(result, 'Persistence'),
      regimes.map(({ persistence }) => persistence),
    ),
    compareNumbers(
      {
        name: 'Variance by regime',
        printed: '0.023, 0.256, 0.015, 0.260, 2.558, 0.161, 0.048',
        basis: 'least squares',
      },
      columnOf(result, 'Variance'),
      regimes.map(({ variance }) => variance),
      3,
    ),
    compareNumbers(
      { name: 'b₀', printed: '0.166, 0.972', basis: 'posterior s.d.' },
      [parameters.b0.mean, parameters.b1.mean],
      [within(0.166, 0.221), within(0.972, 0.173)],
      3,
    ),
  ];
}

/** Tables 4 and 5, then 6 and 7. The figures are as printed. */
const restrictedForms = [
  {
    form: 'restricted',
    tables: ['Table 4', 'Table 5'],
    persistence: '0.99, 0.88, 0.99, 0.97, 0.95, 0.96, 0.98',
    variance: '0.023, 0.257, 0.016, 0.258, 2.504, 0.159, 0.048',
    precisions: '0.884, 0.050',
  },
  {
    form: 'restricted-dependent',
    tables: ['Table 6', 'Table 7'],
    persistence: '0.99, 0.89, 0.99, 0.96, 0.93, 0.95, 0.98',
    variance: '0.023, 0.243, 0.024, 0.257, 2.443, 0.174, 0.049',
    precisions: '0.955, 0.062',
  },
];

/**
 * Under the paper's priors nearly every regime is a random walk. That limit was summed exactly over the dates, on a
 * grid of v₀ and d₀. These are its posterior means and standard deviations.
 */
const allWalks = {
  variances: [
    [0.00259, 0.00089],
    [0.02796, 0.01061],
    [0.13821, 0.04655],
    [0.01481, 0.02869],
    [0.24355, 0.4619],
    [2.2691, 0.73552],
    [0.05783, 0.00601],
  ],
  precisions: [
    [0.55071, 0.22351],
    [0.00844, 0.0055],
  ],
};
/** A converged run has at least 400 independent draws. */
const byMonteCarlo = ([value, sd]: number[]) => within(value, monteCarloMargin(sd / Math.sqrt(400)));

function ofRestrictedForm(result: Result, printed: (typeof restrictedForms)[number]): Comparison[] {
  const [ofRegimes, ofMeta] = printed.tables;
  const meansOf = (...ids: string[]) => ids.map((id) => result.parameters[id].mean);
  const rows = [
    compareNumbers(
      { name: `${ofRegimes}: persistence by regime`, printed: printed.persistence, basis: 'least squares' },
      columnOf(result, 'Persistence'),
      leastSquaresByRegime(result).map(({ persistence }) => persistence),
    ),
    compareNumbers(
      { name: `${ofRegimes}: variance by regime`, printed: printed.variance, basis: 'independent' },
      columnOf(result, 'Variance'),
      allWalks.variances.map(byMonteCarlo),
      4,
    ),
    compareNumbers(
      { name: `${ofMeta}: v₀, d₀`, printed: printed.precisions, basis: 'independent' },
      meansOf('v0', 'd0'),
      allWalks.precisions.map(byMonteCarlo),
      4,
    ),
  ];
  if (printed.form === 'restricted') return rows;
  const figure = { name: `${ofMeta}: ρ`, printed: '0.414, 0.485', basis: 'posterior s.d.' } as const;
  return [...rows, compareNumbers(figure, meansOf('rho0', 'rho1'), [within(0.414, 0.27), within(0.485, 0.292)], 3)];
}

/** Tables 1 to 7. The printed dates are moved on a month, to the first period of the new regime. */
export const pesaran: Paper = async (fit) => {
  const rows: Comparison[] = [];
  const ofSix: Comparison[] = [];
  for (const [breaks, [printed, independent]] of evidences.entries()) {
    const result = await fit('us-tbill.csv', { to: '2002-12' }, 'pesaran-pettenuzzo-timmermann', { lags: 1, breaks });
    if (!result) return [];
    const name = `Log evidence, ${breaks} ${breaks === 1 ? 'break' : 'breaks'}`;
    rows.push(compareEvidence(name, printed, result, independent));
    if (breaks === 6) ofSix.push(...ofSixBreaks(result));
  }
  for (const printed of restrictedForms) {
    const options = { lags: 1, breaks: 6, form: printed.form };
    const result = await fit('us-tbill.csv', { to: '2002-12' }, 'pesaran-pettenuzzo-timmermann', options);
    if (result) ofSix.push(...ofRestrictedForm(result, printed));
  }
  return [...rows, ...ofSix];
};
