// The scenarios' sentence, chart and tables. The Forecast tab, the report and the output folder all show these.
import type { Interval } from '../../analysis/findings/forecast.ts';
import { amountsInWords, atDate, whenInWords } from '../../analysis/findings/wording.ts';
import type { History, ScenarioForecasts, ScenarioStep } from '../../analysis/scenarios/types.ts';
import { shortDate } from '../../series/date-words.ts';
import { listInWords } from '../../series/words.ts';
import type { ChartBlock } from '../blocks.ts';
import type { ChartTheme, Figure, Trace } from '../charts/figure.ts';
import { panelLayout } from '../charts/layout.ts';
import { nthColour } from '../charts/palette.ts';
import { timeAxis } from '../charts/time-axis.ts';
import { band, line } from '../charts/traces.ts';
import { withNotes } from '../figures/notes.ts';
import { observedTrace } from '../figures/series.ts';
import type { Presentation } from '../presentation.ts';
import type { Section } from '../sections.ts';
import { wordingFor, type Caption } from '../shown-result.ts';
import { emptyCell, labelColumn, numberColumn, proseColumn, type TableData } from '../tables/table-data.ts';
import { formatCount, numberStyle } from '../text/numbers.ts';
import { describeScenario } from './words.ts';

interface Curve {
  name: string;
  /** Its place among the scenarios, which fixes its colour whether or not another is refused. */
  place: number;
  assumes: string;
  steps: ScenarioStep[];
}

/** The forecasts in the units and at the interval that the user chose. The baseline is the first curve. */
interface View extends History {
  found: ScenarioForecasts;
  caption: Caption;
  presentation: Presentation;
  interval: Interval;
  isOriginal: boolean;
  isCounts: boolean;
  curves: Curve[];
  format(value: number): string;
}

const endsOf = (step: ScenarioStep, interval: Interval) =>
  interval === 90 ? [step.lower, step.upper] : [step[`lower${interval}`], step[`upper${interval}`]];

function viewOf(found: ScenarioForecasts, caption: Caption, presentation: Presentation): View {
  const { outcomes, baseline } = found;
  const hasOriginal = outcomes.every(({ forecast, original }) => original || !forecast);
  const original = presentation.originalUnits && hasOriginal ? found.originalHistory : undefined;
  const units = original ? 'original' : 'forecast';
  const curves = [
    { name: 'Baseline', place: -1, assumes: 'The fit’s own forecast.', steps: baseline[units] ?? [] },
    ...outcomes.flatMap(({ scenario, [units]: steps }, place) =>
      steps ? [{ name: scenario.name, place, assumes: describeScenario(scenario, found), steps }] : [],
    ),
  ];
  const [{ lower, upper }] = curves[0].steps;
  const isCounts = found.isCounts && !original;
  // Less history than the fan has, to leave the lines room to part.
  const history = Math.max(12, found.spec.horizon);
  const [dates, values] = [(original ?? found).dates.slice(-history), (original ?? found).values.slice(-history)];
  return {
    ...{ found, presentation, dates, values, isCounts, curves },
    isOriginal: Boolean(original),
    caption: (original && caption.original) ?? caption,
    interval: presentation.interval ?? 90,
    format: isCounts ? formatCount : numberStyle([lower, upper]).format,
  };
}

function scenariosFigure(theme: ChartTheme, view: View): Figure {
  const { found, curves, dates, values, interval, isCounts } = view;
  const all = [...dates, ...curves[0].steps.map(({ date }) => date)];
  const time = timeAxis(theme, all, found.frequency === 'none' ? 'Row' : undefined);
  const start = isCounts ? null : values[values.length - 1];
  const format = isCounts ? ',d' : numberStyle(curves[0].steps.flatMap(({ lower, upper }) => [lower, upper])).d3;
  const drawn = curves.map(({ name, place, steps }) => {
    const colour = place < 0 ? theme.palette.ink : nthColour(theme.palette, place);
    const mark = { name, colour, format, x: time.x.slice(dates.length - 1) };
    const [lower, upper] = [0, 1].map((end) => [start, ...steps.map((step) => endsOf(step, interval)[end])]);
    const edges = band({ ...mark, name: `${name}, ${interval}%` }, lower, upper, place < 0 ? 0.1 : 0);
    const dotted = (edge: Trace): Trace => ({
      ...edge,
      showlegend: false,
      line: { ...edge.line, dash: 'dot', width: 1 },
    });
    return {
      edges: place < 0 ? edges : edges.map(dotted),
      // The colours come round again after four.
      median: line(mark, [start, ...steps.map(({ median }) => median)], place < 4 ? {} : { dash: 'dash' }),
    };
  });
  const data = [
    ...drawn.flatMap(({ edges }) => edges),
    ...drawn.map(({ median }) => median),
    observedTrace(theme, view, time.x.slice(0, dates.length)),
  ];
  const legendranks = data.map((trace, legendrank) => ({ ...trace, legendrank }));
  return withNotes(
    { data: legendranks, layout: panelLayout(theme, time.axis, view.caption.units) },
    theme,
    time,
    view.presentation,
  );
}

const scenariosChart = (view: View): ChartBlock => ({
  title: 'Your scenarios',
  help: `Each line is a median, if its scenario’s assumptions hold. Dots in its colour mark its ${view.interval}% interval, and the baseline’s is shaded.`,
  height: 340,
  figure: (theme) => scenariosFigure(theme, view),
});

const rangeOf = (step: ScenarioStep, { interval, format }: View) => endsOf(step, interval).map(format).join(' to ');
const endNames = ({ interval }: View) => [`${50 - interval / 2}%`, `${50 + interval / 2}%`];

function lastDateTable(view: View): TableData {
  const { curves, interval, format } = view;
  const ends = curves.map((curve) => ({ ...curve, step: curve.steps[curve.steps.length - 1] }));
  const { date, median } = ends[0].step;
  const signed = (gap: number) => (gap > 0 && /[1-9]/.test(format(gap)) ? '+' : '') + format(gap);
  return {
    title: 'Your scenarios compared',
    help: `The forecasts for ${whenInWords(date, view.found)}. The assumptions are yours: nothing here says how likely they are.`,
    columns: [
      proseColumn('Scenario'),
      ...['Median', `${interval}% interval`, 'Against the baseline'].map(numberColumn),
      proseColumn('Assumptions'),
    ],
    rows: ends.map(({ name, place, assumes, step }) => [
      ...[name, format(step.median), rangeOf(step, view)],
      ...[place < 0 ? emptyCell : signed(step.median - median), assumes],
    ]),
    csvData: () => ({
      header: ['Scenario', 'Date', 'Median', ...endNames(view), 'Against the baseline', 'Assumptions'],
      rows: ends.map(({ name, assumes, step }) => [
        name,
        date,
        step.median,
        ...endsOf(step, interval),
        step.median - median,
        assumes,
      ]),
    }),
  };
}

function byDateTable(view: View): TableData {
  const { curves, interval, format } = view;
  return {
    title: 'Your scenarios by date',
    help: `Each median, with its ${interval}% interval.`,
    columns: [labelColumn('Date'), ...curves.map(({ name }) => numberColumn(name))],
    rows: curves[0].steps.map(({ date }, index) => [
      shortDate(date),
      ...curves.map(({ steps }) => ({ text: format(steps[index].median), detail: rangeOf(steps[index], view) })),
    ]),
    csvData: () => ({
      header: ['Scenario', 'Date', 'Median', ...endNames(view)],
      rows: curves.flatMap(({ name, steps }) =>
        steps.map((step) => [name, step.date, step.median, ...endsOf(step, interval)]),
      ),
    }),
  };
}

function leadOf({ found, caption, curves, isOriginal }: View): string {
  const ends = curves.map(({ steps }) => steps[steps.length - 1]);
  const { date, lower, upper } = ends[0];
  const spec = isOriginal ? { ...found.spec, series: {} } : found.spec;
  const wording = wordingFor({ result: { ...found, spec }, caption });
  // Only the last of them has the units' words, and the baseline is told first.
  const [own, ...others] = amountsInWords(ends.map(({ median }) => median).reverse(), upper - lower, wording).reverse();
  const assumed = others.map((amount, index) => `${amount} assuming “${curves[index + 1].name}”`);
  const passed = found.outcomes.flatMap(({ scenario: { name, oneOff }, forecast }) =>
    forecast && oneOff && oneOff.date !== date
      ? `The one-off effect of “${name}” comes earlier, ${atDate(oneOff.date, wording)}.`
      : [],
  );
  return [
    `The baseline forecast for ${whenInWords(date, wording)} is ${own}. It would be ${listInWords(assumed)}.`,
    ...passed,
  ].join(' ');
}

/** It has no blocks where every scenario was refused. */
export function scenariosSection(found: ScenarioForecasts, caption: Caption, presentation: Presentation = {}): Section {
  const view = viewOf(found, caption, presentation);
  const { outcomes } = found;
  const isAnswered = view.curves.length > 1;
  const lacksOriginal = presentation.originalUnits && found.originalHistory && !view.isOriginal;
  const named = (part: 'notes' | 'warnings') =>
    outcomes.flatMap((outcome) => outcome[part].map((text) => `“${outcome.scenario.name}”: ${text}`));
  return {
    title: 'Scenarios',
    lead: isAnswered ? leadOf(view) : 'No scenario could be forecast.',
    blocks: isAnswered ? [scenariosChart(view), lastDateTable(view), byDateTable(view)] : [],
    warnings: [
      ...outcomes.flatMap(({ scenario, refusal }) =>
        refusal ? `“${scenario.name}” was not forecast. ${refusal}` : [],
      ),
      ...named('warnings'),
    ],
    notes: [
      ...(lacksOriginal
        ? ['The scenarios are in the transformed units, since one of them moves the transformed forecast.']
        : []),
      ...found.notes.map((note) => `Baseline: ${note}`),
      ...named('notes'),
    ],
  };
}
