import katex from 'katex';
import { expect, test } from 'vitest';
import { models } from '../models/list.ts';
import { explanations } from './explanations.ts';

test.each(models.map(({ id }) => id))('%s is explained, in formulas that can be typeset', (id) => {
  const { equations, symbols, assumptions } = explanations.get(id);
  const inline = [symbols, ...assumptions].flatMap((text) => text.split('$').filter((_, index) => index % 2));
  for (const tex of [...equations, ...inline]) expect(katex.renderToString(tex, { strict: true })).toContain('<math');
});
