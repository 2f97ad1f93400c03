import { calibratePanel } from '../src/inference/panel/testing/calibration.ts';
import { allowedErrors, calibrate, levels, steps, type Subject } from '../src/testing/calibration.ts';
import type { Table } from './table.ts';

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const intervals = steps.flatMap((step) => levels.map((level) => `${100 * level}%, step ${step}`));

export function calibrationTable(model: string, variants: Record<string, Subject>, replications: number) {
  const table: Table = [['Model', 'Variant', 'Quantities', 'Least p', 'Largest z', ...intervals]];
  const faults: string[] = [];
  for (const [name, subject] of Object.entries(variants)) {
    const { uniformity, largestScore, coverage, faults: own } = calibrate(subject, replications);
    const least = Math.min(...uniformity.map(({ pValue }) => pValue));
    const shares = coverage.map(({ share }) => percent(share));
    const label = table.length === 1 ? `\`${model}\`` : '';
    table.push([label, name, String(uniformity.length), least.toPrecision(2), largestScore.toFixed(1), ...shares]);
    faults.push(...own.map((fault) => `${name}: ${fault}`));
  }
  return { table, faults };
}

export function scanCalibrationTable(replications: number) {
  const scores = calibratePanel(replications);
  const table: Table = [
    ['Quantity', 'z of the mean rank', 'z of the ranks’ spread'],
    ...scores.map(({ name, bias, width }) => [name, bias.toFixed(1), width.toFixed(1)]),
  ];
  const uneven = scores.filter(({ bias, width }) => !(Math.max(Math.abs(bias), Math.abs(width)) <= allowedErrors));
  return { table, faults: uneven.map(({ name }) => `the ranks of “${name}” are uneven`) };
}
