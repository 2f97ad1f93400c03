import { oneLine } from './plain.ts';

/** HTML or SVG that is safe as it stands. Only `markup` makes it. */
class Markup {
  constructor(readonly text: string) {}
}
export type { Markup };

export type Content = Markup | string | number | false | undefined | Content[];

function written(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(written).join('');
  if (content === false || content === undefined) return '';
  return oneLine(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template that escapes every value put into it, so that no text can be forgotten. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + written(values[index])).join(''));
}
