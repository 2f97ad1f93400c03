import type { Entry } from '../spec/entry.ts';
import type { BacktestInput } from './types.ts';

/** A paper's forecasting contest, on the demo series that stands in for its data. */
export interface Contest {
  /** The demo's file name, without its ending. */
  demo: string;
  title: string;
  spec: Required<Pick<BacktestInput, 'series' | 'entries' | 'origin' | 'every' | 'horizons' | 'periods'>>;
}

const entry = (label: string, model: string, options: Entry['options'] = {}): Entry => ({ label, model, options });
const paper = { priors: 'paper' };
const composite = { ...paper, form: 'restricted', staying: 'learned' };
const decade = (first: number) => ({ from: `${first}-01`, to: `${first + 9}-12` });

export const contests: Contest[] = [
  {
    demo: 'us-tbill',
    title: 'Pesaran, Pettenuzzo and Timmermann’s contest (Tables 8 and 9)',
    spec: {
      series: { column: 'tbill', to: '2002-12' },
      origin: '1968-12',
      every: 12,
      horizons: [12, 24, 36, 48, 60],
      periods: [1970, 1980, 1990].map(decade),
      entries: [
        entry('Composite', 'pesaran-pettenuzzo-timmermann', composite),
        entry('Last regime', 'pesaran-pettenuzzo-timmermann', { ...composite, futureBreaks: false }),
        entry('Random level shift', 'level-shift', paper),
        entry('Random variance shift', 'variance-shift', paper),
        entry('Time-varying parameters', 'time-varying', paper),
        entry('Recursive least squares', 'ols'),
        entry('Rolling, 5 years', 'ols', { window: 60 }),
        entry('Rolling, 10 years', 'ols', { window: 120 }),
      ],
    },
  },
  {
    demo: 'us-inflation',
    title: 'Maheu and Song’s contest (Tables 1 to 3)',
    spec: {
      series: { column: 'inflation' },
      origin: '1977-Q4',
      every: 1,
      horizons: [1, 4],
      periods: [{ from: '1994-Q1' }],
      entries: [
        entry('Hierarchical SB-LSV', 'maheu-song', { ...paper, lags: 2 }),
        entry('Non-hierarchical SB-LSV', 'maheu-song', { ...paper, lags: 2, hierarchical: false }),
        entry('Random steps (KP)', 'random-steps', { lags: 2 }),
        entry('AR-GARCH', 'ar-garch', { ...paper, lags: 2 }),
        entry('AR(2)', 'ar', { ...paper, lags: 2 }),
        entry('Random walk', 'random-walk'),
        entry('2% a year', 'target', { value: 0.495 }),
      ],
    },
  },
  {
    demo: 'us-real-rate-monthly',
    title: 'Deschamps’ contest (Figures 2 to 5)',
    spec: {
      series: { column: 'real_rate', to: '2015-12' },
      origin: '1959-12',
      every: 1,
      horizons: [1],
      periods: [{ to: '1973-12' }, { from: '1974-01', to: '2007-12' }, { from: '2008-01' }],
      entries: [
        entry('Gaussian AR(12)', 'ar', { priors: 'deschamps', lags: 12 }),
        entry('Dirichlet-process mixture', 'deschamps', { ...paper, lags: 12, smoothing: 100 }),
      ],
    },
  },
];
