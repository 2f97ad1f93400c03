import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const page = 'docs/validation.md';

/** The first row is the heading. */
export type Table = string[][];

export function markdownOf([heading, ...rows]: Table): string {
  return [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Replaces the table between a part's two marks in the validation page. */
export async function writeTable(part: string, table: Table): Promise<void> {
  const [opening, closing] = [`<!-- ${part} -->`, `<!-- /${part} -->`];
  const text = readFileSync(page, 'utf8');
  const [from, to] = [text.indexOf(opening), text.indexOf(closing)];
  if (from < 0 || to < from) throw new Error(`${page} has no place marked ${opening} … ${closing}.`);
  const written = `${text.slice(0, from)}${opening}\n\n${markdownOf(table)}\n\n${text.slice(to)}`;
  writeFileSync(page, await format(written, { ...(await resolveConfig(page)), parser: 'markdown' }));
}
