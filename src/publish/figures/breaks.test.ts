import { describe, expect, test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import { seriesChart } from '../blocks.ts';
import { figureCsvData } from '../charts/figure-data.ts';
import { legendOf } from '../charts/legend.ts';
import { viewOf } from '../charts/view.ts';
import { chartPicture, printTheme } from '../svg/chart.ts';

const dates = range(1801, 2001).map(String);
const values = dates.map((_, row) => Math.sin(row));
const found = (year, probability, more = {}) => ({
  date: `${year}`,
  from: `${year - 2}`,
  to: `${year + 3}`,
  probability,
  ...more,
});

function chartOf(breaks, presentation) {
  const chanceAt = (date) =>
    breaks.filter((own) => own.date === date).map(({ imposed }) => (imposed ? 1 : 0.2))[0] ?? 0;
  const result = {
    dates,
    values,
    breaks,
    frequency: 'annual',
    allowsBreaks: true,
    breakProbability: dates.map(chanceAt),
    breakTracks: [],
    outliers: [],
    paths: [{ label: 'Level', mean: values, lower: values, upper: values }],
  };
  return seriesChart({ result, caption: { units: 'Units' }, presentation });
}

const viewAt = (chart, width, zoom, markedBreak) =>
  viewOf(chart.figure({ ...printTheme, width, markedBreak }), width, zoom);
const flagsOf = ({ layout }) => layout.annotations.filter(({ xref }) => xref !== 'paper');
const opacityOf = (colour) => Number(/([\d.]+)\)$/.exec(colour)[1]);

test('a doubtful break is fainter than a sure one, and each has its window and its whole probability', () => {
  const { layout, data } = viewAt(chartOf([found(1850, 0.55), found(1950, 0.99)]), 900);
  const shape = (path) => layout.shapes.find((own) => own.path === path);
  const [doubtful, sure] = [1850, 1950].map((year) => ({
    rule: opacityOf(shape(`M${year},0L${year},1`).line.color),
    window: opacityOf(shape(`M${year - 2},0L${year - 2},1.000L${year + 3},1.000L${year + 3},0Z`).fillcolor),
  }));
  expect(doubtful.rule).toBeLessThan(sure.rule / 2);
  expect(doubtful.window).toBeLessThan(sure.window / 2);
  expect(data.find(({ name }) => name === 'Summed for each break')).toMatchObject({ x: [1850, 1950], y: [0.55, 0.99] });
});

test('the probability axis reaches 100% with no break at all, and when zoomed', () => {
  for (const zoom of [undefined, [1900, 1910]]) {
    expect(chartPicture(chartOf([]), undefined, zoom).svg.text).toContain('>100%</text>');
    expect(viewAt(chartOf([]), 900, zoom).layout.yaxis2.range[1]).toBeGreaterThanOrEqual(1);
  }
});

test('an imposed break is named as one and drawn as no probability, though the chart’s data keep it', () => {
  const view = viewAt(chartOf([found(1900, 1, { imposed: true })]), 900);
  expect(flagsOf(view).map(({ text }) => text)).toEqual(['1900, imposed']);
  expect(Math.max(...view.data[0].y)).toBe(0);
  const key = legendOf(view).map(({ name }) => name);
  expect(key.filter((name) => /^(Imposed|Summed|Break \()/.test(name))).toEqual(['Imposed break']);
  expect(figureCsvData(view).rows.find(([year]) => year === 1900)[1]).toBe(1);
});

describe('labels', () => {
  test('never touch another label or another’s line in the SVG, at any zoom', () => {
    const random = createRandom(1);
    let seen = 0;
    for (let trial = 0; trial < 40; trial++) {
      const years = [...new Set(range(0, 1 + trial).map(() => 1804 + Math.floor(192 * random.uniform())))].sort();
      const chart = chartOf(years.map((year) => found(year, 0.5 + random.uniform() / 2)));
      const size = trial % 3 ? undefined : { width: 480, height: 600 };
      const { text } = chartPicture(chart, undefined, trial % 2 ? [1850, 1930] : undefined, size).svg;
      const flags = [...text.matchAll(/d="M([\d.]+),(\d+)v-17h(-?\d+)/g)].map((match) => {
        const [pole, base, width] = match.slice(1).map(Number);
        return { pole, base, left: Math.min(pole, pole + width), right: Math.max(pole, pole + width) };
      });
      seen += flags.length;
      for (const flag of flags) {
        for (const other of flags.filter((own) => own !== flag && own.base <= flag.base)) {
          const [left, right] = other.base === flag.base ? [other.left, other.right] : [other.pole, other.pole];
          expect(right < flag.left || left > flag.right).toBe(true);
        }
      }
    }
    expect(seen).toBeGreaterThan(200);
  });

  test('stay for the surest in a crowd, come back on zooming in, and always show a marked break', () => {
    const chart = chartOf(range(0, 9).map((i) => found(1900 + i, 0.55 + 0.05 * ((4 * i) % 9))));
    const years = (...more) => flagsOf(viewAt(chart, 360, ...more)).map(({ text }) => text);
    expect(years().slice(0, 2)).toEqual(['1902', '1904']);
    expect(years()).not.toContain('1900');
    expect(years([1899, 1903.5]).sort()).toEqual(['1900', '1901', '1902', '1903']);
    expect(years(undefined, '1900')).toContain('1900');
  });
});

describe('notes and spans', () => {
  const hostile = '<a href=x>%{y}</a> $x$';
  const spans = [1820, 1880].map((year) => ({ from: `${year}`, to: `${year + 4}`, label: 'Recession' }));

  test('stay text, and spans take the place of the regimes’ shading', () => {
    const chart = chartOf([found(1950, 0.9)], { notes: [{ date: '1850', text: hostile }], spans });
    const view = viewAt(chart, 900);
    expect(flagsOf(view)[1].text).not.toMatch(/[<>%$]/);
    expect(legendOf(view).map(({ name }) => name)).toContain('Recession');
    const { text } = chartPicture(chart).svg;
    expect(text).not.toContain('<a ');
    expect(text).toMatch(/href=x&\S+;%\{y\}/);
    expect(view.layout.shapes[0].path).toContain('M1880,0L1880,1.000L1885,1.000');
    expect(text).not.toContain(printTheme.palette.shade);
    expect(chartPicture(chartOf([found(1950, 0.9)])).svg.text).toContain(printTheme.palette.shade);
  });

  test('that are cut short or find no room are written out under the chart', () => {
    const notes = range(0, 12).map((i) => ({ date: `${1900 + i}`, text: `Note ${i}${i ? '' : ' goes on'.repeat(9)}` }));
    const view = viewAt(chartOf([], { notes }), 360);
    const said = [...flagsOf(view).map(({ text }) => text), ...view.footnotes.map((own) => own.slice(6))];
    expect(said).toEqual(expect.arrayContaining(notes.map(({ text }) => text)));
    expect(chartPicture(chartOf([], { notes })).svg.text).toContain(`1900: ${notes[0].text}`);
  });
});
