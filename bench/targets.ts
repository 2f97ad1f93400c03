import { benchAuto } from './auto.ts';
import { benchBillRate } from './bill-rate.ts';
import { benchCoal } from './coal.ts';
import { benchDeschamps } from './deschamps.ts';
import { benchBacktest, benchMixing, benchVariants } from './maheu-song.ts';

export type Benchmarks = Record<string, [title: string, run: (dataFolder?: string) => Promise<void>]>;

/** The models' speed targets. They reach the platform only through host.ts, so they run in Node and in Chromium. */
export const modelBenchmarks: Benchmarks = {
  coal: ['Coal-mining counts, two breaks, Chib’s prior, one core', benchCoal],
  mixing: ['Hierarchical SB-LSV, AR(2), the paper’s priors, inflation from 1961-Q2 to 2012-Q2, one core', benchMixing],
  backtest: ['The same model and series, from every origin, all cores', benchBacktest],
  variants: ['Each Maheu–Song variant on the inflation demo, with evidence and forecast, all cores', benchVariants],
  'bill-rate': ['Pesaran–Pettenuzzo–Timmermann on the bill rate to 2002-12, all cores', benchBillRate],
  deschamps: ['Deschamps’ mixture on the monthly real rate, 12 lags, the paper’s priors', benchDeschamps],
  auto: ['The default model on long series, all cores', () => benchAuto()],
};
