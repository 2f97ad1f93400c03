import type { Backtest, Standing } from '../../src/analysis/backtest/types.ts';
import type { Entry } from '../../src/analysis/spec/entry.ts';
import { compareNumbers, monteCarloMargin, within, type Comparison } from '../comparison.ts';
import { compareLeads, compareRankings, leadOf, notReproduced, type Ranked } from '../rankings.ts';
import type { BacktestFile, FitFile, Paper } from './paper.ts';

// Tables 1 to 5 of Maheu and Song. The series has been revised since, so what is compared is the order of the models.

const file = 'canada-inflation.csv';
const sample = { column: 'inflation', to: '2012-Q2' };
/** A ranking needs less precision than a parameter does. */
const [briefFit, backtestIterations] = [{ minIterations: 1000, maxIterations: 1000 }, 100];

/** A run cannot widen its own bound by reporting a larger error than this. */
const largestScoreError = 0.6;

const variant = (options: Entry['options']): Entry => ({ model: 'maheu-song', options });
const families = {
  'SB-LSV': variant({}),
  KP: { model: 'random-steps', options: {} },
  'SB-LS-V': variant({ breaksIn: 'separate' }),
  'SB-V': variant({ breaksIn: 'variance' }),
  'SB-LS': variant({ breaksIn: 'coefficients' }),
  'DDSB-LSV': variant({ durations: 'poisson' }),
  'Non-hierarchical': variant({ hierarchical: false }),
  'Non-hierarchical, π = 0.01': variant({ hierarchical: false, hazard: 0.01 }),
  AR: { model: 'ar', options: {} },
  GARCH: { model: 'ar-garch', options: {} },
} satisfies Record<string, Entry>;
type Family = keyof typeof families;

/** Table 1: the log evidence with one, two and three lags. */
const printedEvidences: Record<Family, number[]> = {
  'SB-LSV': [-138.8, -130.8, -137.5],
  KP: [-145.1, -154.4, -157.2],
  'SB-LS-V': [-180.2, -205.7, -199.3],
  'SB-V': [-162.0, -145.2, -145.0],
  'SB-LS': [-145.0, -150.6, -155.5],
  'DDSB-LSV': [-156.8, -161.4, -167.0],
  'Non-hierarchical': [-163.2, -154.4, -154.5],
  'Non-hierarchical, π = 0.01': [-161.4, -152.6, -152.9],
  AR: [-168.1, -151.5, -151.4],
  GARCH: [-168.6, -148.3, -150.0],
};

/** Table 2: in each of its periods, the log predictive likelihood and the RMSFE. */
const subSamples = [{ from: '1978-Q1' }, { from: '1978-Q1', to: '1990-Q4' }, { from: '1991-Q1' }];
const printedForecasts: { family: Family; lags: number; logScore: number[]; rmsfe: number[] }[] = [
  { family: 'SB-LSV', lags: 2, logScore: [-76.1, -30.9, -45.3], rmsfe: [0.43, 0.44, 0.42] },
  { family: 'KP', lags: 1, logScore: [-84.5, -33.5, -51.0], rmsfe: [0.47, 0.45, 0.48] },
  { family: 'SB-LS-V', lags: 1, logScore: [-121.8, -53.6, -68.3], rmsfe: [0.52, 0.51, 0.52] },
  { family: 'SB-V', lags: 3, logScore: [-87.2, -32.8, -54.4], rmsfe: [0.46, 0.45, 0.46] },
  { family: 'SB-LS', lags: 1, logScore: [-83.3, -34.9, -48.4], rmsfe: [0.42, 0.44, 0.41] },
  { family: 'DDSB-LSV', lags: 1, logScore: [-85.1, -35.6, -49.5], rmsfe: [0.42, 0.43, 0.42] },
  { family: 'Non-hierarchical', lags: 2, logScore: [-93.7, -35.4, -58.3], rmsfe: [0.46, 0.45, 0.46] },
  { family: 'AR', lags: 3, logScore: [-91.6, -34.3, -57.3], rmsfe: [0.46, 0.44, 0.47] },
  { family: 'GARCH', lags: 2, logScore: [-89.9, -32.5, -57.4], rmsfe: [0.47, 0.45, 0.48] },
];

/** Tables 3 and 4, from each date on: the subjective model (`told`), SB-LSV (`plain`), the best AR and the 2% rule. */
const printedTargeting = [
  {
    from: '1991-Q1',
    logScore: { told: -37.5, plain: -45.3, linear: -58.1 },
    rmsfe: { told: 0.39, plain: 0.42, rule: 0.4 },
  },
  {
    from: '1991-Q2',
    logScore: { told: -35.6, plain: -41.8, linear: -51.1 },
    rmsfe: { told: 0.37, plain: 0.4, rule: 0.36 },
  },
  {
    from: '1994-Q1',
    logScore: { told: -28.3, plain: -32.1, linear: -45.2 },
    rmsfe: { told: 0.35, plain: 0.37, rule: 0.35 },
  },
];
const subjective = { knownBreaks: ['1991-Q1'], effects: ['1991-Q1=1.98'], target: ['1994-Q1=0.495'] };

/** Table 5: the lags of inflation, of industrial production and of unemployment, and the log evidence. */
const printedPredictors = [
  { lags: 1, printed: -88.4 },
  { lags: 2, printed: -87.2 },
  { lags: 3, printed: -93.3 },
  { lags: 1, production: 1, printed: -84.9 },
  { lags: 1, unemployment: 1, printed: -90.8 },
  { lags: 1, production: 2, printed: -86.0 },
  { lags: 1, unemployment: 2, printed: -96.3 },
  { lags: 1, production: 3, printed: -87.7 },
  { lags: 1, unemployment: 3, printed: -103.4 },
  { lags: 2, production: 1, printed: -88.5 },
  { lags: 2, unemployment: 1, printed: -93.9 },
  { lags: 2, production: 1, unemployment: 1, printed: -96.7 },
  { lags: 2, production: 2, unemployment: 2, printed: -104.6 },
];

const nameOf = (family: Family, lags: number) => `${family}(${lags})`;

function entryOf(family: Family, lags: number, more?: Entry['options']): Entry {
  const { model, options } = families[family];
  return { model, options: { priors: 'paper', lags, ...options, ...more } };
}

/** The log evidence of the quarters from `first` on. The data begin just early enough to supply the lags. */
async function evidenceFrom(
  fit: FitFile,
  first: string,
  { model, options }: Entry,
  predictors?: string[],
  reach = Number(options.lags),
) {
  const [year, quarter] = first.split('-Q').map(Number);
  const start = 4 * year + quarter - 1 - reach;
  const from = `${Math.floor(start / 4)}-Q${1 + (start % 4)}`;
  const result = await fit(file, { ...sample, from, predictors }, model, options, briefFit);
  return result?.logEvidence?.value ?? NaN;
}

function wholeSample(fit: FitFile): Promise<Ranked[]> {
  const rows = (Object.keys(families) as Family[]).flatMap((family) =>
    printedEvidences[family].map(async (printed, i) => ({
      name: nameOf(family, i + 1),
      printed,
      found: await evidenceFrom(fit, '1962-Q1', entryOf(family, i + 1)),
    })),
  );
  return Promise.all(rows);
}

function withPredictors(fit: FitFile): Promise<Ranked[]> {
  const rows = printedPredictors.map(async ({ lags, production = 0, unemployment = 0, printed }) => {
    const used = [
      { column: 'ip_growth', label: 'IP', count: production },
      { column: 'unemployment', label: 'Um', count: unemployment },
    ].filter(({ count }) => count > 0);
    const predictorLags = [`1..${Math.max(1, production, unemployment)}`];
    const columns = used.map(({ column }) => column);
    const reach = Math.max(lags, production, unemployment);
    return {
      name: [nameOf('SB-LSV', lags), ...used.map(({ label, count }) => `${label}(${count})`)].join(' + '),
      printed,
      found: await evidenceFrom(fit, '1976-Q4', entryOf('SB-LSV', lags, { predictorLags }), columns, reach),
    };
  });
  return Promise.all(rows);
}

function standingsFrom({ standings }: Backtest, { from, to = sample.to }: { from: string; to?: string }): Standing[] {
  return standings.find((own) => own.from === from && own.to === to)?.rows ?? [];
}

async function forecastsOf(backtest: BacktestFile) {
  const targeting = printedTargeting.map(({ from }) => ({ from }));
  const run = (origin: string, entries: Entry[], periods: { from: string }[]) =>
    backtest(file, sample, { origin, entries, periods, iterations: backtestIterations });
  const entries = printedForecasts.map(({ family, lags }) => entryOf(family, lags));
  const [contest, informed] = await Promise.all([
    run('1977-Q4', entries, [...subSamples.slice(1), ...targeting.slice(1)]),
    run(
      '1990-Q4',
      [entryOf('SB-LSV', 2, subjective), { model: 'target', options: { value: 0.495 } }],
      targeting.slice(1),
    ),
  ]);
  return contest && informed && { contest, informed };
}

type Forecasts = NonNullable<Awaited<ReturnType<typeof forecastsOf>>>;

const ofFamily = (rows: Ranked[], family: Family) => rows.filter(({ name }) => name.startsWith(`${family}(`));

async function tableOne(fit: FitFile): Promise<Comparison[]> {
  const rows = await wholeSample(fit);
  const others = (Object.keys(families) as Family[]).slice(1);
  return [
    compareLeads(
      `Table 1: lead of SB-LSV over ${others.join('; ')}`,
      others.map((family) => leadOf(ofFamily(rows, 'SB-LSV'), ofFamily(rows, family))),
    ),
    notReproduced(compareRankings('Table 1: order of all 30', rows)),
  ];
}

function tableTwo({ contest }: Forecasts): Comparison[] {
  const scored = (score: 'logScore' | 'rmsfe', period: number): Ranked[] => {
    const sign = score === 'rmsfe' ? -1 : 1;
    return printedForecasts.map((own, i) => ({
      name: nameOf(own.family, own.lags),
      printed: sign * own[score][period],
      found: sign * standingsFrom(contest, subSamples[period])[i][score],
    }));
  };
  const steady: Family[] = ['SB-V', 'AR', 'GARCH'];
  const overSteady = (rows: Ranked[]) =>
    steady.map((family) => leadOf(ofFamily(rows, 'SB-LSV'), ofFamily(rows, family)));
  const spans = subSamples.map(({ from, to = sample.to }) => `${from} to ${to}`);
  const lead = `lead of SB-LSV over ${steady.join('; ')}`;
  return [
    ...spans.map((span, at) => compareLeads(`Table 2, ${span}: ${lead}`, overSteady(scored('logScore', at)))),
    compareLeads(`Table 2, ${spans[0]}: the same in RMSFE`, overSteady(scored('rmsfe', 0)), 2),
    ...spans.map((span, at) =>
      notReproduced(compareRankings(`Table 2, ${span}: order of all 9`, scored('logScore', at))),
    ),
    notReproduced(compareRankings(`Table 2, ${spans[0]}: their order by RMSFE`, scored('rmsfe', 0))),
  ];
}

/** By (20), a backtest's log score is the evidence of the whole sample less that of the rows up to its first origin. */
async function scoresAgainstEvidence(fit: FitFile, { contest }: Forecasts): Promise<Comparison> {
  const standings = standingsFrom(contest, subSamples[0]);
  // KP's priors are scaled to the data at each origin, so its scores add up to no one evidence.
  const checked = printedForecasts
    .map((own, i) => ({ ...own, ...standings[i] }))
    .filter(({ family }) => family !== 'KP');
  const bounds = checked.map(async ({ family, lags, errors }) => {
    const { model, options } = entryOf(family, lags);
    const fits = [sample.to, contest.spec.origin].map((to) => fit(file, { ...sample, to }, model, options, briefFit));
    const [whole, early] = (await Promise.all(fits)).map((result) => result?.logEvidence ?? { value: NaN, se: NaN });
    const error = Math.min(largestScoreError, Math.hypot(whole.se, early.se, errors?.logScore ?? 0));
    return within(whole.value - early.value, 0.01 + monteCarloMargin(error));
  });
  return compareNumbers(
    {
      name: 'Table 2, 1978-Q1 to 2012-Q2: log scores of all but KP',
      printed: printedForecasts
        .flatMap(({ family, logScore }) => (family === 'KP' ? [] : logScore[0].toFixed(1).replace('-', '−')))
        .join(', '),
      basis: 'evidence',
    },
    checked.map(({ logScore }) => logScore),
    await Promise.all(bounds),
    1,
  );
}

async function tablesThreeAndFour(fit: FitFile, { contest, informed }: Forecasts): Promise<Comparison[]> {
  const periods = await Promise.all(
    printedTargeting.map(async ({ from, logScore, rmsfe }) => {
      const [[plain], [told, rule]] = [contest, informed].map((own) => standingsFrom(own, { from }));
      const linear = await Promise.all([1, 2, 3].map((lags) => evidenceFrom(fit, from, entryOf('AR', lags))));
      const bestLinear = Math.max(...linear);
      return {
        plainOverLinear: { printed: logScore.plain - logScore.linear, found: plain.logScore - bestLinear },
        toldOverLinear: { printed: logScore.told - logScore.linear, found: told.logScore - bestLinear },
        toldOverPlain: { printed: logScore.told - logScore.plain, found: told.logScore - plain.logScore },
        toldInRmsfe: { printed: rmsfe.plain - rmsfe.told, found: plain.rmsfe - told.rmsfe },
        ruleInRmsfe: { printed: rmsfe.plain - rmsfe.rule, found: plain.rmsfe - rule.rmsfe },
      };
    }),
  );
  const leads = (which: keyof (typeof periods)[number]) => periods.map((period) => period[which]);
  const dates = printedTargeting.map(({ from }) => from);
  const [three, four] = [`Table 3, from ${dates.slice(1).join(', ')}`, `Table 4, from ${dates.join(', ')}`];
  return [
    compareLeads(`${three}: lead of the 2% rule over SB-LSV in RMSFE`, leads('ruleInRmsfe').slice(1), 2),
    notReproduced(compareLeads(`${three}: lead of SB-LSV over AR`, leads('plainOverLinear').slice(1))),
    compareLeads(`${four}: lead of the subjective model over SB-LSV`, leads('toldOverPlain')),
    compareLeads('Table 4: the same in RMSFE', leads('toldInRmsfe'), 2),
    compareLeads('Table 4: its lead over AR', leads('toldOverLinear')),
  ];
}

async function tableFive(fit: FitFile): Promise<Comparison[]> {
  const rows = await withPredictors(fit);
  const alone = rows.filter(({ name }) => !name.includes('+'));
  const gainFrom = (label: string) => [
    leadOf(
      rows.filter(({ name }) => name.includes(label)),
      alone,
    ),
  ];
  return [
    compareRankings('Table 5: order of all 13', rows),
    compareLeads('Table 5: gain from unemployment', gainFrom('Um')),
    notReproduced(compareLeads('Table 5: gain from industrial production', gainFrom('IP'))),
  ];
}

export const maheuSongRankings: Paper = async (fit, backtest) => {
  const forecasts = await forecastsOf(backtest);
  if (!forecasts) return [];
  return [
    ...(await tableOne(fit)),
    await scoresAgainstEvidence(fit, forecasts),
    ...tableTwo(forecasts),
    ...(await tablesThreeAndFour(fit, forecasts)),
    ...(await tableFive(fit)),
  ];
};
