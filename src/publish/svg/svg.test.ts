import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exhibitBlock } from '../blocks.ts';
import { figureCsvData } from '../charts/figure-data.ts';
import { printPalette } from '../charts/palette.ts';
import { chartPicture, printTheme } from './chart.ts';

const chartOf = (x, y, more = {}) =>
  exhibitBlock({
    kind: 'chart',
    title: 'T',
    help: 'H',
    x,
    xLabel: 'When',
    yLabel: 'Y',
    curves: [{ name: 'C', style: 'line', y }],
    ...more,
  });

/** The corners of the curve, and where each label stands. */
function drawing(chart, zoom) {
  const { text } = chartPicture(chart, undefined, zoom).svg;
  const [, outline] = new RegExp(`<path d="([^"]*)" fill="none" stroke="${printPalette.blue}"`).exec(text);
  const labels = [...text.matchAll(/<text x="([^"]*)" y="([^"]*)"[^>]*>([^<]*)/g)];
  return {
    outline,
    corners: outline
      .slice(1)
      .split(/[ML]/)
      .map((pair) => pair.split(',').map(Number)),
    labels: Object.fromEntries(labels.map(([, x, y, label]) => [label, { x: Number(x), y: Number(y) }])),
  };
}

test.each([
  [['1990', '1991', '1992'], '1991', '1991'],
  [['1990-Q3', '1990-Q4', '1991-Q1', '1991-Q2', '1991-Q3', '1991-Q4', '1992-Q1', '1992-Q2'], '1990-Q4', 'Q4 1990'],
  [['2020-03-14', '2020-03-15', '2020-03-16', '2020-03-17', '2020-03-18', '2020-03-19'], '2020-03-15', '15 Mar 2020'],
  [['2020-03-16 09:00', '2020-03-16 09:30', '2020-03-16 10:00'], '2020-03-16 09:30', '16 Mar 2020, 09:30'],
  [['1990-H1', '1990-H2', '1991-H1'], '1990-H2', 'H2 1990'],
])('a peak among %j stands over its date and beside its value, and its data keep their labels', (x, date, inWords) => {
  const y = x.map((label) => (label === date ? 40 : 0));
  const { corners, labels } = drawing(chartOf(x, y));
  // A label's baseline is 4 pixels under its tick.
  expect(corners[1]).toEqual([labels[inWords].x, expect.closeTo(labels['40'].y - 4, 6)]);
  expect(figureCsvData(chartOf(x, y).figure(printTheme)).rows.map(String)).toEqual(
    x.map((label, row) => `${label},${y[row]}`),
  );
});

test('a gap breaks the line, and a constant is still drawn', () => {
  const { outline, corners } = drawing(chartOf([1, 2, 3, 4, 5], [7, 7, null, 7, 7]));
  expect(outline.match(/M/g)).toHaveLength(2);
  expect(corners.flat().every(Number.isFinite)).toBe(true);
});

test('a long curve is downsampled with its spike kept, and a zoom scales to what is in view', () => {
  const x = Array.from({ length: 100_000 }, (_, row) => row);
  const chart = chartOf(
    x,
    x.map((row) => (row === 70_001 ? 1000 : row % 2)),
  );
  const { corners, labels } = drawing(chart);
  expect(corners.length).toBeLessThan(2100);
  expect(Math.min(...corners.map(([, y]) => y))).toBeCloseTo(labels['1,000'].y - 4, 6);
  expect(Object.keys(drawing(chart, [100, 200]).labels)).toEqual(expect.arrayContaining(['140', '1.0']));
});

test('values that are dates are written as dates', () => {
  const chart = chartOf([1, 2], [1, null], { yDates: ['1990-Q1', '1990-Q2', '1995-Q1'] });
  expect(figureCsvData(chart.figure(printTheme)).rows).toEqual([
    [1, '1990-Q2'],
    [2, null],
  ]);
});

test('print uses the page’s light theme', () => {
  const [light] = readFileSync('src/ui/styles/theme.css', 'utf8').split('@media');
  for (const [name, value] of Object.entries(printPalette)) expect(light).toContain(`--${name}: ${value};`);
});
