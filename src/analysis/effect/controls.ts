// Which controls help to say what was to be expected. Only the values before the date decide.
import { transform } from '../../import/prepare/transform.ts';
import { logSumExp } from '../../math/special.ts';
import { mean, range, standardDeviation, thinTo } from '../../math/summary.ts';
import { isRefusal } from '../../series/refusal.ts';
import type { Column, Series } from '../../series/series.ts';
import { presentValues } from '../../series/values.ts';
import type { Window } from './plan.ts';
import { indicator } from './screening/regression.ts';
import {
  findFeatures,
  likeliestBend,
  plainOdds,
  Screen,
  seasonsOf,
  standardised,
  type Features,
} from './screening/screen.ts';
import type { EffectSpec } from './types.ts';

export type Standing = 'used' | 'unhelpful' | 'redundant' | 'constant' | 'sparse' | 'copy' | 'lapsed' | 'ignored';

/** A control's values are in the form that tracks the series best, such as their logarithms. */
export interface JudgedControl extends Column {
  standing: Standing;
  /** About the row from which it tracked the series less well or, if it has `lapsed`, not at all. */
  loosenedAt?: number;
}

/** About where the series lately moved apart from the controls in use, and whether it went on doing so. */
interface Parting {
  row: number;
  goesOn: boolean;
}

export interface ControlChoice {
  controls: JudgedControl[];
  /** Whether the series is better explained in logarithms. */
  isLogged: boolean;
  parting?: Parting;
}

const mostRows = 800;
/** A control must have values in this share of the periods, on each side of the date. */
const leastCover = 0.7;
/** The log Bayes factors that a lone control must reach to be used, and to be said to have stopped tracking. */
const [leastGain, lapseGain] = [1, 5];
const rowsPerControl = 6;
/** Logarithms must lead the series' own units by this much in log evidence. */
const logHandicap = 1;

const isPositive = (values: Float64Array) => !values.some((value) => value <= 0);

/** The control as it was read, and as the series was transformed. */
function formsOf(control: Column, series: Series, spec: EffectSpec, isLogged: boolean): Float64Array[] {
  if (isLogged) return [isPositive(control.values) ? control.values.map(Math.log) : control.values];
  const { transform: name = 'none' } = spec.series;
  if (name === 'none') return [control.values];
  try {
    return [transform({ ...series, ...control, notes: [] }, name).values, control.values];
  } catch (error) {
    if (isRefusal(error)) return [control.values];
    throw error;
  }
}

/** Each missing value is the one before it, or at the start the first. */
export function withoutGaps(values: Float64Array): Float64Array {
  let held = values.find(Number.isFinite) ?? 0;
  return values.map((value) => (held = Number.isFinite(value) ? value : held));
}

function flawOf({ values }: Column, before: number[], after: number[]): Standing | undefined {
  const at = (rows: number[]) => presentValues(Float64Array.from(rows, (row) => values[row]));
  if ([before, after].some((rows) => at(rows).length < leastCover * rows.length)) return 'sparse';
  const sorted = at(before).sort();
  const middle = sorted[sorted.length >> 1];
  return sorted.filter((value) => Math.abs(value - middle) > 1e-6 * Math.abs(middle)).length < 3
    ? 'constant'
    : undefined;
}

/** With one more step allowed anywhere, so that a control is not dismissed for one jump of its own. */
const logEvidenceOf = (screen: Screen) => screen.logEvidence + logSumExp([0, ...screen.odds('step')]);

/**
 * Finds where a column's hold on the series weakened. While it holds, its evidence grows with every row, so an early
 * stretch that shows much more than the whole marks a change. It `isOver` if the rest shows nothing.
 */
function looseningFinder(response: Float64Array, rows: number[], time: Float64Array, { columns, steps }: Features) {
  const { length } = rows;
  const features = [time, ...columns, ...steps.map((place) => indicator(length, place))];
  const screenOf = (from: number, to: number, given: Float64Array[]) =>
    Screen.of(response.slice(from, to), rows.slice(from, to)).with(
      given.map((own) => own.slice(from, to)),
      'flat',
    );
  const places = thinTo(range(Math.max(features.length + 8, Math.ceil(length / 3)), length - 5), 12);
  let early: Screen[] | undefined;
  return (column: Float64Array, wholeGain: number) => {
    early ??= places.map((place) => screenOf(0, place, features));
    const gains = early.map((screen, i) => screen.gain([column.slice(0, places[i])]));
    const best = Math.max(...gains);
    if (!(best > Math.max(0, wholeGain) + lapseGain)) return undefined;
    const place = places[gains.indexOf(best)];
    return { row: rows[place], isOver: !(screenOf(place, length, [time]).gain([column.slice(place)]) > leastGain) };
  };
}

/** Forward selection on one scale. The trend, seasons and steps go in first, so that merely sharing them earns nothing. */
function chooseOnScale(series: Series, spec: EffectSpec, before: number[], after: number[], isLogged: boolean) {
  const values = isLogged ? series.values.map(Math.log) : series.values;
  const response = standardised(values, before);
  const time = Float64Array.from(before, (row) => row - before[0]);
  const trending = Screen.of(response, before).with([time], 'flat');
  const seasons = seasonsOf(series, response, before);
  const own = findFeatures(trending, seasons);
  const logJacobian =
    -(before.length - 2) *
    (Math.log(standardDeviation(before.map((row) => values[row]))) +
      (isLogged ? mean(before.map((row) => values[row])) : 0));
  let [screen, score] = [own.screen, trending.logEvidence + own.gain + logJacobian];

  const looseningOf = looseningFinder(response, before, time, own);
  const candidates = series.predictors.map((control) => {
    const forms = formsOf(control, series, spec, isLogged).map((form) => {
      const column = standardised(withoutGaps(form), before);
      return { values: form, column, gain: screen.gain([column]) };
    });
    const { column, gain, values: best } = forms.reduce((most, form) => (form.gain > most.gain ? form : most));
    const judged: JudgedControl = { name: control.name, values: best, standing: 'unhelpful' };
    const isCopy = [1, -1].some((sign) => column.every((value, i) => Math.abs(value - sign * response[i]) < 1e-9));
    judged.standing = flawOf(judged, before, after) ?? (isCopy ? 'copy' : 'unhelpful');
    const loosening = judged.standing === 'unhelpful' ? looseningOf(column, gain) : undefined;
    judged.loosenedAt = loosening?.row;
    if (loosening?.isOver) judged.standing = 'lapsed';
    return { judged, column };
  });

  // The more that are tried, the more one must show, or among twenty some would pass by luck.
  const threshold = leastGain + Math.log(candidates.length || 1);
  const used: Float64Array[] = [];
  const open = candidates.filter(({ judged }) => judged.standing === 'unhelpful');
  while (open.length > 0 && used.length < before.length / rowsPerControl - 1) {
    const base = logEvidenceOf(screen);
    const gains = open.map(({ column }) => logEvidenceOf(screen.with([column], 'unit')) - base);
    const gain = Math.max(...gains);
    if (!(gain > threshold)) break;
    open.forEach(({ judged }, i) => gains[i] > threshold && (judged.standing = 'redundant'));
    const [{ judged, column }] = open.splice(gains.indexOf(gain), 1);
    judged.standing = 'used';
    used.push(column);
    score += gain - threshold;
    screen = screen.with([column], 'flat');
  }

  function parting(): Parting | undefined {
    if (used.length === 0) return undefined;
    const controlled = trending.with(used, 'flat');
    const { steps, columns } = findFeatures(controlled, seasons);
    const lately = Math.ceil((2 * before.length) / 3);
    const unbroken = controlled.with(columns, 'flat');
    const bend = likeliestBend(unbroken, range(lately, before.length - 3));
    if (bend && bend.logOdds > plainOdds + logSumExp([0, ...unbroken.odds('step')]))
      return { row: before[bend.place], goesOn: true };
    const recent = steps.filter((place) => place >= lately);
    if (recent.length > 0) return { row: before[Math.max(...recent)], goesOn: recent.length > 1 };
    const [row] = candidates.flatMap(({ judged }) => (judged.standing === 'used' ? (judged.loosenedAt ?? []) : []));
    return row === undefined ? undefined : { row, goesOn: false };
  }
  return { controls: candidates.map(({ judged }) => judged), isLogged, score, parting };
}

export function chooseControls(series: Series, spec: EffectSpec, { from, to }: Window): ControlChoice {
  const isPresent = (row: number) => !Number.isNaN(series.values[row]);
  const [before, after] = [range(0, from).filter(isPresent).slice(-mostRows), range(from, to).filter(isPresent)];
  const mayLog = (spec.series.transform ?? 'none') === 'none' && isPositive(series.values);
  const raw = chooseOnScale(series, spec, before, after, false);
  const logged = mayLog ? chooseOnScale(series, spec, before, after, true) : undefined;
  const { controls, isLogged, parting } = logged && logged.score > raw.score + logHandicap ? logged : raw;
  return { controls, isLogged, parting: parting() };
}

export const usedControls = ({ controls }: ControlChoice): JudgedControl[] =>
  controls.filter(({ standing }) => standing === 'used');
