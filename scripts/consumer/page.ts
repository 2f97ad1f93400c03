import { createPool, fit, readSeries, Refusal } from 'breakscope';

const file = await fetch(new URL('./nile.csv', import.meta.url));
const series = await readSeries(await file.blob(), { column: 'flow' });
const alone = await fit(series);
const sampled = await fit(series, { model: 'maheu-song', options: { lags: 0 } }, { pool: createPool(2) });
const refused = await fit([1, 2, 3]).catch((error: unknown) => error instanceof Refusal);

const output = document.createElement('output');
output.textContent = `${alone.breaks[0].date} ${sampled.breaks[0].date} ${refused}`;
document.body.append(output);
