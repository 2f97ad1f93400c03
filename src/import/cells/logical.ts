// Columns of TRUE and FALSE, or yes and no, are series of ones and zeros.
import { fold } from '../../series/month-names.ts';
import { fractionWhere } from '../collections.ts';

const yes =
  'true t .true. yes y on wahr ja j vrai oui verdadero si verdadeiro sim vero waar sant sand tosi kylla prawda tak ano igen da evet истина да 是 はい ✓ ✔';
const no =
  'false f .false. no n off falsch nein faux non falso nao onwaar nee falskt falsk usant usann nej nei epatosi ei fałsz nie ne nem nu hayır ложь нет 否 いいえ ✗ ✘';
const truths = new Map([no, yes].flatMap((words, value) => words.split(' ').map((word) => [word, value])));

/** 1 or 0 for a word that means yes or no. */
export const truthOf = (cell: string): number | undefined => (cell.length > 10 ? undefined : truths.get(fold(cell)));

export const isTruthWord = (cell: string): boolean => truthOf(cell) !== undefined;

/** `cells` are not missing. A few other words among them are asked about later; among single letters, they show flags. */
export function isLogical(cells: string[]): boolean {
  const words = cells.filter(isTruthWord);
  const fitting = fractionWhere(cells, (cell) => isTruthWord(cell) || cell === '0' || cell === '1');
  return words.length > 0 && (fitting === 1 || (fitting >= 0.6 && words.some((word) => word.length > 1)));
}
