/** Repeatable noise, roughly uniform from -1 to 1. */
const noise = (row: number) => 2 * (Math.abs(Math.sin(row + 1) * 43758.5453) % 1) - 1;

/** Eighty values whose level jumps at the forty-first. */
export const stepValues = Array.from({ length: 80 }, (_, row) => ((row < 40 ? 10 : 20) + noise(row)).toFixed(3));

const quarter = (row: number) => `${2000 + Math.floor(row / 4)}-Q${(row % 4) + 1}`;

export const quarterlyCsv = (header: string, rows: (string | number)[]) =>
  [`date,${header}`, ...rows.map((cells, row) => `${quarter(row)},${cells}`)].join('\n');

/** `sales` jumps in 2010-Q1; `costs` never breaks. */
export const salesCsv = quarterlyCsv(
  'sales,costs',
  stepValues.map((value, row) => `${value},${(5 + noise(row + 500)).toFixed(3)}`),
);

export function dailyCsv(rows: number): string {
  const day = (row: number) => new Date(Date.UTC(1980, 0, 1 + row)).toISOString().slice(0, 10);
  return ['date,level', ...Array.from({ length: rows }, (_, row) => `${day(row)},${noise(row).toFixed(3)}`)].join('\n');
}

/** Counts that fall in 2010-Q1. Their model is exact, and so quick. */
export const firesCsv = quarterlyCsv(
  'fires',
  Array.from({ length: 80 }, (_, row) => Math.round((row < 40 ? 7 : 1.5) + 1.5 * noise(row))),
);

/** A name that is a formula, markup, a template, LaTeX and a shell command. */
export const hostile = "=1+1 <a href=x>a</a><img src=x> %{y} $x$ &lt; \\input{x} | $(touch made) `touch made` '";

/** Stacked: three stores jump at different dates, one never does, and one has a word among its sales. */
export const storesCsv = [
  'date,store,sales',
  ...Object.entries({ Early: 15, [hostile]: 35, Late: 56, Steady: 60, Closed: 60 }).flatMap(([store, jump], index) =>
    Array.from({ length: 60 }, (_, row) => {
      const sales = ((row < jump ? 10 : 20) + noise(row + 100 * index)).toFixed(3);
      return `${quarter(row)},${store},${store === 'Closed' && row === 30 ? 'shut' : sales}`;
    }),
  ),
].join('\n');
