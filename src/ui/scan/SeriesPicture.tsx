import { useMemo } from 'react';
import type { ScannedSeries } from '../../analysis/scan/types.ts';
import { extent } from '../../publish/text/numbers.ts';

const [width, height] = [200, 36];

/** Every row of a short series. Of a long one, the lowest and the highest in each slice, so that no peak is lost. */
function drawnRows(values: (number | null)[]): number[] {
  const size = Math.ceil(values.length / width);
  const rows = [];
  for (let first = 0; first < values.length; first += size) {
    const slice = values.slice(first, first + size);
    const extremes = new Set(extent(slice).map((value) => first + Math.max(0, slice.indexOf(value))));
    rows.push(...[...extremes].sort((one, other) => one - other));
  }
  return rows;
}

function linePath({ values, start }: ScannedSeries, across: (row: number) => number): string {
  const [low, high] = extent(values);
  const up = (value: number) => (high > low ? 2 + ((height - 4) * (high - value)) / (high - low) : height / 2);
  let isBroken = true;
  let path = '';
  for (const row of drawnRows(values)) {
    const value = values[row];
    if (value !== null) path += `${isBroken ? 'M' : 'L'}${across(start + row).toFixed(1)} ${up(value).toFixed(1)}`;
    isBroken = value === null;
  }
  return path;
}

/** A series on the whole scan's span of dates. A break is fainter the less sure it is, and shows its window. */
export function SeriesPicture({ series, rows }: { series: ScannedSeries; rows: Map<string, number> }) {
  const step = width / Math.max(1, rows.size - 1);
  const path = useMemo(() => linePath(series, (row) => row * step), [series, step]);
  const at = (date: string) => (rows.get(date) ?? 0) * step;
  return (
    <svg className="series-picture" viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none" aria-hidden="true">
      <path d={path} />
      {series.breaks.map(({ date, from, to, probability, common }) => (
        <g key={date} className={common === undefined ? undefined : 'common'} opacity={probability}>
          <rect x={at(from)} width={at(to) - at(from)} height={height} />
          <path d={`M${at(date)} 0V${height}`} />
        </g>
      ))}
    </svg>
  );
}
