// Only type-checked, against the installed declarations.
import { backtest, compare, effect, fit, readPanel, scan, type Effect, type Result, type Scan } from 'breakscope';

const values = [1, 2, null];
const result: Result = await fit(values, { model: 'wang-zivot', options: { breaks: null, trend: false }, horizon: 8 });
await fit({ dates: ['2020', '2021', '2022'], values }, result.spec);
await fit(values, { options: { lowerBound: 0 } });
await backtest(values, { model: 'ols', options: { window: 20 }, origin: '2' });
await compare(values, { entries: [{ model: 'ar', options: { scale: 'log' }, label: 'In logs' }, {}] });
const found: Effect = await effect(values, { date: '2', model: 'ar', options: { lags: 1 }, total: false });
await effect(values, found.spec);
await effect(values, { ...result.spec, date: '2', end: '3' });
const scanned: Scan = await scan([values, { name: 'north', values }], { model: 'structural', seed: 2 });
await scan(await readPanel('', { by: 'store', columns: ['north'], transform: 'log' }), scanned.spec);
await scan([values], result.spec);

// @ts-expect-error A scan takes a list of series.
await scan(values);
// @ts-expect-error A scan's options follow from its model too.
await scan([values], { model: 'structural', options: { hazard: 0.1 } });
// @ts-expect-error An effect needs its date.
await effect(values, { model: 'ar' });
// @ts-expect-error An effect's options follow from its model too.
await effect(values, { date: '2', model: 'ar', options: { hazard: 0.1 } });
// @ts-expect-error A total is not always offered.
found.effect.cumulative.median.toFixed();
// @ts-expect-error There is no such model.
await fit(values, { model: 'arima' });
// @ts-expect-error This option belongs to another model.
await fit(values, { model: 'ar', options: { hazard: 0.1 } });
// @ts-expect-error The default model has no lags.
await fit(values, { options: { lags: 2 } });
// @ts-expect-error Lags are a number.
await fit(values, { model: 'maheu-song', options: { lags: 'two' } });
// @ts-expect-error This is not one of the option's choices.
await compare(values, { entries: [{ model: 'maheu-song', options: { breaksIn: 'level' } }] });
// @ts-expect-error A break's date is text.
result.breaks[0].date.toFixed();
