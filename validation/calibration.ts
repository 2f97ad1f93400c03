import { calibrate, levels, steps, type Subject } from '../src/testing/calibration.ts';
import type { Table } from './table.ts';

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

export function calibrationTable(variants: Record<string, Subject>, replications: number) {
  const intervals = steps.flatMap((step) => levels.map((level) => `${100 * level}%, step ${step}`));
  const table: Table = [['Variant', 'Quantities', 'Least p', ...intervals]];
  const faults: string[] = [];
  for (const [name, subject] of Object.entries(variants)) {
    const found = calibrate(subject, replications);
    const least = Math.min(...found.uniformity.map(({ pValue }) => pValue));
    const shares = found.coverage.map(({ share }) => percent(share));
    table.push([name, String(found.uniformity.length), least.toPrecision(2), ...shares]);
    faults.push(...found.faults.map((fault) => `${name}: ${fault}`));
  }
  return { table, faults };
}
