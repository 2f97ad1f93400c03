import { describe, expect, test } from 'vitest';
import { faultOf, placeAnnotations } from './annotations.ts';
import { pngSize } from './export-sizes.ts';
import { withChange } from './presentation.ts';
import { editedCaption, subjectOf } from './shown-result.ts';
import { chartPicture } from './svg/chart.ts';

describe('edits', () => {
  const file = { name: 'shop.csv' };
  const choices = { filter: { region: 'North', kind: 'Fruit' } };
  const sales = subjectOf(file, 'sales', choices);
  const edits = withChange(undefined, sales.series, { title: 'Sales', units: 'Crates', source: 'The ledger' });

  test.each([
    ['column', 'costs', choices],
    ['transform', 'sales (logarithm)', { ...choices, transform: 'log' }],
    ['filter', 'sales', { filter: { region: 'South', kind: 'Fruit' } }],
    ['sheet', 'sales', { ...choices, sheet: '2019' }],
    ['aggregate', 'sales', { ...choices, aggregate: 'annual', aggregateBy: 'sum' }],
  ])('of a title and units do not label another %s, but the source holds', (_, name, other) => {
    const subject = subjectOf(file, name, other);
    const { title, units } = subject.caption;
    expect(editedCaption(subject, edits)).toMatchObject({ title, units, origin: 'The ledger' });
  });

  test('hold for another range of the same series, however it was named', () => {
    const same = { column: '2', from: '2001', transform: 'none', filter: { kind: 'Fruit', region: 'North' } };
    expect(editedCaption(subjectOf(file, 'sales', same), edits)).toMatchObject({ title: 'Sales', units: 'Crates' });
  });

  test('of two series are both kept, and nothing is left once all are cleared', () => {
    const costs = subjectOf(file, 'costs', {});
    const both = withChange(edits, costs.series, { title: 'Costs' });
    expect([sales, costs].map((subject) => editedCaption(subject, both).title)).toEqual(['Sales', 'Costs']);
    const one = withChange(both, costs.series, { title: '', source: undefined, notes: [] });
    expect(withChange(one, sales.series, { title: undefined, units: '' })).toBeUndefined();
  });

  test('of a series label a forecast that is turned back into its units', () => {
    const logs = subjectOf(file, 'sales (logarithm)', { ...choices, transform: 'log' });
    expect(editedCaption(logs, edits).original).toMatchObject({ title: 'Sales', units: 'Crates' });
  });

  test('a transform is named once in a title', () => {
    expect(subjectOf(file, 'sales (logarithm)', { transform: 'log' }).caption.title).toBe('sales (logarithm)');
  });
});

describe('notes and spans', () => {
  const quarters = { frequency: 'quarterly', dates: ['2007-Q3', '2007-Q4', '2008-Q1', '2008-Q2', '2008-Q3'] };
  const tradingDays = { frequency: 'daily', dates: ['2020-03-12', '2020-03-13', '2020-03-16'] };
  const weeks = { frequency: 'weekly', dates: ['2020-03-02', '2020-03-09'] };
  const hours = { frequency: 'hourly', dates: ['2020-03-02 23:00', '2020-03-03 00:00', '2020-03-03 01:00'] };
  const rows = { frequency: 'none', dates: ['9', '10', '11'] };

  test.each([
    ['2008', quarters, '2008-Q1'],
    ['2007', quarters, '2007-Q3'],
    ['15 September 2008', quarters, '2008-Q3'],
    ['Q2 2008', quarters, '2008-Q2'],
    ['2020-03-14', tradingDays, '2020-03-13'],
    ['2020-03-12', weeks, '2020-03-09'],
    ['2020-03-03', hours, '2020-03-03 00:00'],
    ['2020-03-03 01:00', hours, '2020-03-03 01:00'],
    ['2020-H2', { frequency: 'semiannual', dates: ['2020-H1', '2020-H2'] }, '2020-H2'],
    ['700', { frequency: 'annual', dates: ['699', '700', '701'] }, '700'],
    ['10', rows, '10'],
  ])('a note at %s finds its row', (date, dated, placed) => {
    expect(placeAnnotations(dated, { notes: [{ date, text: 'x' }] }).notes).toEqual([{ date: placed, text: 'x' }]);
  });

  test('a span is cut to the chart, and one outside it is named', () => {
    const spans = [
      { from: '1990', to: '2007', label: 'Early' },
      { from: 'Feb 2008', to: '2030', label: 'Late' },
      { from: '1973', to: '1975', label: 'Oil' },
    ];
    expect(placeAnnotations(quarters, { spans })).toMatchObject({
      spans: [
        { from: '2007-Q3', to: '2007-Q4' },
        { from: '2008-Q1', to: '2008-Q3' },
      ],
      leftOut: ['The span “Oil” is not drawn. 1973 to 1975 is outside the chart, which runs from 2007-Q3 to 2008-Q3.'],
    });
  });

  test.each([
    [{ date: 'soon' }, quarters, /“soon” cannot be read as a date. Write it like 2008-Q3/],
    [{ date: '2008-13' }, quarters, /cannot be read/],
    [{ date: ' ' }, quarters, /A date is missing/],
    [{ date: '2008-Q4' }, quarters, /outside the chart/],
    [{ date: '2007-06-30' }, quarters, /outside the chart/],
    [{ date: '2020-03-16' }, weeks, /outside the chart/],
    [{ date: '2020-01' }, rows, /cannot be read as a row number/],
    [{ from: '2008-Q2', to: '2008-Q1' }, quarters, /Swap the dates/],
  ])('%j is not drawn, for a stated reason', (item, dated, reason) => expect(faultOf(dated, item)).toMatch(reason));
});

test.each([
  [960, 540, 960, 540],
  [200, 4000, 200, 4000],
  [4000, 200, 4000, 200],
  [-5, 1e9, 200, 4000],
])('a chart asked for at %i × %i has that size, within the limits, and is not stretched', (width, height, ...size) => {
  const figure = () => ({ data: [{ x: [1, 2], y: [1, 2], name: 'Line', mode: 'lines' }], layout: {} });
  const caption = { title: 'A long title '.repeat(20), units: '', origin: 'A file' };
  const picture = chartPicture({ title: 'Chart', help: 'Help', height: 400, figure }, caption, undefined, {
    width,
    height,
  });
  const [, ...sides] = /width="(\d+)" height="(\d+)" viewBox="0 0 (\d+) (\d+)"/.exec(picture.svg.text).map(Number);
  expect(sides.slice(0, 2)).toEqual(size);
  expect(Math.abs((sides[2] * size[1]) / size[0] - sides[3])).toBeLessThanOrEqual(0.5);
  expect(Math.max(...Object.values(pngSize(picture)))).toBeLessThanOrEqual(4096);
});
