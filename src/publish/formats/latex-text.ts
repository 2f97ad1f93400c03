// Any text as ASCII that pdflatex sets with no package, in its default font encoding or in T1.
import { codePointOf, greekNames, romanise } from './letters.ts';
import { oneLine } from './plain.ts';

const commands = (signs: string, names: string, write: (name: string) => string) =>
  names.split(' ').map((name, index): [string, string] => [signs[index], write(name)]);
const inText = (name: string) => `\\${name}{}`;
const inMaths = (name: string) => `$\\${name}$`;

/** The others look like Latin capitals, and have no command. */
const greekCapitals = 'ΓΔΘΛΞΠΣΥΦΨΩ';

const escapes = new Map<string, string>([
  ...[...'&%$#_{}'].map((sign): [string, string] => [sign, `\\${sign}`]),
  ...commands(
    '\\~^<>|`£€¥¢°§¶©®™†‡•…‰¡¿',
    'textbackslash textasciitilde textasciicircum textless textgreater textbar textasciigrave pounds texteuro textyen textcent textdegree S P textcopyright textregistered texttrademark dag ddag textbullet dots textperthousand textexclamdown textquestiondown',
    inText,
  ),
  ...commands('ßæÆœŒøØłŁı', 'ss ae AE oe OE o O l L i', inText),
  ...commands(
    '≤≥≠≈≡∼∝±∓×÷·⋅→←↔↑↓⇒∞√∑∏∫∂∆∈«»ς',
    'leq geq neq approx equiv sim propto pm mp times div cdot cdot rightarrow leftarrow leftrightarrow uparrow downarrow Rightarrow infty surd sum prod int partial Delta in ll gg varsigma',
    inMaths,
  ),
  ...Object.entries({
    // At the start of a row, these two would be read as part of the line break before it.
    '[': '{[}',
    '*': '{*}',
    '"': '\\texttt{\\char34}',
    '−': '$-$',
    '′': "$'$",
    '″': "$''$",
    '⁄': '/',
    '‐': '-',
    '‒': '--',
    '–': '--',
    '—': '---',
    '―': '---',
    '‘': '{`}',
    '’': "'",
    '‚': ',',
    '“': '{``}',
    '”': "''",
    '„': ',,',
    '\u00a0': '~',
    '\u202f': '\\,',
    '\u2009': '\\,',
    '\ufffd': '?',
  }),
]);

const accents = new Map(
  commands(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327',
    '` \' ^ ~ = u . " r H v d c c',
    (name) => `\\${name}`,
  ),
);

function greekSymbol(letter: string): string | undefined {
  const name = greekNames.get(letter.toLowerCase());
  if (!name || name === 'omicron') return undefined;
  if (greekCapitals.includes(letter)) return inMaths(name[0].toUpperCase() + name.slice(1));
  return greekNames.has(letter) ? inMaths(name) : undefined;
}

const latinLookalikes = new Map(commands('ΑΒΕΖΗΙΚΜΝΟΡΤΧο', 'A B E Z H I K M N O P T X o', String));

/** One character, with any marks that follow it. */
function escapeCharacter(character: string): string {
  const known = escapes.get(character) ?? greekSymbol(character) ?? latinLookalikes.get(character);
  if (known !== undefined) return known;
  if (/^[ -~]$/.test(character)) return character;
  const [base, ...marks] = character.normalize('NFD');
  if (/^[a-z]$/i.test(base)) {
    // The default fonts lack some accents, such as the Polish hook, and stack none.
    const accent = marks.map((mark) => accents.get(mark)).find(Boolean);
    return accent ? `${accent}{${base}}` : base;
  }
  if (/\p{Script=Greek}/u.test(base) && marks.length > 0) return escapeCharacter(base);
  const plainer = character.normalize('NFKC');
  if (plainer !== character) return escapeLatex(plainer);
  const parts = [...character].filter((part) => !/\p{Default_Ignorable_Code_Point}/u.test(part));
  if (parts.join('') !== character || parts.length > 1) return parts.map(escapeCharacter).join('');
  return romanise(character) ?? `{[}U+${codePointOf(character).toUpperCase()}]\\allowbreak{}`;
}

const lowered = '[\\u2080-\\u209c\\u1d62-\\u1d6a\\u2c7c]+';
const raised = '[¹²³ªº\\u2070-\\u207f\\u02b0-\\u02b8\\u02e1-\\u02e3\\u1d2c-\\u1d61\\u1d9c-\\u1dbf]+';
/** A hyphen or an apostrophe before another would join it into a dash or a quotation mark. */
const pieces = new RegExp(`(${lowered})|(${raised})|([-',])(?=\\3)|\\P{M}\\p{M}*|\\p{M}`, 'gu');

/** A character that pdflatex cannot draw, such as Chinese or an emoji, is written as its code: [U+58F2]. */
export const escapeLatex = (text: string): string =>
  oneLine(text)
    .normalize('NFC')
    .replace(pieces, (piece, low?: string, high?: string, doubled?: string) => {
      if (doubled) return `${piece}{}`;
      const level = piece.normalize('NFKC');
      if (!(low || high) || level === piece) return escapeCharacter(piece);
      return `\\text${low ? 'sub' : 'super'}script{${Array.from(level, escapeCharacter).join('')}}`;
    });
