import { expect, test } from 'vitest';
import { demoSeries, fit } from '../../testing/series.ts';
import { seriesChart } from '../blocks.ts';
import { escapeText } from '../charts/figure.ts';
import { printPalette } from '../charts/palette.ts';
import { sectionsOf } from '../sections.ts';
import { chartPicture, printTheme } from '../svg/chart.ts';

const caption = { title: 'Nile', origin: 'nile.csv', units: 'flow' };

test.each([
  ['ar', { lags: 0 }],
  ['maheu-song', { lags: 0, hierarchical: false, hazard: 0.01 }],
])('Bai–Perron is drawn and tabulated beside %s', async (model, options) => {
  const shown = { caption, result: await fit(await demoSeries('nile'), model, options, { baiPerron: true }) };
  const { data } = seriesChart(shown).figure(printTheme);
  const placesOf = (name) => [...new Set(data.find((trace) => trace.name === escapeText(name)).x.map(Number))];
  expect(placesOf('Bai–Perron date')).toEqual([1899]);
  expect(placesOf('Bai–Perron 90% interval')).toEqual([1897, 1902]);
  const svg = chartPicture(seriesChart(shown)).svg.text;
  expect(svg).toContain(`stroke="${printPalette.plum}"`);
  expect(svg).not.toMatch(/NaN|undefined/);

  const { lead, blocks } = sectionsOf({ caption, shown }).find(({ title }) => title === 'Bai–Perron');
  expect(lead).toContain('Sup-F is 75.93');
  expect(blocks[0].csvData().rows[0].slice(0, 4)).toEqual([
    '1899',
    '1897',
    '1902',
    model === 'ar' ? undefined : '1899',
  ]);
});
