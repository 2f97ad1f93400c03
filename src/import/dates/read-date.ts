// The forms of a date that files have, beyond those that people type: packed times, zones in brackets, and ranges.
import { parseDate, type DateStyle, type Stamp } from '../../series/date-text.ts';

export const maxDateLength = 80;

const packedTime = /^(\d{4}-\d\d-\d\d(?=T\d\dZ?$)|\d{8})(?:[T:_]| (?=\d{4})|(?=\d\d:))(\d\d):?(\d\d)?(\d\d)?(Z?)$/;
const bracketedOffset = /\s*[([]((?:UTC|GMT)(?:[+-][\d:]+)?)[)\]]$/i;
const zoneName = /(?<=:\d\d(?: ?[ap]m|Z)?)\s*(?:[([](?:[a-z]{2,4}[tz]|[a-z]+\/[a-z_/]+)[)\]]|MES?Z)$/i;
/** A dash or a word between spaces, a long dash, or a slash or hyphen between two whole dates. */
const rangeMark =
  / (?:[-–—~]|to|bis|au) |[–—]|(?<=\d{4}-\d\d-\d\d\S*) ?\/ ?(?=\d{4}-)|(?<=\d[-./]\d\d?[-./]\d{2,4}) ?- ?(?=\d+[-./]\d\d?[-./]\d)/;

function withPlainClock(text: string): string {
  const packed = packedTime.exec(text);
  if (packed) return `${packed[1]} ${packed[2]}:${packed[3] ?? '00'}:${packed[4] ?? '00'}${packed[5]}`;
  if (!text.includes(':')) return text;
  return text
    .replace(bracketedOffset, (_, zone: string) => ` ${zone.replace(/(?<=[+-])\d\b/, (hour) => `0${hour}`)}`)
    .replace(zoneName, '');
}

function readMoment(text: string, style: DateStyle): Stamp | undefined {
  const stamp = parseDate(text, style);
  const plain = stamp || text.length < 11 ? text : withPlainClock(text);
  return plain === text ? stamp : parseDate(plain, style);
}

const isDayOrTime = (stamp?: Stamp) => stamp?.precision === 'daily' || stamp?.precision === 'intraday';

/** The start of "start - end", where both are days or times. The end may be a time alone. */
export function rangeStart(text: string, style: DateStyle): Stamp | undefined {
  const ends = text.length > 14 ? text.split(rangeMark) : [];
  if (ends.length !== 2) return undefined;
  const start = readMoment(ends[0], style);
  if (!isDayOrTime(start)) return undefined;
  const endsInClock = start?.precision === 'intraday' && readMoment(`2000-01-01 ${ends[1]}`, style);
  return endsInClock || isDayOrTime(readMoment(ends[1], style)) ? start : undefined;
}

export const readDate = (text: string, style: DateStyle = {}): Stamp | undefined =>
  text.length > maxDateLength ? undefined : (readMoment(text, style) ?? rangeStart(text, style));
