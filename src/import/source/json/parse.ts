import { plural } from '../../../series/words.ts';
import { limits } from '../../limits.ts';
import { ReadingError } from '../../problem.ts';

const surelyJson = /^\s*(\{\s*"|\[\s*[{[])/;
/** A log's lines or a heading may also open with a bracket. */
const perhapsJson = /^\s*[[{]/;

/** Comments, or the code fence that comes with JSON pasted from a page. */
const preamble = /^(?:\s*(?:```|\/\/|#).*\n)*/;

const pastLimit = (limit: string) =>
  new ReadingError(`The JSON is past the limit of ${limit}. Export the table you need as CSV.`);

/** Checks the limits before any memory is spent, and writes null for the NaN and Infinity that Python allows. */
function checkedText(text: string): string {
  const tokens = /["[\]{},]|NaN|-?Infinity/g;
  const pieces: string[] = [];
  let [depth, values, copied] = [0, 0, 0];
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token === '"') {
      let at = tokens.lastIndex;
      while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
      tokens.lastIndex = at + 1;
    } else if (token === ']' || token === '}') depth--;
    else if (token.length > 1) {
      pieces.push(text.slice(copied, match.index), 'null');
      copied = tokens.lastIndex;
    } else {
      if (token !== ',' && ++depth > limits.jsonLevels) throw pastLimit(`${limits.jsonLevels} levels of nesting`);
      if (++values > limits.jsonValues) throw pastLimit(plural(limits.jsonValues, 'value'));
    }
  }
  return pieces.join('') + text.slice(copied);
}

function tryParse(text: string): object | undefined {
  try {
    return JSON.parse(text) as object;
  } catch {
    return undefined;
  }
}

/** One JSON list or object, or a list of those that stand on a line each. Undefined for any other text. */
export function parseJson(given: string): object | undefined {
  const opening = preamble.exec(given.slice(0, 10_000))?.[0] ?? '';
  const body = given.slice(opening.length).trimEnd();
  const text = body.endsWith('```') ? body.slice(0, -3) : body;
  const isSure = surelyJson.test(text);
  if (!isSure && !(perhapsJson.test(text) && /^[\]}]$/.test(text.trimEnd().slice(-1)))) return undefined;
  const checked = checkedText(text);
  const whole = tryParse(checked);
  if (whole) return whole;
  const records: object[] = [];
  for (const { 0: line, index } of checked.matchAll(/\S.*/g)) {
    const record = tryParse(line);
    if (record) records.push(record);
    else if (!isSure) return undefined;
    else {
      const where = records.length ? ` on line ${(opening + checked.slice(0, index)).split('\n').length}` : '';
      throw new ReadingError(`The JSON is damaged or cut short${where}. Download or export it again.`);
    }
  }
  return records;
}
