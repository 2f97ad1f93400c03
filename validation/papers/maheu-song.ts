import { compareDates, compareNumbers, monteCarloMargin, within } from '../comparison.ts';
import { compareBreakChances, compareEvidence, datesOf, type Paper } from './paper.ts';

/** The printed mean and standard deviation; and an independent mean on today's data, with its number of decimals. */
const parameters = [
  { id: 'hazard', symbol: 'π', mean: 0.03, sd: 0.01, independent: { mean: 0.029, decimals: 3 } },
  { id: 'beta0', symbol: 'β₀', mean: 0.73, sd: 0.21, independent: { mean: 0.7, decimals: 2 } },
  { id: 'beta1', symbol: 'β₁', mean: -0.07, sd: 0.18 },
  { id: 'beta2', symbol: 'β₂', mean: -0.09, sd: 0.17, independent: { mean: 0.09, decimals: 2 } },
  { id: 'chi', symbol: 'χ', mean: 0.93, sd: 0.46, independent: { mean: 0.82, decimals: 2 } },
  { id: 'nu', symbol: 'ν', mean: 5.37, sd: 3.01, independent: { mean: 5.8, decimals: 1 } },
];

const printedRounding = 0.005;

/** Table 7. */
export const maheuSong: Paper = async (fit) => {
  const result = await fit('canada-inflation.csv', { column: 'inflation', to: '2012-Q2' }, 'maheu-song', { lags: 2 });
  if (!result) return [];
  const means = parameters.map(({ id, symbol, mean, sd, independent }) => {
    const figure = { name: `Mean of ${symbol}`, printed: mean.toFixed(2).replace('-', '−') };
    const { mean: found, mcse = 0 } = result.parameters[id];
    if (!independent) return compareNumbers({ ...figure, basis: 'posterior s.d.' }, [found], [within(mean, sd)]);
    // The independent run's own error is not recorded, and is taken to be as large as ours.
    const margin = 10 ** -independent.decimals / 2 + monteCarloMargin(mcse, mcse);
    const decimals = Math.max(2, independent.decimals);
    return compareNumbers({ ...figure, basis: 'independent' }, [found], [within(independent.mean, margin)], decimals);
  });
  return [
    ...means,
    compareNumbers(
      {
        name: 'Their standard deviations',
        printed: parameters.map(({ sd }) => sd).join(', '),
        basis: 'posterior s.d.',
      },
      parameters.map(({ id }) => result.parameters[id].sd),
      parameters.map(({ sd }) => within(sd, sd / 2 + printedRounding)),
    ),
    compareDates(
      { name: 'Break dates', printed: 'mid-1960s, early 1970s, early 1980s, early 1990s', basis: 'independent' },
      datesOf(result),
      { expected: ['1966-Q1', '1973-Q1', '1983-Q1', '1991-Q2'], periods: result.dates, margin: 2 },
    ),
    compareBreakChances(
      { subject: 'Chance of a break' },
      result,
      { '1973-Q1': 0.28, '1983-Q1': 0.742, '1991-Q2': 0.409 },
      0.05,
    ),
    compareEvidence('Log evidence', undefined, result, { value: -134.318, se: 0.01 }),
  ];
};
