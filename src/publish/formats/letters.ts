// Plain spellings of letters beyond ASCII, for file names and for pdflatex.

const spellings = (letters: string, spelt: string) =>
  new Map(spelt.split(' ').map((word, index) => [letters[index], word.replace('_', '')]));

export const greekNames = spellings(
  'αβγδεζηθικλμνξοπρςστυφχψω',
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega',
);

/** Small letters only. `_` stands for a sign that is not spelt. */
const romanised = new Map([
  ...spellings('ßæœøðþđłıħ', 'ss ae oe o d th d l i h'),
  ...spellings('αβγδεζηθικλμνξοπρςστυφχψω', 'a v g d e z i th i k l m n x o p r s s t y f ch ps o'),
  ...spellings(
    'абвгдежзийклмнопрстуфхцчшщъыьэюяёієїґ',
    'a b v g d e zh z i y k l m n o p r s t u f kh ts ch sh shch _ y _ e yu ya yo i ye yi g',
  ),
]);

/** A letter of the Latin, Greek or Cyrillic alphabet in ASCII, in its own case and without its accents. */
export function romanise(letter: string): string | undefined {
  const small = letter.toLowerCase();
  const bare = small.normalize('NFD').replace(/\p{M}/gu, '');
  const spelt = romanised.get(small) ?? romanised.get(bare) ?? (/^[a-z]$/.test(bare) ? bare : undefined);
  return spelt && small !== letter ? spelt[0].toUpperCase() + spelt.slice(1) : spelt;
}

export const codePointOf = (character: string): string => (character.codePointAt(0) ?? 0).toString(16).padStart(4, '0');
