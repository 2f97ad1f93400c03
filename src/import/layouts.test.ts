import { expect, test } from 'vitest';
import { read, summarise } from './testing/read.ts';

const years = 'annual 2001=1.5 2002=2.5 2003=3.5';
const rows = '2001,1.5\n2002,2.5\n2003,3.5\n';
const halves = 'quarterly 2001-Q1=1 2001-Q2=2 2001-Q3=3 2001-Q4=4 2002-Q1=5 2002-Q2=6';
const stacked =
  'Year,Area,Sex,Value\n2001,A,F,9\n2001,B,F,1.5\n2001,B,M,8\n2002,A,F,9\n2002,B,F,2.5\n2002,B,M,8\n2003,B,F,3.5';
const sideBySide = 'Date,A,,Date,B\n1991,7,,2001,1.5\n1992,8,,2002,2.5\n1993,9,,2003,3.5\n1994,6,,,';
const wideTwice = 'Area,1991,1992,1993\nA,7,8,9\n\nRevised\nArea,2001,2002,2003\nB,1.5,2.5,3.5';

test.each([
  ['no header', rows],
  ['semicolons and decimal commas, no header', '2001;1,5\n2002;2,5\n2003;3,5'],
  ['a Markdown table', '| Year | GDP |\n|---|---:|\n| 2001 | 1.5 |\n| 2002 | 2.5 |\n| 2003 | 3.5 |'],
  ['a commented header and a commented-out row', `# Year,GDP\n# 2000,9\n${rows}`, { column: 'GDP' }],
  ['numeric names', 'Year,1,10\n2001,9,1.5\n2002,8,2.5\n2003,6,3.5', { column: '10' }],
  ['a total below', `Year,GDP\n${rows}Total,7.5\n2001-2003 average,2.5`],
  ['a header repeated on each page', 'Year,GDP\n2001,1.5\n2002,2.5\n\nPage 2\nYear,GDP\n2003,3.5'],
  ['a remark amid the rows', 'Year,GDP\n2001,1.5\n2002,2.5\nNew method from here\n2003,3.5'],
  ['a second table that carries on the dates', `Year,GDP\n${rows}\nYear,Forecast\n2004,9\n2005,9`],
  ['a column of the second table', `Year,CPI\n2001,7\n2002,8\n2003,9\n\nYear,GDP\n${rows}`, { column: 'GDP' }],
  ['titled sections', `Year,GDP\nFrance\n2001,7\n2002,8\n2003,9\nSpain\n${rows}`, { table: 2 }],
  ['tables side by side', sideBySide, { column: 'B' }],
  ['row names with no heading', '"Year" "GDP"\n"1" 2001 1.5\n"2" 2002 2.5\n"3" 2003 3.5', { column: 'GDP' }],
  ['dates as row names', 'CPI\tGDP\n2001\t9\t1.5\n2002\t7\t2.5\n2003\t8\t3.5', { column: 'GDP' }],
  [
    'blank cells in aligned text',
    'Year   CPI   GDP\n2001   9.0   1.5\n2002         2.5\n2003   8.0   3.5',
    { column: 'GDP' },
  ],
  [
    'labels with spaces in aligned text',
    'Area       Year   GDP\nNew York   2001   1.5\nNew York   2002   2.5\nNew York   2003   3.5',
  ],
  ['stray quotes', 'Year,Note,GDP\n2001,"big,1.5\n2002,,2.5\n2003,ok,3.5'],
  ['ditto marks', 'Year,GDP,Note\n2001,1.5,"\n2002,2.5,"\n2003,3.5,ok'],
  [
    'merged group headings',
    ',France,,Spain,\nYear,CPI,GDP,CPI,GDP\n2001,7,8,9,1.5\n2002,7,6,9,2.5\n2003,7,8,9,3.5',
    { column: 'GDP / Spain' },
  ],
  ['a copied row', `Year,GDP\n${rows}2003,3.5`],
  ['rows out of order', 'Year,GDP\n2002,2.5\n2003,3.5\n2001,1.5'],
  ['two filters', stacked, { filter: { Area: 'B', sex: 'f' } }],
  [
    'a label only where its series starts',
    'Area,Year,GDP\nA,2001,7\n,2002,8\n,2003,9\nB,2001,1.5\n,2002,2.5\n,2003,3.5',
    { filter: { Area: 'B' } },
  ],
  ['one row across, newest first, with a total', 'Item,2003,2002,2001,Total\nGDP,3.5,2.5,1.5,7.5'],
  ['two bare rows across', '2001\t2002\t2003\n1.5\t2.5\t3.5'],
  ['a second table across, with its own dates', wideTwice, { filter: { Area: 'B' } }],
  [
    'merged labels across',
    'Area,Item,2001,2002,2003\nA,CPI,7,8,9\n,GDP,7,8,9\nB,CPI,7,8,9\n,GDP,1.5,2.5,3.5',
    { filter: { Area: 'B', Item: 'GDP' } },
  ],
  [
    'groups of years across',
    'Flow,Exports,,,Imports,,\nYear,2001,2002,2003,2001,2002,2003\nOil,7,8,9,1.5,2.5,3.5',
    { filter: { Flow: 'Imports' } },
  ],
  ['the day of the export below', `Year,GDP\n${rows}\n2024,`],
  ['a footnote that starts with a year', `Year,GDP\n${rows}\nNotes:\n2002,strike year`],
  ['names lined up with extra tabs', 'Year\t\tGDP\tCPI\n2001\t1.5\t7\n2002\t2.5\t9\n2003\t3.5\t6', { column: 'GDP' }],
  ['merged dates', 'Year,Sex,V\n2001,M,7\n,F,1.5\n2002,M,9\n,F,2.5\n2003,M,8\n,F,3.5', { filter: { Sex: 'F' } }],
  ['merged dates across', 'Year,2001,,2002,,2003,\nSex,M,F,M,F,M,F\nA,7,1.5,9,2.5,8,3.5', { filter: { Sex: 'F' } }],
  ['years with a prefix across', 'Area,gdp_2001,gdp_2002,gdp_2003\nA,7,9,8\nB,1.5,2.5,3.5', { column: 'B' }],
  ['a dated title over dates across', 'Updated,2024-05-17\n\nArea,2001-01-01,2002-01-01,2003-01-01\nB,1.5,2.5,3.5'],
  ['names in angle brackets', `<YEAR>,<CLOSE>\n${rows}`],
  [
    'more footnotes than rows',
    `Year,GDP\n${rows}\n${[1, 2, 3, 4, 5, 6, 7].map((note) => `${note},Revised`).join('\n')}`,
  ],
  ['a remark after the newest row', 'Year,GDP\n2003,3.5\nFinal figures\n2002,2.5\n2001,1.5'],
  ['a doubled quote on the first row', '"Year","GDP"\n""2001","1.5"\n"2002","2.5"\n"2003","3.5"'],
  ['a given header row', `1999,7\n2000,8\nYear,GDP\n${rows}`, { headerRow: 3 }],
  ['a skipped line', 'Year,GDP\n2001,1.5\n2002,2.5\n20O2,9\n2003,3.5', { skipLines: [4] }],
])('reads %s', async (_, file, choices = {}) => {
  expect(await summarise(file, choices)).toBe(years);
});

test.each([
  ['years down and quarters across', 'Year,Q1,Q2,Q3,Q4,Annual\n2002,5,6,,,\n2001,1,2,3,4,10'],
  ['quarters down and years across', ',2001,2002\nQ1,1,5\nQ2,2,6\nQ3,3,\nQ4,4,'],
  [
    'stacked grids',
    'Area,Year,I,II,III,IV\nA,2001,9,9,9,9\nA,2002,9,9,9,9\nB,2001,1,2,3,4\nB,2002,5,6,,',
    { filter: { Area: 'B' } },
  ],
  ['years over quarters', ',2001,,,,2002,\n,Q1,Q2,Q3,Q4,Q1,Q2\nGDP,1,2,3,4,5,6'],
  ['years as headings', 'Period,GDP\n2001,\nQ1,1\nQ2,2\nQ3,3\nQ4,4\n2002,\nQ1,5\nQ2,6'],
  ['years and quarters mixed across', ',2001Q1,2001Q2,2001Q3,2001Q4,2001,2002Q1,2002Q2\nGDP,1,2,3,4,10,5,6'],
  ['subtotals', 'Date,GDP\n2001Q1,1\n2001Q2,2\n2001Q3,3\n2001Q4,4\nTotal 2001,10\n2002Q1,5\n2002Q2,6'],
  ['year and quarter with no header', '2001 1 1\n2001 2 2\n2001 3 3\n2001 4 4\n2002 1 5\n2002 2 6'],
  [
    'a quarterly column in a monthly table',
    `Date,GDP\n${Array.from({ length: 18 }, (_, month) => `${2001 + Math.floor(month / 12)}-${(month % 12) + 1}-1,${month % 3 ? '' : month / 3 + 1}`).join('\n')}`,
  ],
])('reads %s', async (_, file, choices = {}) => {
  expect(await summarise(file, choices)).toBe(halves);
});

test.each([
  ['an empty line in a lone column', '1.5\n\n3.5\n4.5', 'none 1=1.5 2=NaN 3=3.5 4=4.5'],
  ['double spacing', 'x\n\n1.5\n\n2.5\n\n3.5', 'none 1=1.5 2=2.5 3=3.5'],
  ['decimal commas in a lone column', 'Wert\n1,5\n2,5\n3,25', 'none 1=1.5 2=2.5 3=3.25'],
  ['one pasted row', '4\t8\t5\t6', 'none 1=4 2=8 3=5 4=6'],
  ['rising values that could be years', 'Pop,W\n1850,1\n1873,5\n1921,3\n1987,9', 'none 1=1850 2=1873 3=1921 4=1987'],
  ['days of the year', 'YEAR,DOY,T\n2020,59,1\n2020,60,5\n2020,61,2', 'daily 2020-02-28=1 2020-02-29=5 2020-03-01=2'],
  ['a row number', 't,y\n1,4\n2,8\n3,5', 'none 1=4 2=8 3=5'],
  ['a numbered header', ',0\n0,4\n1,8\n2,5', 'none 1=4 2=8 3=5'],
  ['values that could be years', 'Sales,Cost\n2010,5\n1987,6\n2044,7\n1999,8', 'none 1=2010 2=1987 3=2044 4=1999'],
  ['a lone column of rising years', '1990\n1991\n1992\n1993', 'none 1=1990 2=1991 3=1992 4=1993'],
  ['metadata with a number', 'Version,2\n\nName,Score\na,4\nb,8\nc,5', 'none 1=4 2=8 3=5'],
  ['small counts beside years', '1851,4\n1852,1\n1853,2\n1854,3', 'annual 1851=4 1852=1 1853=2 1854=3'],
  [
    'a date and a value parted by one space',
    'Jan 2020 1.5\nFeb 2020 2.5\nMar 2020 3.5',
    'monthly 2020-01=1.5 2020-02=2.5 2020-03=3.5',
  ],
  [
    'grouped digits in aligned text',
    'Jahr    Wert\n2001    1 234,5\n2002      987,5\n2003    2 000,0',
    'annual 2001=1234.5 2002=987.5 2003=2000',
  ],
])('reads %s', async (_, file, expected) => {
  expect(await summarise(file)).toBe(expected);
});

test.each([
  ['stacked series', stacked, /several series, told apart by "(Area|Sex)"/],
  ['half a filter', stacked, /told apart by "Sex"/, { filter: { Area: 'B' } }],
  [
    'series stacked by a code that could be a quarter',
    `Year,Region,Value\n${[2001, 2002, 2003].flatMap((year) => [1, 2, 3, 4].map((region) => `${year},${region},${region}.5`)).join('\n')}`,
    /told apart by "Region"/,
  ],
  ['a filter that fits no row', stacked, /"C" under "Area"/, { filter: { Area: 'C' } }],
  ['an unknown column', stacked, /No series is called "GDP"/, { column: 'GDP' }],
  ['unquoted decimal commas', 'Year,GDP\n2001,1,5\n2002,2,5\n2003,3,5', /Line 2 has 3 cells/],
  ['an unquoted thousands comma', '2001-01,987\n2001-02,1,012\n2001-03,995', /Line 2 has 3 cells/],
  ['a missing cell in loosely spaced text', '2001 9 1.5\n2002 10.25 2.5\n2003 3.5\n2004 8 4.5', /Line 3 has 2 entries/],
  ['lines that are one number or two', '7,5\n2,5\n9,25', /one number or two/],
  ['a word in a lone column', '1.5\nstrike\n3.5', /"strike".*line 2/],
  ['a fiscal year of quarters', 'Year,Q3,Q4,Q1,Q2\n2001,1,2,3,4\n2002,5,6,7,8', /which year/],
  ['a download cut off inside a number', 'Year,GDP\n2001,"1,200.5"\n2002,"1,300.5"\n2003,"1', /line 4/],
  ['a wordy header and nothing else', 'Date,"Rate over 3 months, mean of the period"', /No column holds numbers/],
  ['a stray tab', 'Year\tA\tB\n2001\t1.5\t7\n2002\t\t2.5\t8\n2003\t3.5\t6', /Line 3 has 4 cells/],
  [
    'series stacked by a decimal code',
    `Year,Tenor,Yield\n${[1, 2, 3].map((year) => `200${year},0.25,${year}.1\n200${year},0.5,${year}.4`).join('\n')}`,
    /told apart by "Tenor"/,
  ],
  ['undated series that are stacked', 'g,t,V\na,1,5\na,2,7\nb,1,4\nb,2,9', /goes from 2 to 1 on line 4/],
  ['financial years', 'Year,Month,V\n2019,Nov,1\n2019,Dec,2\n2019,Jan,3\n2019,Feb,4', /may not be calendar years/],
  ['a header and nothing else', 'Year,GDP\n', /No column holds numbers/],
  ['a predictor from the table alongside', sideBySide, /own column of dates/, { column: 'A', predictors: ['B'] }],
])('stops at %s', async (_, file, message, choices = {}) => {
  expect((await read(file, choices)).problem?.message).toMatch(message);
});

test('reads twelve unnamed columns beside a year as its months', async () => {
  const { series } = await read([1948, 1949, 1950].map((year) => `${year} 3 1 4 1 5 9 2 6 5 3 5 8`).join('\n'));
  expect([series.frequency, series.values.length, series.values[14]]).toEqual(['monthly', 36, 4]);
});

test('counts lines through cells that span several', async () => {
  const { problem } = await read('Year,"Real\nGDP"\n2001,1\n2002,oops\n2003,3');
  expect(problem).toMatchObject({ line: 4, column: 2 });
});

test.each([
  [`Year,GDP\n${rows}Total,7.5`, /Left out.*line 5 \("Total"\)/],
  [`Year,GDP\n${rows}\nYear,Forecast\n2004,9\n2005,9`, /Of 2 tables/],
  ['Status,Year,GDP\nA,2001,1\nA,2002,2\nP,2003,3\nP,2004,5', /different "Status"/],
])('says what it left out or joined', async (file, note) => {
  expect((await read(file)).notes.join(' ')).toMatch(note);
});

test.each([
  ['first', 1],
  ['last', 3],
  ['mean', 2],
  ['sum', 4],
])('takes the %s of a repeated date', async (repeats, value) => {
  expect(await summarise('Year,x\n2001,1\n2001,3\n2002,5', { repeats })).toBe(`annual 2001=${value} 2002=5`);
});

test('a title is no heading, even right above a first column of values', async () => {
  const { series } = await read('Source: a survey\nRows: 3\nsales,year\n1.5,2001\n2.5,2002\n3.5,2003');
  expect([series.name, ...series.values]).toEqual(['sales', 1.5, 2.5, 3.5]);
});
