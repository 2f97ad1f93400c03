// One series fitted by itself, with no forecast and no charts.
import { streams } from '../../inference/chains/schedule.ts';
import { createRandom } from '../../math/random.ts';
import { thinTo } from '../../math/summary.ts';
import { structuralOptionsOf } from '../../models/auto/build.ts';
import type { AutoOptions } from '../../models/auto/model.ts';
import type { Change, Quantity } from '../../models/fit.ts';
import { fitStructural } from '../../models/structural/build.ts';
import type { StructuralOptions } from '../../models/structural/model.ts';
import { clean, tabulate, type CleanedSeries, type SegmentTables } from '../../models/structural/tabulate.ts';
import { dateLabels } from '../../series/calendar.ts';
import type { PanelSeries } from '../../series/panel.ts';
import { requireVariation } from '../../series/values.ts';
import { listInWords } from '../../series/words.ts';
import { checkResiduals } from '../findings/caveats.ts';
import { capitalised, wordingOf, type Wording } from '../findings/wording.ts';
import { engineOf } from '../run/job.ts';
import { completeSpec } from '../spec/validate.ts';
import { locateBreaks, type LocatedBreak } from '../summary/break-windows.ts';
import { measureDraws } from '../summary/paths.ts';
import { describeRegimes } from '../summary/regime-figures.ts';
import type { ScanSpec } from './types.ts';

/** What is kept of a series' own fit. Rows are the series' own. */
export interface LoneFit {
  breakProbability: number[];
  breaks: (LocatedBreak & { changes: Change[] })[];
  /** By row, the probability of a break there or later. */
  laterProbability: Float32Array;
  form: string;
  caveat?: string;
  quantities: Quantity[];
  wanders: boolean;
  wording: Wording;
  cleaned: CleanedSeries;
  tables?: SegmentTables;
}

const [drawCount, drawsMeasured] = [1000, 300];

export function fitAlone(spec: ScanSpec, named: PanelSeries): LoneFit {
  requireVariation(named);
  // Bounds and units are read from a name, so a mere label gives way to what was measured.
  const series = { ...named, name: named.quantity ?? named.name, predictors: [] };
  const { model, options, seed } = spec;
  const given = model === 'auto' ? structuralOptionsOf(options as AutoOptions) : (options as StructuralOptions);
  // A scan has no forecast, so what is known of the future plays no part.
  const { fit, leading, members, sample } = fitStructural(
    series,
    { ...given, announcedBreaks: [] },
    { horizon: 1, rowOf: () => 0 },
  );
  const { frame } = fit;
  const posterior = engineOf(fit, 'exact').solve(drawCount, createRandom(seed, streams.exact));
  const { breakProbability, segments } = posterior.dating;
  const located = locateBreaks(posterior.dating);
  const edges = [0, ...located.map(({ row }) => row), frame.rows];
  const spans = located.length ? edges.slice(1).map((to, i) => ({ from: edges[i], to })) : [];
  const measured = located.length ? measureDraws(frame, thinTo(posterior.draws, drawsMeasured)) : [];
  const changes = located.length ? describeRegimes(frame, spans, measured).changes : [];
  const laterProbability = new Float32Array(frame.rows);
  segments.starts.forEach((start, i) => {
    if (start > 0 && segments.ends[i] === frame.rows) laterProbability[start] += segments.weights[i];
  });
  for (let row = frame.rows - 2; row >= 0; row--) laterProbability[row] += laterProbability[row + 1];
  const { caveat } = checkResiduals(fit, posterior, series, dateLabels(series));
  return {
    breakProbability,
    breaks: located.map((found, i) => ({ ...found, changes: changes[i] })),
    laterProbability,
    form: capitalised(listInWords(leading.features)),
    ...(caveat && { caveat: `Its breaks are unreliable, because ${caveat.reason}. ${caveat.remedy}` }),
    quantities: frame.quantities,
    wanders: Boolean(frame.wanders),
    wording: wordingOf({ ...series, spec: completeSpec({ series: spec.series }) }),
    cleaned: clean(members, sample),
    tables: tabulate(members, sample, breakProbability),
  };
}
