import { encodingLabels, type Encoding } from '../choice-labels.ts';
import { fractionWhere } from '../collections.ts';
import { ReadingError } from '../problem.ts';

interface Decoded {
  text: string;
  encoding: Encoding;
  notes: string[];
}

function markedEncoding(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  // Digits and punctuation leave every other byte of UTF-16 zero.
  const head = bytes.subarray(0, 4000);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, index) => !byte && index % 2 === parity).length);
  if (odd > head.length / 5 && even < odd / 8) return 'utf-16le';
  if (even > head.length / 5 && odd < even / 8) return 'utf-16be';
  return undefined;
}

/** Western text has accented letters one at a time; Cyrillic text has whole words of high bytes. */
function guessCodePage(bytes: Uint8Array): Encoding {
  const head = bytes.subarray(0, 100_000);
  const inWord: boolean[] = [];
  head.forEach((byte, index) => {
    if (byte >= 0xc0) inWord.push(head[index - 1] >= 0xc0 || head[index + 1] >= 0xc0);
  });
  return inWord.length >= 4 && fractionWhere(inWord, Boolean) > 0.8 ? 'windows-1251' : 'windows-1252';
}

function decodeAs(bytes: Uint8Array, encoding: Encoding): string {
  const decoder = new TextDecoder(encoding);
  if (encoding !== 'windows-1252') return decoder.decode(bytes);
  // Without streaming, some versions of Node read this code page as Latin-1 and lose the euro sign and the dashes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeBytes(bytes: Uint8Array, chosen?: Encoding): Decoded {
  const known = chosen ?? markedEncoding(bytes);
  if (known) return { text: decodeAs(bytes, known), encoding: known, notes: [] };
  const text = strictUtf8(bytes);
  if (text !== undefined) return { text, encoding: 'utf-8', notes: [] };
  const encoding = guessCodePage(bytes);
  const notes = [`The text is not UTF-8; it was read as ${encodingLabels[encoding]}.`];
  return { text: decodeAs(bytes, encoding), encoding, notes };
}

/** The file's text, with every line ending in a line feed. */
export function decode(bytes: Uint8Array, chosen?: Encoding): Decoded {
  const decoded = decodeBytes(bytes, chosen);
  // Old programs pad a file's end, and a line end that was converted twice has two returns.
  let end = decoded.text.length;
  while (end > 0 && '\0\x1a'.includes(decoded.text[end - 1])) end--;
  const text = decoded.text.slice(0, end).replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, '\n');
  if (text.includes('\0')) {
    throw new ReadingError('The file is neither text nor a workbook. Save the data as CSV or .xlsx.', {
      settledBy: 'encoding',
    });
  }
  if (/^\s*<(\?xml|!|(html|head|body|meta|table|div)\b[^>]*>(?![,;\t]))/i.test(text.slice(0, 2000))) {
    throw new ReadingError(
      'The file is a web page or XML, not a table. Download the data as CSV, or open it in a spreadsheet and save it as .xlsx.',
    );
  }
  return { ...decoded, text };
}
