import { columnOf, datesOf, evidenceOf, rounded, type Comparison, type FitFile, type Paper } from './paper.ts';

/** Section 4.2 and Tables 7 and 8. */
async function gdp(fit: FitFile): Promise<Comparison[]> {
  const fitWith = (breaks: number, varianceBreaks = true) =>
    fit('us-real-gdp-maddison.csv', { column: 'log_real_gdp', to: '1994' }, 'wang-zivot', {
      lags: 2,
      breaks,
      varianceBreaks,
    });
  const [none, one, two, steady] = [await fitWith(0), await fitWith(1), await fitWith(2), await fitWith(2, false)];
  if (!none || !one || !two || !steady) return [];
  return [
    ['GDP: log evidence, no break', '186.55', evidenceOf(none)],
    ['GDP: log evidence, one break', '204.90', evidenceOf(one)],
    ['GDP: log evidence, two breaks', '204.76', evidenceOf(two)],
    ['GDP, one break: probability of 1947', '0.22', rounded(one.breakProbability[one.dates.indexOf('1947')])],
    ['GDP, one break: volatility by regime', '0.062, 0.023', columnOf(one, 'Volatility', 3)],
    ['GDP, two breaks, one variance: dates', '1930, 1945', datesOf(steady)],
    [
      'GDP, two breaks, one variance: trend by regime',
      '0.011, 0.028, 0.010',
      steady.regimes.map(({ estimates }) => rounded(estimates.trend.mean, 3)).join(', '),
    ],
  ];
}

/** Section 4.1 and Table 6. */
async function realRate(fit: FitFile): Promise<Comparison[]> {
  const options = { lags: 2, trend: false, breaks: 3 };
  const result = await fit('us-real-rate-mishkin.csv', { column: 'real_rate', from: '1961-Q1' }, 'wang-zivot', options);
  if (!result) return [];
  return [
    ['Real rate: log evidence, three breaks', '−232.26', evidenceOf(result)],
    ['Real rate: dates', '1970-Q3, 1980-Q2, 1985-Q4', datesOf(result)],
    ['Real rate: intercept by regime', '1.81, −0.38, 5.62, 2.44', columnOf(result, 'Intercept', 2)],
    ['Real rate: volatility by regime', '1.19, 1.91, 1.89, 1.62', columnOf(result, 'Volatility', 2)],
  ];
}

export const wangZivot: Paper = async (fit) => [...(await gdp(fit)), ...(await realRate(fit))];
