import { evidenceOf, type Comparison, type Paper } from './paper.ts';

const printed = [
  ['no break', '−206.21', { durations: 'restricted-uniform', breaks: 0 }],
  ['one break, Chib’s prior', '−178.35', { durations: 'chib', breaks: 1 }],
  ['one break, restricted uniform', '−176.76', { durations: 'restricted-uniform', breaks: 1 }],
  ['two breaks, Chib’s prior', '−178.96', { durations: 'chib', breaks: 2 }],
  ['two breaks, restricted uniform', '−177.35', { durations: 'restricted-uniform', breaks: 2 }],
  ['two breaks, unrestricted uniform', '−177.19', { durations: 'unrestricted-uniform', breaks: 2 }],
  ['two breaks, generalised uniform, c = 0.5', '−176.71', { durations: 'generalized-uniform', breaks: 2, c: 0.5 }],
] as const;

/** Table 1 and section 5. */
export const koopPotter: Paper = async (fit) => {
  const rows: Comparison[] = [];
  for (const [name, value, options] of printed) {
    const result = await fit('coal-mining.csv', {}, 'koop-potter', options);
    if (result) rows.push([`Log evidence, ${name}`, value, evidenceOf(result)]);
  }
  return rows;
};
