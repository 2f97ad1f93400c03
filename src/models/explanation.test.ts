import katex from 'katex';
import { expect, test } from 'vitest';
import { models } from './list.ts';

test.each(models)('$id is explained, in formulas that can be typeset', async ({ explain }) => {
  const { equations, symbols, assumptions } = await explain();
  const inline = [symbols, ...assumptions].flatMap((text) => text.split('$').filter((_, index) => index % 2));
  for (const tex of [...equations, ...inline]) expect(katex.renderToString(tex, { strict: true })).toContain('<math');
});
