import { readFile } from 'node:fs/promises';
import { fit, readSeries } from 'breakscope';

const series = await readSeries(await readFile('nile.csv'), { column: 'flow' });
console.log((await fit(series)).breaks[0].date);
