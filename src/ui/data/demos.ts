import type { Caption } from '../../publish/shown-result.ts';
import type { DemoReference } from '../../publish/stored/config.ts';
import { loadOnce, type Contents, type Source } from './source.ts';

async function simulate(id: string, seed: number): Promise<Contents> {
  const { designs, simulateDesign } = await import('../../models/wang-zivot/designs.ts');
  const design = designs.find((each) => each.id === id);
  if (!design) throw new Error(`There is no simulated design called ${id}.`);
  const values = simulateDesign(design, seed).map((value) => value.toFixed(6));
  return {
    file: new Blob([['value', ...values].join('\n')]),
    // Rows with no dates are labelled from 1.
    trueBreaks: design.breakRows.map((row) => String(row + 1)),
  };
}

/** One of Wang and Zivot's designs, drawn in the page. */
function simulatedSource(id: string, name: string, preset: Source['preset'], seed = 1): Source {
  const origin = 'simulated as in Wang and Zivot (2000)';
  return {
    name,
    fileName: `${id}-sample-${seed}.csv`,
    demo: { id, sample: seed },
    preset,
    load: loadOnce(() => simulate(id, seed)),
    captions: { value: { title: `${name}, sample ${seed}`, units: 'Value', origin } },
    redraw: (sample = seed + 1) => simulatedSource(id, name, preset, sample),
  };
}

export interface Demo extends Source {
  span: string;
  question: string;
  credit: string;
  picture: 'bars' | 'line';
}

/** A demo's id is in links and saved files, so it never changes. */
const demoFile = (id: string) => ({
  demo: { id },
  fileName: `${id}.csv`,
  load: loadOnce(async () => {
    const response = await fetch(`./demos/${id}.csv`).catch(() => undefined);
    if (!response?.ok)
      throw new Error(`The demo file ${id}.csv could not be loaded. Check that the server is running.`);
    return { file: await response.blob() };
  }),
});

const cobb = 'Cobb (1978), Biometrika 65';
const jarrett = 'Jarrett (1979), Biometrika 66';
const boxJenkins = 'Box and Jenkins (1976)';
const harveyDurbin = 'Harvey and Durbin (1986)';
const federalReserve = 'Federal Reserve Board';
const laborStatistics = 'US Bureau of Labor Statistics';
const realRateSources = 'Federal Reserve Board and Bureau of Labor Statistics';
const economicAnalysis = 'US Bureau of Economic Analysis';
const garciaPerron = 'Garcia and Perron (1996)';
const casualties = (who: string): Caption => ({
  title: `${who} killed or seriously injured in Great Britain`,
  subject: 'the toll',
  units: 'People',
  origin: harveyDurbin,
});
const fredQd = 'FRED-QD (McCracken and Ng), Federal Reserve Bank of St. Louis';
const growthRates = [
  'GDP',
  'Consumer spending',
  'Spending on durables',
  'Spending on nondurables',
  'Housing investment',
  'Business investment',
  'Exports',
  'Imports',
  'Government spending',
  'Industrial production',
  'Output of durable materials',
  'Output of consumer goods',
  'Payroll jobs',
  'Manufacturing jobs',
  'Construction jobs',
  'Hours worked',
];
const simulation = {
  span: 'Simulated, 150 rows, truth marked',
  credit: 'Wang and Zivot (2000)',
  picture: 'line',
} as const;

export const demos: Demo[] = [
  {
    name: 'The Nile',
    span: 'Aswan, yearly, 1871–1970',
    question: 'When did the river’s flow drop?',
    credit: cobb,
    picture: 'line',
    ...demoFile('nile'),
    captions: {
      flow: {
        title: 'Annual flow of the Nile at Aswan',
        subject: 'the Nile’s flow',
        units: 'Hundred million cubic metres',
        origin: cobb,
      },
    },
    preset: { choices: { column: 'flow' }, model: 'auto', options: {} },
  },
  {
    name: 'Coal-mining disasters',
    span: 'Britain, yearly counts, 1851–1962',
    question: 'When did the mines become safer?',
    credit: jarrett,
    picture: 'bars',
    ...demoFile('coal-mining'),
    captions: {
      disasters: {
        title: 'British coal-mining disasters',
        subject: 'the rate',
        units: 'Disasters a year',
        origin: jarrett,
      },
    },
    preset: { choices: { column: 'disasters' }, model: 'koop-potter', options: {} },
  },
  {
    name: 'Airline passengers',
    span: 'International, monthly, 1949–1960',
    question: 'Did the growth of air travel ever break?',
    credit: boxJenkins,
    picture: 'line',
    ...demoFile('air-passengers'),
    captions: {
      passengers: {
        title: 'International airline passengers',
        subject: 'air travel',
        units: 'Thousands a month',
        origin: boxJenkins,
      },
    },
    preset: { choices: { column: 'passengers' }, model: 'auto', options: {} },
  },
  {
    name: 'The seat-belt law',
    span: 'Britain, monthly casualties, 1969–1984',
    question: 'Did the law of 1983 cut drivers’ casualties?',
    credit: harveyDurbin,
    picture: 'line',
    ...demoFile('uk-road-casualties'),
    captions: {
      drivers: casualties('Car drivers'),
      front: casualties('Front-seat passengers'),
      rear: casualties('Rear-seat passengers'),
    },
    preset: {
      choices: { column: 'drivers' },
      model: 'auto',
      options: {},
      effect: { date: '1983-02', controls: ['rear'] },
    },
  },
  {
    name: 'Sixteen US growth rates',
    span: 'United States, quarterly, 1959–2007',
    question: 'Did the whole economy calm down at once?',
    credit: fredQd,
    picture: 'line',
    ...demoFile('us-growth-rates'),
    captions: Object.fromEntries(
      growthRates.map((name) => [
        name,
        { title: `${name}: US growth rate`, subject: 'growth', units: 'Per cent a year', origin: fredQd },
      ]),
    ),
    preset: { choices: { column: 'GDP' }, model: 'auto', options: {}, scan: {} },
  },
  {
    name: 'Treasury bill rate',
    span: 'United States, monthly, 1947–2022',
    question: 'When did monetary policy change course?',
    credit: federalReserve,
    picture: 'line',
    ...demoFile('us-tbill'),
    captions: {
      tbill: {
        title: 'US 3-month Treasury bill rate',
        subject: 'the bill rate',
        units: 'Per cent a year',
        origin: federalReserve,
      },
    },
    preset: { choices: { column: 'tbill' }, model: 'pesaran-pettenuzzo-timmermann', options: { lags: 2, breaks: 8 } },
    paperEnds: '2002-12',
  },
  {
    name: 'Inflation',
    span: 'United States, quarterly, 1948–2022',
    question: 'When did the Great Inflation end?',
    credit: laborStatistics,
    picture: 'line',
    ...demoFile('us-inflation'),
    captions: {
      inflation: {
        title: 'US consumer-price inflation',
        subject: 'inflation',
        units: 'Per cent a quarter',
        origin: laborStatistics,
      },
      unemployment: {
        title: 'US unemployment rate',
        subject: 'unemployment',
        units: 'Per cent',
        origin: laborStatistics,
      },
      ip_growth: {
        title: 'US industrial-production growth',
        subject: 'growth',
        units: 'Per cent a quarter',
        origin: federalReserve,
      },
    },
    preset: { choices: { column: 'inflation' }, model: 'maheu-song', options: { lags: 2 } },
  },
  {
    name: 'Real GDP',
    span: 'United States, yearly, 1929–2021',
    question: 'When did the trend of growth bend?',
    credit: economicAnalysis,
    picture: 'line',
    ...demoFile('us-real-gdp'),
    captions: {
      log_real_gdp: {
        title: 'US real GDP',
        subject: 'log GDP',
        isLogarithm: true,
        units: 'Logarithm of billions of 2012 dollars',
        origin: economicAnalysis,
      },
      real_gdp: {
        title: 'US real GDP',
        subject: 'GDP',
        units: 'Billions of chained 2012 dollars',
        origin: economicAnalysis,
      },
    },
    preset: { choices: { column: 'log_real_gdp' }, model: 'wang-zivot', options: { lags: 2 } },
  },
  {
    name: 'Real interest rate',
    span: 'United States, quarterly, 1961–1986',
    question: 'When did the real rate shift its level?',
    credit: garciaPerron,
    picture: 'line',
    ...demoFile('us-real-rate-quarterly'),
    captions: {
      real_rate: {
        title: 'US ex-post real interest rate',
        subject: 'the real rate',
        units: 'Per cent a year',
        origin: garciaPerron,
      },
    },
    preset: { choices: { column: 'real_rate' }, model: 'wang-zivot', options: { lags: 0, trend: false } },
  },
  {
    name: 'Monthly real rate',
    span: 'United States, monthly, 1947–2022',
    question: 'How many kinds of month are there?',
    credit: realRateSources,
    picture: 'line',
    ...demoFile('us-real-rate-monthly'),
    captions: {
      real_rate: {
        title: 'US ex-post real interest rate',
        subject: 'the real rate',
        units: 'Per cent a year',
        origin: realRateSources,
      },
      tbill: {
        title: 'US 3-month Treasury bill rate',
        subject: 'the bill rate',
        units: 'Per cent a year',
        origin: federalReserve,
      },
      cpi: { title: 'US consumer prices', units: 'Index', origin: laborStatistics },
    },
    preset: { choices: { column: 'real_rate' }, model: 'deschamps', options: { lags: 12 } },
    paperEnds: '2015-12',
  },
  {
    ...simulation,
    ...simulatedSource('design-1', 'Design I', {
      choices: {},
      model: 'wang-zivot',
      options: { varianceBreaks: false },
    }),
    question: 'Are breaks in level and trend found?',
  },
  {
    ...simulation,
    ...simulatedSource('design-2', 'Design II', {
      choices: {},
      model: 'wang-zivot',
      options: { trend: false, breaks: 2 },
    }),
    question: 'Are breaks in mean and variance found?',
  },
];

export function findDemo({ id, sample }: DemoReference): Source | undefined {
  const found = demos.find(({ demo }) => demo?.id === id);
  return sample === undefined ? found : found?.redraw?.(sample);
}
