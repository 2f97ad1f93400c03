import { expect, test } from 'vitest';
import { finalOf } from '../../analysis/run/run.ts';
import { localRunner } from '../../analysis/run/tasks.ts';
import { forecastScenarios } from '../../analysis/scenarios/scenarios.ts';
import { readSeries } from '../../import/read.ts';
import { readResult, writeResult } from '../stored/results.ts';
import { scenariosSection } from './blocks.ts';

test('kept scenarios are read back, and their sentence and table give the figures as assumed', async () => {
  const rows = Array.from({ length: 30 }, (_, row) => `${1990 + row},${50 + Math.sin(row * row)}`);
  const { series } = await readSeries(new TextEncoder().encode(['year,y', ...rows].join('\n')), {});
  const scenarios = [{ name: 'Goal', target: { date: '2021', value: 70 }, oneOff: { date: '2022', value: 5 } }];
  const found = await finalOf(forecastScenarios(localRunner, { spec: { model: 'ar', horizon: 4 }, scenarios }, series));
  const { value } = readResult('scenarios', structuredClone(writeResult('asked', found)));
  const { lead, blocks } = scenariosSection(value, { title: 'y', units: 'y' }, { interval: 80 });
  expect(lead).toMatch(/It would be 70[.0]* assuming “Goal”\. The one-off effect of “Goal” comes earlier, in 2022/);
  const { lower80, upper80, median } = found.baseline.forecast[2];
  expect(blocks[2].csvData().rows[6]).toEqual([
    'Goal',
    '2022',
    ...[median, lower80, upper80].map((end) => expect.closeTo(end - median + 75, 8)),
  ]);
});
