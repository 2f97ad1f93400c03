// Tells numbers that name things, such as order numbers and postcodes, from numbers that measure them.
import { fold } from '../../series/month-names.ts';
import { stepsBetween } from '../../series/time.ts';
import { fractionWhere, monotonicity, unique } from '../collections.ts';
import { sortedDistinct } from '../dates/spacing.ts';
import type { Table } from '../layout/table.ts';
import { cellAt } from '../source/grid.ts';
import type { Field } from './fields.ts';

const things =
  'order|invoice|ticket|receipt|transaction|txn|booking|case|incident|issue|request|claim|customer|client|user|' +
  'member|account|employee|patient|session|event|record|serial|tracking|reference|ref|item|product|store|policy|po|' +
  'bestell|auftrags|rechnungs|kunden|commande|facture|pedido|factura';
const numberWord = '(number|num|no|nr|nummer|numero|n°|#|ref|reference|key|code)';
const identifierName = new RegExp(
  [
    '(^| )(id|uid|uuid|guid|identifier|sku|ean|upc|isbn|barcode|plz|zip|(zip|post|postal|pin) ?code|code postal)$',
    '^id |^(tele)?phone( number)?$|^(ref|reference|pk)$',
    `(^| )(${things}) ?(id|${numberWord})$`,
    `^(numero|n°|no) (de )?(commande|facture|pedido|factura)$`,
  ].join('|'),
);
const thingName = new RegExp(`^(${things}|${numberWord})$`);
const measureName =
  /total|cum|count|sum|amount|value|price|cost|sales|revenue|balance|reading|meter|bytes|size|qty|quantity|so far/;

const wordsOf = (name: string) =>
  fold(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/[\s_.:-]+/g, ' ')
    .trim();

export const hasIdentifierName = ({ name }: Field): boolean => identifierName.test(wordsOf(name));

/**
 * Values alone are evidence only in a log. Where there is a row for each period, numbers that climb steadily are a
 * trend or a running total.
 */
export function isIdentifier(table: Table, field: Field, isLog: () => boolean): boolean {
  const { sample, column } = field;
  // Exports from pandas write whole numbers with ".0" once one is missing.
  if (!sample.every((cell) => /^[#+]?\d+(\.0)?$/.test(cell))) return false;
  if (hasIdentifierName(field)) return true;
  const name = wordsOf(field.name);
  if (measureName.test(name) || table.rows.length < 8 || !isLog()) return false;
  const [width, ...otherWidths] = unique(sample.map(({ length }) => length));
  const isPadded = !otherWidths.length && width >= 4;
  if (isPadded && sample.some((cell) => cell.startsWith('0'))) return true;
  const numbers = table.rows.map((row) => Number(cellAt(table.grid, row, column).replace('#', '') || NaN));
  const distinct = sortedDistinct(numbers.filter(Number.isFinite));
  const isUnique = distinct.length >= 0.95 * numbers.length;
  if (thingName.test(name) && (isUnique || isPadded)) return true;
  if (isUnique && fractionWhere(stepsBetween(distinct), (step) => step === 1) >= 0.8) return true;
  // Long numbers drawn at random: neither round, as prices are, nor near the one before, as readings are.
  const steps = stepsBetween(numbers);
  const spread = distinct[distinct.length - 1] - distinct[0];
  return (
    isPadded &&
    width >= 7 &&
    spread > 0.5 * 10 ** (width - 1) &&
    monotonicity(steps) < 0.7 &&
    fractionWhere(steps, (step) => Math.abs(step) > spread / 4) > 0.4 &&
    fractionWhere(distinct, (number) => number % 10 === 0) < 0.3
  );
}
