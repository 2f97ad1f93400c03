import { expect, it } from 'vitest';
import { escapeText, unescapeText } from './figure.ts';
import { timeAxis } from './time-axis.ts';

it.each([
  [['622', '1892'], 'linear', 1892, '1892'],
  [['1983-Q1', '1983-Q4'], 'date', '1983-10-01', '1983-10-01'],
  [['1979-09', '1979-10'], 'date', '1979-10-01', '1979-10-01'],
  [['2020-03-13', '2020-03-16'], 'date', '2020-03-16', '2020-03-16'],
  [['2020-03-16 09:00', '2020-03-16 09:30'], 'date', '2020-03-16 09:30', '2020-03-16_09:30'],
  [['1983-H1', '1983-H2'], 'category', '1983-H2', 1],
])('places %j on a %s axis', (labels, type, last, lastInPath) => {
  const { axis, x, placeInPath } = timeAxis({ palette: {}, width: 800 }, labels);
  expect([axis.type, x[1], placeInPath(labels[1])]).toEqual([type, last, lastInPath]);
});

it('leaves Plotly no tag, template or formula in a user’s text', () => {
  const name = '<a href="x">%{y}</a> $a$ &lt;';
  expect(escapeText(name)).not.toMatch(/[<>%$]/);
  expect(unescapeText(escapeText(name))).toBe(name);
});

const theme = { palette: {}, width: 800 };

it('ticks a short span at its own periods', () => {
  const { tickvals, tickformat } = timeAxis(theme, ['1983-Q3', '1983-Q4', '1984-Q1']).axis;
  expect([tickvals, tickformat]).toEqual([['1983-07-01', '1983-10-01', '1984-01-01'], 'Q%q %Y']);
});

it.each([
  ['2020-03-16 09:30', '%-d %b %Y, %H:%M'],
  ['2020-03-16 09:30:05', '%-d %b %Y, %H:%M:%S'],
  ['2020-03-16 09:30:05.250', '%-d %b %Y, %H:%M:%S.%L'],
])('hovers %s in full', (label, format) => {
  expect(timeAxis(theme, [label]).axis.hoverformat).toBe(format);
});

it('gives the range of half-years by place, as Plotly wants for categories', () => {
  expect(timeAxis(theme, ['1983-H1', '1983-H2', '1984-H1']).range).toEqual([0, 2]);
});
