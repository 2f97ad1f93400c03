import { loadOnce, type Source } from './source.ts';

export interface Demo extends Source {
  span: string;
  question: string;
  credit: string;
  picture: 'bars' | 'line';
}

const demoFile = (file: string) =>
  loadOnce(async () => {
    const response = await fetch(`./demos/${file}`).catch(() => undefined);
    if (!response?.ok) throw new Error(`The demo file ${file} could not be loaded. Check that the server is running.`);
    return response.arrayBuffer();
  });

const jarrett = 'Jarrett (1979), Biometrika 66';
const federalReserve = 'Federal Reserve Board';
const laborStatistics = 'US Bureau of Labor Statistics';

export const demos: Demo[] = [
  {
    name: 'Coal-mining disasters',
    span: 'Britain, yearly counts, 1851–1962',
    question: 'When did the mines become safer?',
    credit: jarrett,
    picture: 'bars',
    bytes: demoFile('coal-mining.csv'),
    captions: { disasters: { title: 'British coal-mining disasters', units: 'Disasters a year', origin: jarrett } },
    preset: { choices: { column: 'disasters' }, model: 'koop-potter', options: {} },
  },
  {
    name: 'Treasury bill rate',
    span: 'United States, monthly, 1947–2022',
    question: 'When did monetary policy change course?',
    credit: federalReserve,
    picture: 'line',
    bytes: demoFile('us-tbill.csv'),
    captions: { tbill: { title: 'US 3-month Treasury bill rate', units: 'Per cent a year', origin: federalReserve } },
    preset: { choices: { column: 'tbill' }, model: 'maheu-song', options: { lags: 1 } },
  },
  {
    name: 'Inflation',
    span: 'United States, quarterly, 1948–2022',
    question: 'When did the Great Inflation end?',
    credit: laborStatistics,
    picture: 'line',
    bytes: demoFile('us-inflation.csv'),
    captions: {
      inflation: { title: 'US consumer-price inflation', units: 'Per cent a quarter', origin: laborStatistics },
      unemployment: { title: 'US unemployment rate', units: 'Per cent', origin: laborStatistics },
      ip_growth: { title: 'US industrial-production growth', units: 'Per cent a quarter', origin: federalReserve },
    },
    preset: { choices: { column: 'inflation' }, model: 'maheu-song', options: { lags: 2 } },
  },
];
