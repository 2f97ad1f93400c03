// Takes one written number apart. What its marks and suffix mean is settled for the whole column.
import type { DecimalMark } from '../choice-labels.ts';
import { isUnit, knownUnits } from './units.ts';

export interface WrittenNumber {
  /** With any decimal and thousands marks. */
  digits: string;
  exponent: number;
  negative: boolean;
  /** A currency or percent sign. */
  sign: string;
  /** Letters after the number: a status flag, a magnitude or a unit. */
  suffix: string;
}

export const plainNumber = /^-?\d+(?:\.\d+)?$/;
const parts = /^([^\d.,]*|(?:Fr|kr|Rs)\. ?)((?:\d|\.(?=\d))(?:[\d.,'’ ]*\d)?\.?)(?:[eED]([-+]?\d{1,3}))?(\D*)$/;
const signs =
  /(?:US|CA|AU|NZ|HK|[ACRS])?\p{Sc}|[%‰]|\b(?:USD|EUR|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|kr|Fr|Rs)\b\.?|zł|Kč/u;
const footnote = /\s?(?:[¹²³⁰-⁹⁽⁾ᵃ-ᶻʳ*†‡#^]+|[([][a-z][a-z, .]{0,5}[)\]]|\[\d\d?\]|(?<=\d\s)\(?\d\))$/i;
/** Words for the standing of a value, as a pattern. */
export const statusWords =
  'provisional|preliminary|prelim|estimated?|revised|final|forecast|projected|vorläufig|geschätzt|provisoire|provvisorio|voorlopig';
const status = new RegExp(`(?<=\\S)\\s{0,40}[([]?(?:${statusWords})[)\\]]?$`, 'i');

/** A cell without a closing word such as "Provisional". */
export const withoutStatus = (text: string): string => (text.length > 5 ? text.replace(status, '') : text);

const flags = /^(?:[bcdefinprsuvz]{1,3}|[ACEFPR]|est|prov|rev)$/;

export function splitNumber(text: string): WrittenNumber | undefined {
  if (text.length > 400 || !/[\d０-９]/.test(text)) return undefined;
  const bare = withoutStatus(text);
  // The ² of m² is no footnote.
  const power = /m[²³]$/.test(bare) ? bare.slice(-1) : '';
  const plain = /^[\d.,-]+$/.test(bare)
    ? bare
    : bare
        .replace(footnote, '')
        .normalize('NFKC')
        .replace(/[−‐-—]/g, '-');
  const match = parts.exec(plain);
  if (!match) return undefined;
  const [, before, digits, exponent = '0', after] = match;
  const sign = signs.exec(before)?.[0] ?? signs.exec(after)?.[0] ?? '';
  // What is left around the digits, which stand as 0.
  const frame = `${before.replace(sign, '')}0${after.replace(sign, '')}`.replaceAll(' ', '');
  const found = /^(?:['+]?0|(-0|0-|\(0\)))([\p{L}°/]*)$|^\(0(\p{L}{1,2})\)$/u.exec(frame);
  if (!found) return undefined;
  const suffix = (found[2] ?? found[3]) + power;
  if (!knownUnits.has(suffix) && !/^[\p{L}°]{0,5}[²³]?$/u.test(suffix)) return undefined;
  const negative = Boolean(found[1] ?? found[3]);
  return { digits, exponent: Number(exponent), negative, sign, suffix };
}

const digitPatterns = {
  point: /^(?:\d*|[1-9]\d{0,2}([,'’ ])(?:\d{3}\1)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  comma: /^(?:\d*|[1-9]\d{0,2}([.'’ ])(?:\d{3}\1)*\d{3})(?:,\d+)?$/,
};

export const fitsMark = (digits: string, mark: DecimalMark): boolean => digitPatterns[mark].test(digits);

/** NaN if the digits do not fit the mark or overflow. `power` adds a power of ten. */
export function numberValue({ digits, exponent, negative }: WrittenNumber, mark: DecimalMark, power = 0): number {
  if (!fitsMark(digits, mark)) return NaN;
  const bare = mark === 'point' ? digits.replace(/[^\d.]/g, '') : digits.replace(/[^\d,]/g, '').replace(',', '.');
  const value = Number(`${negative ? '-' : ''}${bare}e${exponent + power}`);
  return Number.isFinite(value) ? value + 0 : NaN;
}

export const magnitudes = new Map(Object.entries({ k: 3, m: 6, mn: 6, mio: 6, b: 9, bn: 9, mrd: 9, t: 12, tn: 12 }));

export const isFlag = (suffix: string): boolean => !suffix || (flags.test(suffix) && suffix !== 'bn');

/** Whether a cell is a number in a unit of measure, as "950 ms" and "21 °C" are. */
export const hasUnit = (text: string): boolean =>
  !plainNumber.test(text) && isUnit(splitNumber(text)?.suffix ?? '') && isNumber(text, true);

/** Whether a cell is a number under either decimal mark. With `units`, any short word may follow it. */
export function isNumber(text: string, units = false): boolean {
  if (plainNumber.test(text)) return true;
  const written = splitNumber(text);
  if (!written || !(fitsMark(written.digits, 'point') || fitsMark(written.digits, 'comma'))) return false;
  return units || isFlag(written.suffix) || magnitudes.has(written.suffix.toLowerCase());
}
