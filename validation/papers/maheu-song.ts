import { datesOf, rounded, type Comparison, type Paper } from './paper.ts';

const printed = [
  ['hazard', 'π', '0.03 (0.01)'],
  ['beta0', 'β₀', '0.73 (0.21)'],
  ['beta1', 'β₁', '−0.07 (0.18)'],
  ['beta2', 'β₂', '−0.09 (0.17)'],
  ['chi', 'χ', '0.93 (0.46)'],
  ['nu', 'ν', '5.37 (3.01)'],
];

/** Table 7. */
export const maheuSong: Paper = async (fit) => {
  const result = await fit('canada-inflation.csv', { column: 'inflation', to: '2012-Q2' }, 'maheu-song', { lags: 2 });
  if (!result) return [];
  const parameters = printed.map(([id, symbol, value]): Comparison => {
    const { mean, sd } = result.parameters[id];
    return [`${symbol}: mean (s.d.)`, value, `${rounded(mean)} (${rounded(sd)})`];
  });
  return [...parameters, ['Breaks', 'mid-1960s, early 1970s, early 1980s, early 1990s', datesOf(result)]];
};
