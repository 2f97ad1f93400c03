import { expect, test } from 'vitest';
import { expectedFalseAlarms, listSeries } from './listing.ts';

const fitted = (name, recentProbability, ...breaks) => ({
  name,
  status: 'fitted',
  recentProbability,
  breaks: breaks.map(([date, size, probability]) => ({ date, to: date, size, probability })),
});

// Row numbers, which would sort wrongly as text.
const scan = {
  dates: ['8', '9', '10', '11'],
  recent: { since: '10', names: ['Orléans', 'Lyon'] },
  series: [
    fitted('Calm', 0),
    fitted('Lyon', 0.6, ['8', 9, 0.7], ['10', 1, 0.6]),
    { name: 'Refused', status: 'refused', breaks: [] },
    fitted('Nice', 0.1, ['9', 2, 0.99]),
    fitted('Orléans', 0.9, ['11', 3, 0.9]),
  ],
};

const list = (listing) => listSeries(scan, { order: 'file', search: '', onlyRecent: false, ...listing });

test.each([
  [{}, 'Calm –, Lyon 10, Nice 9, Orléans 11'],
  [{ order: 'latest' }, 'Orléans 11, Lyon 10, Nice 9, Calm –'],
  [{ order: 'largest' }, 'Lyon 8, Orléans 11, Nice 9, Calm –'],
  [{ order: 'surest' }, 'Nice 9, Orléans 11, Lyon 8, Calm –'],
  [{ order: 'largest', onlyRecent: true }, 'Orléans 11, Lyon 10'],
  [{ search: 'ans ORLE' }, 'Orléans 11'],
])('%j lists %s', (listing, expected) => {
  const rows = list(listing).map(({ series, featured }) => `${series.name} ${featured?.date ?? '–'}`);
  expect(rows.join(', ')).toBe(expected);
});

test('false alarms are counted among the series that are listed', () => {
  expect(expectedFalseAlarms(list({ onlyRecent: true }))).toBeCloseTo(0.5);
  expect(expectedFalseAlarms(list({ onlyRecent: true, search: 'lyon' }))).toBeCloseTo(0.4);
});
