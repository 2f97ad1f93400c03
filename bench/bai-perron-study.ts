import { baiPerron } from '../src/analysis/classical/bai-perron.ts';
import { completeSpec } from '../src/analysis/spec/validate.ts';
import { createRandom } from '../src/math/random.ts';
import { mean, range } from '../src/math/summary.ts';
import { numbered, timed } from './measure.ts';

const replications = 400;

function onNoise(seed: number, rows: number, persistence: number, options: object, setting: true | 'robust') {
  const random = createRandom(seed);
  let value = 0;
  const series = numbered(range(0, rows).map(() => (value = persistence * value + random.normal())));
  const spec = completeSpec({ model: 'maheu-song', options, baiPerron: setting });
  const found = baiPerron({ spec, series, isCounts: false, breaks: [], allowsBreaks: false });
  if (!found.baiPerron) throw new Error(found.baiPerronRefusal);
  return found.baiPerron;
}

/** How often Bai–Perron sees a break where there is none, and how long it takes at its limits. */
export async function studyBaiPerron(): Promise<void> {
  const share = (flags: boolean[]) => `${(100 * mean(flags.map(Number))).toFixed(1)}%`;
  const designs = [
    [200, 0, { lags: 0 }],
    [200, 0.5, { lags: 0 }],
    [200, 0.5, { lags: 1 }],
    [200, 0, { lags: 0, trend: true }],
    [800, 0.5, { lags: 0 }],
    [1400, 0.5, { lags: 1 }],
  ] as const;
  for (const [rows, persistence, options] of designs) {
    const [plain, robust] = ([true, 'robust'] as const).map((setting) =>
      range(0, replications).map((seed) => onNoise(seed, rows, persistence, options, setting)),
    );
    const rejected = [plain, robust].map((all) => share(all.map(({ supF }) => supF !== null && supF.pValue < 0.05)));
    console.log(
      `${rows} rows, persistence ${persistence}, ${JSON.stringify(options)}: BIC ${share(plain.map(({ breaks }) => breaks.length > 0))}, sup-F ${rejected[0]}, robust ${rejected[1]}`,
    );
  }
  for (const [rows, lags, setting] of [
    [1000, 1, true],
    [20_000, 1, true],
    [6000, 0, 'robust'],
    [270, 23, 'robust'],
  ] as const) {
    const { seconds } = await timed(() => onNoise(1, rows, 0, { lags }, setting));
    console.log(
      `${rows} rows, ${lags} lags, ${setting === true ? 'ordinary' : setting} errors: ${seconds.toFixed(2)} s`,
    );
  }
}
