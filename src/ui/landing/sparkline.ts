const width = 300;
const height = 90;

export const sparklineBox = `-2 -2 ${width + 4} ${height + 4}`;

/** The demo files are tidy, so their pictures need not wait for a worker and the full reader. */
export function firstSeries(csv: string): number[] {
  const rows = csv.trim().split('\n').slice(1);
  return rows.map((row) => Number(row.split(',', 2).at(-1)));
}

/** An SVG path that fills `sparklineBox`. */
export function sparkline(values: number[], picture: 'bars' | 'line'): string {
  const low = Math.min(...values);
  const high = Math.max(...values);
  const points = values.map((value, row) => {
    const x = (width * row) / (values.length - 1);
    const y = (height * (high - value)) / (high - low);
    return `${x.toFixed(1)} ${y.toFixed(1)}`;
  });
  return picture === 'line' ? `M${points.join('L')}` : points.map((point) => `M${point}V${height}`).join('');
}
