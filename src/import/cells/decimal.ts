import type { DecimalMark, Separator } from '../choice-labels.ts';
import { fitsMark, splitNumber } from './number.ts';

const digitsOf = (text: string) => (/^[\d.,]*\d$/.test(text) ? text : (splitNumber(text)?.digits ?? ''));

/** The mark that more of the cells can only be read with. `doubtful` is the first that reads both ways, such as 1,234. */
function voteOnMark(cells: string[]): { mark?: DecimalMark; doubtful: number } {
  let lead = 0;
  let decided = false;
  let doubtful = -1;
  for (let index = 0; index < cells.length && Math.abs(lead) < 500; index++) {
    if (!/[.,]/.test(cells[index])) continue;
    const digits = digitsOf(cells[index]);
    if (!/[.,]/.test(digits)) continue;
    const [point, comma] = [fitsMark(digits, 'point'), fitsMark(digits, 'comma')];
    if (point && comma && doubtful < 0) doubtful = index;
    decided ||= point !== comma;
    lead += Number(point) - Number(comma);
  }
  return { mark: decided ? (lead >= 0 ? 'point' : 'comma') : undefined, doubtful };
}

interface DecimalGuess {
  mark: DecimalMark;
  /** A cell that reads both ways, where no cell of the column shows which is meant. */
  doubtful?: number;
  /** Whether to ask rather than assume. */
  ask?: boolean;
}

/** The column's own cells decide, then the rest of the table, then the conventions of its separator. */
export function guessDecimal(
  cells: string[],
  otherCells: () => string[],
  separator?: Separator,
  markOfDates?: DecimalMark,
): DecimalGuess {
  const { mark, doubtful } = voteOnMark(cells);
  if (mark) return { mark };
  if (doubtful < 0) return { mark: 'point' };
  const written = cells[doubtful].includes(',') ? 'comma' : 'point';
  // 987 beside 1.012 hints that the mark groups thousands.
  const looksGrouped =
    cells.some((cell) => /^-?[1-9]\d\d$/.test(cell)) && cells.some((cell) => /^-?\d[.,]\d{3}$/.test(cell));
  const elsewhere = voteOnMark(otherCells()).mark ?? markOfDates;
  if (elsewhere === 'point' && written === 'point' && !looksGrouped) return { mark: 'point' };
  if (elsewhere) return { mark: elsewhere, doubtful, ask: looksGrouped && elsewhere === written };
  if (written === 'point') {
    return looksGrouped || separator === 'semicolon' ? { mark: 'point', doubtful, ask: true } : { mark: 'point' };
  }
  if (looksGrouped || separator === 'comma') return { mark: 'point', doubtful };
  return { mark: 'comma', doubtful, ask: separator !== 'semicolon' };
}
