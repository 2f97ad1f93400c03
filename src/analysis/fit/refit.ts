import { sum } from '../../math/summary.ts';
import type { OptionValues } from '../../models/options/options.ts';
import { dateLabels } from '../../series/calendar.ts';
import { isRefusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { requireFinite } from '../run/finite.ts';
import { buildFit } from '../run/job.ts';
import { quickPosterior, type Effort } from '../run/quick-posterior.ts';
import type { Spec } from '../spec/spec.ts';
import { findModel } from '../spec/validate.ts';
import { chanceOfBreak, locateBreaks, type Span } from '../summary/break-windows.ts';

export interface RefitRequest extends Effort {
  spec: Spec;
  series: Series;
  /** Use only this many of the first rows. */
  length?: number;
  /** In the series' rows. */
  spans: Span[];
}

export type Refit =
  | { refusal: string }
  | {
      /** Of a break in each span. */
      chances: number[];
      meanBreakCount: number;
      breakDates: string[];
      /** Whether the chains agreed. */
      agreed: boolean;
    };

/** A whole fit in one task, reduced to what it says about breaks. Too few rows are an answer here, not an error. */
export async function refit(request: RefitRequest): Promise<Refit> {
  try {
    const fit = await buildFit(request.spec, request.series, {
      from: 0,
      to: request.length ?? request.series.values.length,
    });
    const { firstRow, rows } = fit.frame;
    const { posterior, agreeOn } = quickPosterior(fit, request.spec.seed, request, 0);
    const { dating } = posterior;
    const labels = dateLabels(request.series);
    return requireFinite({
      chances: request.spans.map(({ from, to }) =>
        chanceOfBreak(dating.segments, { from: from - firstRow, to: Math.min(rows, to - firstRow) }),
      ),
      meanBreakCount: sum(dating.breakProbability),
      breakDates: locateBreaks(dating).map(({ row }) => labels[firstRow + row]),
      // The sum of the break rows moves with both their number and their dates.
      agreed: agreeOn(({ starts }) => sum(starts)),
    });
  } catch (error) {
    if (isRefusal(error)) return { refusal: error.message };
    throw error;
  }
}

/** The options under a looser prior and then a tighter one, each with its changes in words. None without such a prior. */
export async function priorChanges({
  spec,
  chosen,
  rows,
}: {
  spec: Spec;
  chosen: Record<string, number>;
  rows: number;
}) {
  const model = findModel(spec.model);
  const varied = model.vary?.(spec.options, chosen, rows);
  return ((varied ? [varied.looser, varied.tighter] : []) as OptionValues[]).map((change) => ({
    options: { ...spec.options, ...change },
    settings: Object.entries(change)
      .filter(([name, value]) => value !== (spec.options[name] ?? chosen[name] ?? null))
      .map(
        ([name, value]) =>
          `${model.options[name].label}: ${typeof value === 'number' ? Number(value.toPrecision(3)) : 'empty'}`,
      ),
  }));
}
