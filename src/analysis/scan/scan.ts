import { lowerBound, range, sum } from '../../math/summary.ts';
import { dateLabels, recentLength } from '../../series/calendar.ts';
import type { Panel, PanelSeries } from '../../series/panel.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { requireFinite } from '../run/finite.ts';
import { inBackground, scopedTasks, type Run } from '../run/run.ts';
import type { TaskOutput, TaskRunner } from '../run/tasks.ts';
import type { LoneFit } from './alone.ts';
import type { Movement } from './joint.ts';
import { poolEvidence } from './pool.ts';
import { findingsAlone, spread, type PlacedFit, type Timeline } from './rows.ts';
import { namesInWords, narrateScan } from './sentences.ts';
import type { Scan, ScanInput, ScannedSeries, ScanProgress, ScanSpec } from './types.ts';

/** The separate fits of an earlier scan. Each is used again only for the same values and settings. */
export type RememberedFits = Map<string, { series: Series; outcome: TaskOutput<'fitAlone'> }>;

export interface ScanOptions {
  signal?: AbortSignal;
  onProgress?(progress: ScanProgress): void;
  /** Kept by the caller, so that a stopped scan resumes without refitting. */
  remembered?: RememberedFits;
}

/** Between two snapshots, and more for each series, since a longer table takes longer to draw. */
const [leastPauseMilliseconds, pausePerSeries] = [250, 2];
const fittingShare = 0.85;
const movedTogether = 'It moved at once with others that rise and fall with it, so a break listed here may not last.';

const areSame = (a: Float64Array, b: Float64Array) =>
  a.length === b.length && a.every((value, i) => Object.is(value, b[i]));

/** A scan as far as it has come. */
class ScanState {
  readonly timeline: Timeline;
  readonly rows: ScannedSeries[];
  readonly fits = new Map<number, { fit: PlacedFit; tables: LoneFit['tables']; series: Series }>();
  readonly notes: string[];
  common: Pick<Scan, 'commonProbability' | 'commonBreaks'> = { commonProbability: [], commonBreaks: [] };
  unconfirmed: Movement[] = [];
  chainsAgree = true;
  private readonly frequency: Scan['frequency'];
  private readonly places: Int32Array[];
  private readonly began = performance.now();

  constructor(
    readonly spec: ScanSpec,
    panel: Panel,
  ) {
    const read = panel.series.filter((own) => 'values' in own);
    const times = Float64Array.from(new Set(read.flatMap((own) => [...own.times]))).sort();
    this.frequency = read[0]?.frequency ?? 'none';
    this.timeline = {
      dates: dateLabels({ frequency: this.frequency, times }),
      recent: Math.max(0, times.length - recentLength(this.frequency, times.length)),
    };
    this.notes = [...panel.notes];
    this.places = panel.series.map((own) =>
      Int32Array.from('times' in own ? own.times : [], (time) => lowerBound(times, time)),
    );
    this.rows = panel.series.map((own, i): ScannedSeries => {
      const places = this.places[i];
      const blank = { name: own.name, start: 0, values: [], breakProbability: [], breaks: [], recentProbability: 0 };
      if ('refusal' in own) return { ...blank, status: 'refused', refusal: own.refusal };
      const shown = places.length > 0 && { start: places[0], values: spread(places, own.values, null) };
      return { ...blank, ...(own.units && { units: own.units }), status: 'waiting', ...shown };
    });
  }

  get done(): number {
    return this.rows.filter(({ status }) => status !== 'waiting').length;
  }

  add(i: number, series: Series, outcome: TaskOutput<'fitAlone'>): void {
    if ('refusal' in outcome) {
      this.rows[i] = { ...this.rows[i], status: 'refused', refusal: outcome.refusal };
      return;
    }
    const { tables, ...rest } = outcome;
    const fit = { ...rest, name: series.name, places: this.places[i] };
    const { form, caveat } = fit;
    this.fits.set(i, { fit, tables, series });
    const findings = findingsAlone(fit, this.timeline);
    this.rows[i] = { ...this.rows[i], status: 'fitted', ...findings, form, ...(caveat && { caveat }) };
  }

  snapshot(final: boolean): Scan {
    const { spec, frequency, rows, timeline } = this;
    const { dates } = timeline;
    const recent = rows
      .filter(({ recentProbability }) => recentProbability > 0.5)
      .sort((a, b) => b.recentProbability - a.recentProbability);
    const doubted = rows.filter((_, i) => this.fits.get(i)?.fit.caveat).map(({ name }) => name);
    const warnings = [
      !this.chainsAgree &&
        'The chains of the joint model disagree, so its probabilities are rough. Try another seed, or fewer series.',
      doubted.length > 0 && `The model fits ${namesInWords(doubted)} badly, so take the breaks there with care.`,
    ];
    const facts = {
      spec,
      final,
      frequency,
      dates,
      series: [...rows],
      ...this.common,
      recent: {
        since: dates[timeline.recent] ?? '',
        names: recent.map(({ name }) => name),
        expectedFalse: sum(recent.map(({ recentProbability }) => 1 - recentProbability)),
      },
      expectedFalse: sum(rows.flatMap(({ breaks }) => breaks.map(({ probability }) => 1 - probability))),
      notes: [...this.notes],
      warnings: warnings.filter((warning) => typeof warning === 'string'),
    };
    return { ...narrateScan(facts, this.unconfirmed), ...facts, seconds: (performance.now() - this.began) / 1000 };
  }
}

/** Replaces the separate answers by the joint model's, for the series that can take part in it. */
async function pool(task: Run['task'], state: ScanState, onChain: () => void): Promise<void> {
  const { spec, timeline, rows } = state;
  const fitted = [...state.fits].sort(([a], [b]) => a - b).map(([place, own]) => ({ place, ...own }));
  const onDates = fitted.map(({ fit: { name, places }, series }) => {
    const values = new Float64Array(timeline.dates.length).fill(NaN);
    places.forEach((place, row) => (values[place] = series.values[row]));
    return { name, values };
  });
  const redundant = new Map(await task('findRedundant', { panel: onDates }));
  const pooled = fitted.flatMap(({ place, fit, tables }, i) => {
    if (tables && !redundant.has(i)) return { place, fit, tables };
    const reason = redundant.get(i) ?? 'has too many breaks to pool';
    state.notes.push(`“${fit.name}” ${reason}, so it is judged alone and joins no common break.`);
    return [];
  });
  state.common = { commonProbability: timeline.dates.map(() => 0), commonBreaks: [] };
  if (pooled.length < 2) return;
  const found = await poolEvidence(task, spec, pooled, timeline, onChain);
  pooled.forEach(({ place }, i) => (rows[place] = { ...rows[place], ...found.series[i] }));
  state.common = { commonProbability: found.commonProbability, commonBreaks: found.commonBreaks };
  state.unconfirmed = found.unconfirmed;
  const moved = new Set(found.unconfirmed.flatMap(({ names }) => names));
  rows.forEach((row, i) => {
    if (moved.has(row.name)) rows[i] = { ...row, caveat: row.caveat ?? movedTogether };
  });
  state.chainsAgree = found.chainsAgree;
}

/** Ever fuller scans: the series one by one, and last with their evidence pooled. Like `analyse`, it only hands out tasks. */
export async function* scanPanel(
  runner: TaskRunner,
  input: ScanInput,
  panel: Panel,
  { signal, onProgress, remembered }: ScanOptions = {},
): AsyncGenerator<Scan> {
  const { task, end } = scopedTasks(runner, signal);
  try {
    const spec = await task('planScan', input);
    if (panel.series.length === 0) throw new Refusal('There is no series to scan. Choose at least one.');
    const state = new ScanState(spec, panel);
    const report = (stage: ScanProgress['stage'], fraction: number) =>
      onProgress?.({ stage, done: state.done, fraction });
    const reportFits = () => report('fitting', (fittingShare * state.done) / panel.series.length);
    const keyOf = ({ name, quantity, units, frequency }: PanelSeries) =>
      JSON.stringify([name, quantity, units, frequency, spec.series.transform, spec.model, spec.options, spec.seed]);
    const waiting = panel.series.flatMap((series, i) => {
      if ('refusal' in series) return [];
      const known = remembered?.get(keyOf(series));
      if (!known || !areSame(known.series.values, series.values) || !areSame(known.series.times, series.times))
        return { series, i };
      state.add(i, series, known.outcome);
      return [];
    });
    reportFits();
    yield state.snapshot(false);

    let wake = () => {};
    async function fitInTurn(): Promise<void> {
      for (let next; (next = waiting.shift());) {
        const { series, i } = next;
        const outcome = await task('fitAlone', { spec, series });
        remembered?.set(keyOf(series), { series, outcome });
        state.add(i, series, outcome);
        reportFits();
        wake();
      }
    }
    const fitting = inBackground(Promise.all(range(0, 2 * (runner.size ?? 1)).map(fitInTurn)));
    const pause = leastPauseMilliseconds + pausePerSeries * panel.series.length;
    for (let due = 0; state.done < panel.series.length;) {
      await Promise.race([fitting, new Promise<void>((resolve) => (wake = resolve))]);
      if (performance.now() < due || state.done === panel.series.length) continue;
      yield state.snapshot(false);
      due = performance.now() + pause;
    }
    report('pooling', fittingShare);
    yield state.snapshot(false);

    // How many chains there will be is not known, so each takes the same share of what is left.
    let left = 1 - fittingShare;
    await pool(task, state, () => report('pooling', 1 - (left *= 0.75)));
    report('pooling', 1);
    yield requireFinite(state.snapshot(true));
  } finally {
    end();
  }
}
