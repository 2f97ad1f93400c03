import { columnOf, datesOf, evidenceOf, rounded, type Comparison, type Paper } from './paper.ts';

const evidences = ['−508.43', '−466.71', '−372.67', '−353.79', '−346.50', '−338.32', '−315.61', '−316.71'];

/** Tables 1 to 3. The printed dates are moved on a month, to the first period of the new regime. */
export const pesaran: Paper = async (fit) => {
  const rows: Comparison[] = [];
  const ofSix: Comparison[] = [];
  for (const [breaks, printed] of evidences.entries()) {
    const result = await fit('us-tbill.csv', { to: '2002-12' }, 'pesaran-pettenuzzo-timmermann', { lags: 1, breaks });
    if (!result) return [];
    rows.push([`Log evidence, ${breaks} ${breaks === 1 ? 'break' : 'breaks'}`, printed, evidenceOf(result)]);
    if (breaks !== 6) continue;
    const meanOf = (id: string) => rounded(result.parameters[id].mean, 3);
    ofSix.push(
      ['Six breaks: dates', '1957-11, 1960-07, 1966-09, 1979-10, 1982-10, 1989-07', datesOf(result)],
      ['Persistence by regime', '1.00, 0.90, 1.01, 0.97, 0.96, 0.97, 0.99', columnOf(result, 'Persistence', 2)],
      ['Variance by regime', '0.023, 0.256, 0.015, 0.260, 2.558, 0.161, 0.048', columnOf(result, 'Variance', 3)],
      ['b₀', '0.166, 0.972', `${meanOf('b0')}, ${meanOf('b1')}`],
    );
  }
  return [...rows, ...ofSix];
};
