// Names for exported files and columns. Only exports need them, so they stay out of the page's first script.
import { codePointOf, greekNames, romanise } from './letters.ts';

const reservedOnWindows = /^(con|prn|aux|nul|com\d|lpt\d)$/;
const longestName = 50;

const isAscii = (name: string) => /^\p{ASCII}*$/u.test(name);

/** A text's words, in any script. */
function joinedWords(text: string): string {
  const words = text
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['untitled'];
  const name = [...words.join('-')].slice(0, longestName).join('');
  return reservedOnWindows.test(name) ? `${name}-file` : name;
}

/** A Greek letter on its own is a symbol, and is named. A letter with no Latin spelling is written as its code. */
function inAscii(name: string): string {
  if (isAscii(name)) return name;
  const spelt = name
    .replace(
      /(?<!\p{Script=Greek})\p{Script=Greek}(?!\p{Script=Greek})/gu,
      (letter) => greekNames.get(letter) ?? letter,
    )
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .replace(/\P{ASCII}/gu, (letter) => romanise(letter) ?? `-u${codePointOf(letter)}-`);
  return joinedWords(spelt).replace(/-$/, '');
}

/** A name in plain ASCII, for a file or a folder on any system. */
export const slug = (text: string): string => inAscii(joinedWords(text));

/** Gives each name once, numbering those that come again. */
export function uniqueNames(joint = '-'): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let number = 2; taken.has(unique); number++) unique = `${name}${joint}${number}`;
    taken.add(unique);
    return unique;
  };
}

/** A different slug for each text. Those that need no respelling choose first, so that none loses its name to one that does. */
export function uniqueSlugs(texts: string[]): string[] {
  const unique = uniqueNames();
  return texts
    .map(joinedWords)
    .map((name) => (isAscii(name) ? unique(name) : name))
    .map((name) => (isAscii(name) ? name : unique(inAscii(name))));
}
