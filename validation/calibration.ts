import { calibrate, levels, steps, type Subject } from '../src/testing/calibration.ts';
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
