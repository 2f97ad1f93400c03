import { finalOf } from '../src/analysis/run/run.ts';
import type { TaskRunner } from '../src/analysis/run/tasks.ts';
import { scanPanel } from '../src/analysis/scan/scan.ts';
import type { Scan } from '../src/analysis/scan/types.ts';
import { createRandom } from '../src/math/random.ts';
import { range, sum } from '../src/math/summary.ts';
import { drawPanel, type DrawnPanel, type PanelDesign } from '../src/testing/panel-kinds.ts';
import type { StudyScope } from './auto-study.ts';
import { withPool } from './measure.ts';

const weak = { share: 0.6, shift: 0.7 };

/** Each with its share of the replications. The first three have a target. */
const panelKinds: [name: string, share: number, design: PanelDesign][] = [
  ['None: independent', 1, {}],
  ['None: correlated at 0.3', 1, { correlation: 0.3 }],
  ['None: correlated at 0.7', 1, { correlation: 0.7 }],
  ['None: correlated at 0.1', 0.1, { correlation: 0.1 }],
  ['None: a slow factor', 0.3, { correlation: 0.3, persistence: 0.9 }],
  ['None: a random-walk factor', 0.3, { correlation: 0.3, persistence: 1 }],
  ['None: two clusters', 0.1, { correlation: 0.7, clusters: 2 }],
  ['None: negative loadings', 0.1, { correlation: 0.7, hasNegativeLoadings: true }],
  ['None: a shared season', 0.1, { shared: 'season' }],
  ['None: a shared trend', 0.1, { shared: 'trend' }],
  ['None: a shared outlier', 0.1, { shared: 'outlier' }],
  ['None: a total beside its parts', 0.1, { extra: 'total', count: [3, 6] }],
  ['None: duplicates', 0.1, { extra: 'duplicate', count: [3, 6] }],
  ['None: 2 or 3 series, correlated', 0.3, { count: [2, 3], correlation: 0.7 }],
  ['None: 200 series, correlated at 0.1', 0.01, { count: [200, 200], correlation: 0.1 }],
  ['None: ragged ends, correlated', 0.1, { isRagged: true, correlation: 0.3 }],
  ['None: no break at all', 0.1, { ownChance: 0, count: [12, 12] }],
  ['Common: shifts of 0.7', 0.15, { common: weak }],
  [
    'Common: shifts of 0.6 in 24 series',
    0.1,
    { count: [24, 24], rows: [120, 120], common: { share: 0.5, shift: 0.6 } },
  ],
  ['Common: shifts of 1', 0.15, { common: { ...weak, shift: 1 } }],
  [
    'Common: shifts of 1, correlated at 0.3',
    0.15,
    { correlation: 0.3, common: { ...weak, shift: 1, isAligned: true } },
  ],
  [
    'Common: shifts of 2, a slow factor',
    0.15,
    { correlation: 0.3, persistence: 0.9, common: { ...weak, shift: 2, isAligned: true } },
  ],
  ['Common: volatility falls by 40%', 0.15, { common: { share: 0.6, swing: 0.6 } }],
  ['Common: shifts of 1, ragged ends', 0.15, { isRagged: true, common: { ...weak, shift: 1 } }],
];

/** In rows. A break that is dated further than this from the truth, with a window that misses it too, is false. */
const nearness = 5;

/** `alone` is the scan as it stood before pooling. */
function judge({ breaks, common }: DrawnPanel, alone: Scan, pooled: Scan) {
  const place = (date: string) => pooled.dates.indexOf(date);
  const hits = ({ date, from, to }: { date: string; from: string; to: string }, row = NaN) =>
    Math.abs(place(date) - row) <= nearness || (place(from) <= row && row <= place(to));
  const found = pooled.commonBreaks.find((own) => hits(own, common?.row));
  const membersSeenIn = ({ series }: Scan) =>
    series.filter((own) => common?.members.includes(own.name) && own.breaks.some((each) => hits(each, common.row)));
  const falseIn = ({ series }: Scan) =>
    sum(series.map((own, i) => own.breaks.filter((each) => !breaks[i].some((row) => hits(each, row))).length));
  const recent = pooled.series.flatMap(({ name }, i) => (pooled.recent.names.includes(name) ? [breaks[i]] : []));
  return {
    panels: 1,
    falseCommon: Number(pooled.commonBreaks.some((own) => own !== found)),
    found: Number(Boolean(found)),
    foundAlone: Number(2 * membersSeenIn(alone).length >= (common?.members.length ?? Infinity)),
    members: common?.members.length ?? 0,
    membersFound: membersSeenIn(pooled).length,
    membersFoundAlone: membersSeenIn(alone).length,
    listed: sum(pooled.series.map((own) => own.breaks.length)),
    wrong: falseIn(pooled),
    wrongAlone: falseIn(alone),
    expected: pooled.expectedFalse,
    recent: recent.length,
    recentWrong: recent.filter((rows) => rows.every((row) => row < place(pooled.recent.since))).length,
    recentExpected: pooled.recent.expectedFalse,
    disagreed: Number(pooled.warnings.some((warning) => warning.includes('chains'))),
  };
}

type Tally = ReturnType<typeof judge>;

const totalOf = (tallies: Tally[]) =>
  Object.fromEntries(
    Object.keys(tallies[0]).map((key) => [key, sum(tallies.map((own) => own[key as keyof Tally]))]),
  ) as Tally;

const alarmsInWords = (total: Tally) =>
  `${total.listed} breaks listed, ${total.wrong} false (${total.expected.toFixed(1)} expected; ${total.wrongAlone} by separate fits); ` +
  `${total.recent} recent, ${total.recentWrong} false (${total.recentExpected.toFixed(1)} expected); chains disagreed in ${total.disagreed}`;

async function tryPanel(runner: TaskRunner, drawn: DrawnPanel): Promise<Tally> {
  let alone: Scan | undefined;
  async function* watched() {
    for await (const scan of scanPanel(runner, {}, drawn.panel)) yield scan.final ? scan : (alone = scan);
  }
  const pooled = await finalOf(watched());
  return judge(drawn, alone ?? pooled, pooled);
}

async function studyScansOn(runner: TaskRunner, { kinds, replications }: StudyScope, seed: number): Promise<void> {
  const totals: Tally[] = [];
  for (const [index, [name, share, design]] of panelKinds.entries()) {
    if (!kinds.test(name)) continue;
    const panels = range(0, Math.ceil(share * replications)).map((i) =>
      drawPanel(design, createRandom(seed, index, i)),
    );
    const total = totalOf(await Promise.all(panels.map((drawn) => tryPanel(runner, drawn))));
    totals.push(total);
    const verdict = share === 1 ? `  target ≤ 5%: ${total.falseCommon <= 0.05 * total.panels ? 'met' : 'MISSED'}` : '';
    console.log(`  ${name}: a false common break in ${total.falseCommon} of ${total.panels}${verdict}`);
    if (design.common) {
      console.log(
        `    found in ${total.found}, and by half its members' separate fits in ${total.foundAlone}; of ${total.members} members' breaks, ${total.membersFound} and ${total.membersFoundAlone}`,
      );
    }
    console.log(`    ${alarmsInWords(total)}`);
  }
  if (totals.length > 1) console.log(`  In all: ${alarmsInWords(totalOf(totals))}`);
}

export const studyScans = (scope: StudyScope, seed: number): Promise<void> =>
  withPool((pool) => studyScansOn(pool, scope, seed));
