// The values that each choice takes, with their labels. Free of zod, so that the page can list them cheaply.

export const separatorLabels = {
  tab: 'Tab',
  semicolon: 'Semicolon',
  pipe: 'Vertical bar',
  comma: 'Comma',
  space: 'Spaces',
  none: 'None: one column',
};

export const decimalLabels = { point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' };

export const encodingLabels = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16, little-endian',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  'windows-1252': 'Windows-1252 (Western European)',
  'windows-1253': 'Windows-1253 (Greek)',
  'windows-1254': 'Windows-1254 (Turkish)',
  'windows-1255': 'Windows-1255 (Hebrew)',
  'windows-1256': 'Windows-1256 (Arabic)',
  'windows-1257': 'Windows-1257 (Baltic)',
  macintosh: 'Mac Roman',
  shift_jis: 'Shift JIS (Japanese)',
  gb18030: 'GB 18030 (Simplified Chinese)',
  big5: 'Big5 (Traditional Chinese)',
  'euc-kr': 'EUC-KR (Korean)',
};

export const layoutLabels = { down: 'Dates run down a column', across: 'Dates run across a row' };
export const dateOrderLabels = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };

export const combinerLabels = {
  mean: 'The mean',
  sum: 'The sum',
  first: 'The first value',
  last: 'The last value',
};

export const aggregatorLabels = { ...combinerLabels, count: 'The number of rows' };
export const gapLabels = { zero: 'Zero', missing: 'Missing' };

export const aggregateLabels = {
  daily: 'Days',
  weekly: 'Weeks',
  monthly: 'Months',
  quarterly: 'Quarters',
  semiannual: 'Half-years',
  annual: 'Years',
};

export const periodLabels = { hourly: 'Hours', ...aggregateLabels };

export const transformLabels = {
  none: 'As it is',
  log: 'Logarithm',
  difference: 'Change from the period before',
  'log-growth': 'Log growth, %',
  annualised: 'Log growth at an annual rate, %',
  'year-on-year': 'Change on a year earlier, %',
};

export type Separator = keyof typeof separatorLabels;
export type DecimalMark = keyof typeof decimalLabels;
export type Encoding = keyof typeof encodingLabels;
export type Combiner = keyof typeof combinerLabels;
export type Aggregator = keyof typeof aggregatorLabels;
export type Period = keyof typeof periodLabels;
export type Transform = keyof typeof transformLabels;

export const keysOf = <Key extends string>(labels: Record<Key, unknown>): Key[] => Object.keys(labels) as Key[];
