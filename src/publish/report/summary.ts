// The report's first page: the answer, the chart, the forecast and the caveat that matters most.
import { whenInBrief, whenInWords } from '../../analysis/findings/wording.ts';
import type { Scan } from '../../analysis/scan/types.ts';
import { modelName } from '../../models/list.ts';
import { percent } from '../../series/words.ts';
import { isChart, seriesChart, type ChartBlock } from '../blocks.ts';
import { counterfactualChart, gapChart } from '../effect/blocks.ts';
import type { ShownEffect } from '../effect/shown-effect.ts';
import { fanChart } from '../forecast-blocks.ts';
import { markup, type Content } from '../formats/markup.ts';
import { breakMapChart, commonBreaksChart } from '../scan/blocks.ts';
import type { Publication, Section } from '../sections.ts';
import { forecastStatement, narrationOf, type Caption, type ShownResult } from '../shown-result.ts';
import { chartPicture } from '../svg/chart.ts';

/** In characters. Only a user's own words run longer, and the appendix has those in full. */
const longest = { title: 180, source: 200, answer: 480, paragraph: 800 };

function clipped(text: string, length: number): string {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

const chartWidth = 740;

const chartMarkup = (chart: ChartBlock, height: number) =>
  chartPicture(chart, undefined, undefined, { width: chartWidth, height }).svg;

/** From this probability on, a break's doubt is not the first thing to say. */
const nearlySure = 0.9;

/** Every reason for doubt, the gravest first. */
export function cautionsOf(shown: ShownResult): string[] {
  const { final, caveat, warnings, sampling } = shown.result;
  const misfits = narrationOf(shown).findings.flatMap(({ kind, text }) => (kind === 'caution' ? text : []));
  return [
    ...(final ? [] : ['The analysis had not finished, so these figures are provisional.']),
    ...(final && sampling?.converged === false
      ? [
          'The computation stopped before it had settled. Treat the dates and probabilities as rough until it has been run for longer.',
        ]
      : []),
    ...(caveat ? [...misfits, ...warnings] : [...warnings, ...misfits]),
  ];
}

/** What limits an answer that has passed its checks. */
function standingCaveat({ result }: ShownResult): string {
  const { breaks, allowsBreaks } = result;
  if (!allowsBreaks) return 'This model looks for no breaks. If the series has had one, the forecast may mislead.';
  const found = breaks.filter(({ imposed }) => !imposed);
  const [weakest] = found.toSorted((one, other) => one.probability - other.probability);
  if (weakest?.probability < nearlySure)
    return `The break around ${whenInWords(weakest.date, result)} is only ${percent(weakest.probability)} likely, so do not rest a decision on it alone.`;
  if (breaks.length === 0) return 'A small or very recent change may not show yet. Look again as more data come in.';
  if (found.length < breaks.length) return 'A break that is marked as set was assumed, and not found in the data.';
  return 'A break says when the series changed, and not why. The forecast knows only what is in these data.';
}

function caveatMarkup([gravest, ...others]: string[]): Content {
  const more =
    others.length > 0 && ` The appendix has ${others.length} more ${others.length > 1 ? 'warnings' : 'warning'}.`;
  return markup`<div class="caveat"><h2>Keep in mind</h2><p>${clipped(gravest, longest.paragraph)}${more}</p></div>\n`;
}

const answerMarkup = (answer: string) =>
  markup`<p class="answer${answer.length > longest.answer / 2 && ' long'}">${clipped(answer, longest.answer)}</p>\n`;

function fitMarkup(shown: ShownResult): Content {
  const { headline } = narrationOf(shown);
  const forecast = forecastStatement(shown);
  const cautions = cautionsOf(shown);
  return [
    answerMarkup(headline),
    chartMarkup(seriesChart(shown), 400),
    markup`<h2>What comes next</h2><p>${clipped(forecast, longest.paragraph)}</p>\n`,
    chartMarkup(fanChart(shown), 255),
    caveatMarkup(cautions.length > 0 ? cautions : [standingCaveat(shown)]),
  ];
}

function effectMarkup(shown: ShownEffect): Content {
  const { headline, assumption, warnings } = shown.effect;
  const gap = gapChart(shown);
  return [
    answerMarkup(headline),
    chartMarkup(counterfactualChart(shown), 380),
    markup`<h2>${gap.title}</h2><p class="help">${gap.help}</p>\n`,
    chartMarkup(gap, 255),
    caveatMarkup(warnings.length > 0 ? warnings : [assumption]),
  ];
}

const scanCaveat =
  'Among many series some breaks are false alarms, and the appendix says how many to expect. A common break says that series changed together, and not why.';

function scanMarkup(scan: Scan, { warnings = [] }: Section): Content {
  const charts = [breakMapChart(scan), ...(scan.commonProbability.length > 0 ? [commonBreaksChart(scan)] : [])];
  return [
    answerMarkup(scan.headline),
    charts.map((chart, index) => [
      markup`<h2>${chart.title}</h2><p class="help">${chart.help}</p>\n`,
      chartMarkup(chart, index ? 210 : Math.min(chart.height + 30, 620)),
    ]),
    caveatMarkup(warnings.length > 0 ? warnings : [scanCaveat]),
  ];
}

function contestMarkup({ lead = '', blocks, warnings = [] }: Section): Content {
  const chart = blocks.find(isChart);
  return [
    answerMarkup(lead),
    chart && [
      markup`<h2>${clipped(chart.title, longest.title)}</h2><p class="help">${clipped(chart.help, longest.paragraph)}</p>`,
      chartMarkup(chart, 400),
    ],
    warnings.length > 0 && caveatMarkup(warnings),
  ];
}

export const sourceLine = ({ origin }: Caption): string => `Source: ${origin.replace(/\.$/, '')}.`;

/** Whether the summary gives only the start of the title or the source. */
export const isClipped = (caption: Caption): boolean =>
  caption.title.length > longest.title || sourceLine(caption).length > longest.source;

/** Without a fit it gives the effect or the scan, or else the answer of the first section, which is a comparison or a backtest. */
export function summaryMarkup({ caption, shown, effect, scan }: Publication, [first]: Section[]): Content {
  const { title } = caption;
  const result = shown?.result ?? effect?.effect ?? scan;
  const ofFirst = () => first && (scan ? scanMarkup(scan, first) : contestMarkup(first));
  const [from, to] = result ? [0, result.dates.length - 1].map((row) => whenInBrief(result.dates[row], result)) : [];
  const scope = result && ` From ${from} to ${to}. Model: ${modelName(result.spec.model)}.`;
  return markup`<section class="summary" aria-label="Summary">
<h1${title.length > longest.title / 3 && markup` class="long"`}>${clipped(title, longest.title)}</h1>
<p class="help">${clipped(sourceLine(caption), longest.source)}${scope}</p>
${shown ? fitMarkup(shown) : effect ? effectMarkup(effect) : ofFirst()}</section>\n`;
}
