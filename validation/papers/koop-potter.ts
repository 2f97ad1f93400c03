import { compareNumbers, within, type Comparison } from '../comparison.ts';
import type { Paper } from './paper.ts';

const printed = (value: number) => ({ basis: 'printed', bound: within(value, 0.01), decimals: 2 }) as const;
/** The paper simulates under Chib's prior, so those rows are held to an independent exact sum. */
const summed = (value: number) => ({ basis: 'independent', bound: within(value, 0.001), decimals: 3 }) as const;

const figures = [
  ['no break', '−206.21', printed(-206.21), { durations: 'restricted-uniform', breaks: 0 }],
  ['one break, Chib’s prior', '−178.35', summed(-178.378), { durations: 'chib', breaks: 1 }],
  ['one break, restricted uniform', '−176.76', printed(-176.76), { durations: 'restricted-uniform', breaks: 1 }],
  ['two breaks, Chib’s prior', '−178.96', summed(-179.026), { durations: 'chib', breaks: 2 }],
  ['two breaks, restricted uniform', '−177.35', printed(-177.35), { durations: 'restricted-uniform', breaks: 2 }],
  ['two breaks, unrestricted uniform', '−177.19', printed(-177.19), { durations: 'unrestricted-uniform', breaks: 2 }],
  [
    'two breaks, generalised uniform, c = 0.5',
    '−176.71',
    printed(-176.71),
    { durations: 'generalized-uniform', breaks: 2, c: 0.5 },
  ],
] as const;

/** Table 1 and section 5. */
export const koopPotter: Paper = async (fit) => {
  const rows: Comparison[] = [];
  for (const [name, text, { basis, bound, decimals }, options] of figures) {
    const result = await fit('coal-mining.csv', {}, 'koop-potter', options);
    const figure = { name: `Log evidence, ${name}`, printed: text, basis };
    if (result) rows.push(compareNumbers(figure, [result.logEvidence?.value], [bound], decimals));
  }
  return rows;
};
