import { describe, expect, test } from 'vitest';
import { scanCommandLine } from '../command/command.ts';
import { publishedFiles } from '../folder.ts';
import { chartPicture } from '../svg/chart.ts';
import { breakMapChart } from './blocks.ts';
import { scanCaption } from './caption.ts';
import { shaderFor } from './shades.ts';

const daysOf = (count) =>
  Array.from({ length: count }, (_, day) => new Date(Date.UTC(2010, 0, 1 + day)).toISOString().slice(0, 10));

/** A series from `start` on, with one break whose probability is spread evenly over places [from, to]. */
function seriesOf(name, dates, { start = 0, from, to = from, probability = 1, common }) {
  const own = dates.slice(start);
  const inWindow = (row) => row + start >= from && row + start <= to;
  const window = { date: dates[(from + to) >> 1], from: dates[from], to: dates[to] };
  return {
    ...{ name, status: 'fitted', start, values: own.map(() => 1), recentProbability: 0.75 },
    breakProbability: own.map((_, row) => (inWindow(row) ? probability / (to - from + 1) : 0)),
    breaks: [{ ...window, probability, probabilityAlone: 0.25, common, what: 'the level fell', size: 2, changes: [] }],
  };
}

const scanOf = (dates, series, rest = {}) => ({
  spec: { version: 1, series: {}, model: 'auto', options: {}, seed: 1 },
  ...{ final: true, headline: 'They broke.', findings: [], frequency: 'daily', dates, series, expectedFalse: 0.45 },
  ...{ commonProbability: dates.map(() => 0), commonBreaks: [], notes: [], warnings: [], seconds: 0 },
  recent: { since: dates.at(-5), names: [], expectedFalse: 0 },
  ...rest,
});

describe('the map', () => {
  const dates = daysOf(5000);
  const shadesOf = (found) => shaderFor(dates)(seriesOf('a', dates, found));

  test('is as dark as a sharp break is likely, wherever its series starts', () => {
    const shades = shadesOf({ start: 700, from: 2000, probability: 0.55 });
    expect([1969, 1970, 2030, 2031].map((place) => shades[place].toFixed(2))).toEqual(['0.00', '0.55', '0.55', '0.00']);
  });

  test('tints the whole window of a sure break that is spread over a year', () =>
    expect(Math.min(...shadesOf({ from: 1000, to: 1364 }).slice(1000, 1365))).toBeCloseTo(0.35));

  test('draws a doubtful break fainter than a sure one', () => {
    const opacities = [0.55, 0.99].map((probability) => {
      const { text } = chartPicture(
        breakMapChart(scanOf(dates, [seriesOf('a', dates, { from: 90, probability })])),
      ).svg;
      return Number(/Z" fill="rgb\(27,35,48\)" fill-opacity="([\d.]+)"/.exec(text)[1]);
    });
    expect(opacities).toEqual([0.4, 1]);
  });

  test('stays small with 500 series, and names only rows that have room', () => {
    const year = dates.slice(0, 1000);
    const series = Array.from({ length: 500 }, (_, index) =>
      seriesOf(`s${index}`, year, { from: index, to: index + 99 }),
    );
    const { text } = chartPicture(breakMapChart(scanOf(year, series))).svg;
    expect(text.length).toBeLessThan(200_000);
    expect(text.match(/>s\d+</g).length).toBeLessThan(40);
  });
});

describe('a published scan', async () => {
  const dates = daysOf(30);
  const name = '=<b>&_$(x)';
  const series = [
    seriesOf(name, dates, { start: 2, from: 27, common: 0 }),
    seriesOf('plain', dates, { from: 10, probability: 0.55 }),
    { name: 'bad', status: 'refused', refusal: 'Too short.', start: 0, values: [], breakProbability: [], breaks: [] },
  ];
  const shared = { date: dates[27], from: dates[26], to: dates[28], probability: 0.9, what: 'levels fell' };
  const scan = scanOf(dates, series, {
    commonBreaks: [{ ...shared, members: [name], parts: [{ probability: 0.8, what: 'the level fell' }] }],
    recent: { since: dates[25], names: [name], expectedFalse: 0.25 },
  });
  const files = await publishedFiles({ scan, fileName: 'a.csv', caption: scanCaption({ name: 'a.csv' }, scan) });

  test('has its figures in its CSV files, each on its own date', () => {
    expect(files['charts/map-of-breaks.csv']).toContain(`Date,'${name},plain\n2010-01-01,,0\n`);
    expect(files['charts/map-of-breaks.csv']).toContain('2010-01-28,1,0\n');
    expect(files['tables/who-took-part.csv']).toContain(`2010-01-28,'${name},0.8,the level fell`);
    expect(files['tables/what-changed-lately.csv']).toContain(`'${name},2010-01-26,0.75,2010-01-28,the level fell`);
    expect(files['tables/breaks-in-each-series.csv']).toContain('plain,2010-01-11,2010-01-11,2010-01-11,0.55,0.25,,2');
    expect(files['tables/series-that-were-refused.csv']).toBe('Series,Reason\nbad,Too short.\n');
  });

  test('keeps names as text, and cites its method', () => {
    for (const path of ['report.html', 'charts/map-of-breaks.svg']) expect(files[path]).toContain('=&#60;b&#62;&#38;_');
    expect(files['report.html']).not.toContain(name);
    expect(files['tables/the-series.tex']).toContain('\\&\\_\\$(x)');
    expect(files['report.html']).toContain('Mackey, L. (2017)');
    expect(scanCommandLine('a.csv', { by: '-a b', columns: [name] })).toContain(`--by='-a b' --column '${name}'`);
  });
});
