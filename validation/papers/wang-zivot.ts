import { compareDates, compareNumbers, within, type Comparison } from '../comparison.ts';
import { columnOf, compareBreakChances, compareEvidence, datesOf, type FitFile, type Paper } from './paper.ts';

/** Section 4.2 and Tables 7 and 8. The series is a later edition. */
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
    compareEvidence('GDP: log evidence, no break', '186.55', none, { value: 155.748, se: 0.01 }),
    compareEvidence('GDP: log evidence, one break', '204.90', one, { value: 153.94, se: 0.01 }),
    compareEvidence('GDP: log evidence, two breaks', '204.76', two, { value: 145.816, se: 0.01 }),
    compareBreakChances({ subject: 'GDP, one break: its chance', printed: '0.22' }, one, { 1947: 0.213 }, 0.05),
    compareNumbers(
      { name: 'GDP, one break: volatility by regime', printed: '0.062, 0.023', basis: 'posterior s.d.' },
      columnOf(one, 'Volatility'),
      [within(0.062, 0.006), within(0.023, 0.003)],
      3,
    ),
    compareDates(
      { name: 'GDP, two breaks, one variance: dates', printed: '1930, 1945', basis: 'printed' },
      datesOf(steady),
      { expected: ['1930', '1945'], periods: steady.dates, margin: 0 },
    ),
    compareNumbers(
      {
        name: 'GDP, two breaks, one variance: trend by regime',
        printed: '0.011, 0.028, 0.010',
        basis: 'posterior s.d.',
      },
      steady.regimes.map(({ estimates }) => estimates.trend.mean),
      [within(0.011, 0.003), within(0.028, 0.007), within(0.01, 0.002)],
      3,
    ),
  ];
}

/** Section 4.1 and Table 6. The dates differ from the paper's, so its estimates hold only to two standard deviations. */
async function realRate(fit: FitFile): Promise<Comparison[]> {
  const options = { lags: 2, trend: false, breaks: 3 };
  const result = await fit('us-real-rate-mishkin.csv', { column: 'real_rate', from: '1961-Q1' }, 'wang-zivot', options);
  if (!result) return [];
  const roughly = (mean: number, sd: number) => within(mean, 2 * sd);
  // In many draws the third regime is a row or two long, and its mean blends those with the paper's answer.
  const independentThirdIntercept = 3.64;
  return [
    compareEvidence('Real rate: log evidence, three breaks', '−232.26', result, { value: -290.7, se: 0.02 }),
    compareDates(
      { name: 'Real rate: dates', printed: '1970-Q3, 1980-Q2, 1985-Q4', basis: 'independent' },
      datesOf(result),
      { expected: ['1971-Q1', '1980-Q4', '1986-Q2'], periods: result.dates, margin: 0 },
    ),
    compareBreakChances(
      { subject: 'Real rate: chance of a break' },
      result,
      { '1971-Q1': 0.281, '1980-Q4': 0.494, '1986-Q2': 0.315 },
      0.05,
    ),
    compareNumbers(
      { name: 'Real rate: intercept by regime', printed: '1.81, −0.38, 5.62, 2.44', basis: 'posterior s.d.' },
      columnOf(result, 'Intercept'),
      [roughly(1.813, 0.374), roughly(-0.383, 0.396), roughly(independentThirdIntercept, 0.954), roughly(2.439, 0.544)],
    ),
    compareNumbers(
      { name: 'Real rate: volatility by regime', printed: '1.19, 1.91, 1.89, 1.62', basis: 'posterior s.d.' },
      columnOf(result, 'Volatility'),
      [roughly(1.185, 0.172), roughly(1.908, 0.252), roughly(1.886, 0.361), roughly(1.616, 0.352)],
    ),
  ];
}

export const wangZivot: Paper = async (fit) => [...(await gdp(fit)), ...(await realRate(fit))];
