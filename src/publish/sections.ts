import type { Backtest } from '../analysis/backtest/types.ts';
import type { Comparison } from '../analysis/compare/types.ts';
import type { Scan } from '../analysis/scan/types.ts';
import type { ScenarioForecasts } from '../analysis/scenarios/types.ts';
import { nameOf } from '../analysis/spec/entry-names.ts';
import type { Exhibit } from '../models/exhibit.ts';
import {
  breakCountChart,
  resultExhibitBlock,
  isChart,
  pathCharts,
  seriesChart,
  traceCharts,
  type Block,
} from './blocks.ts';
import { backtestView, comparisonBlocks, standingsBlock } from './contest-blocks.ts';
import { effectSection } from './effect/blocks.ts';
import type { ShownEffect } from './effect/shown-effect.ts';
import { fanChart, forecastDateCharts } from './forecast-blocks.ts';
import type { ExportSize } from './presentation.ts';
import { scanSection } from './scan/blocks.ts';
import { scenariosSection } from './scenarios/blocks.ts';
import type { Caption, ShownResult } from './shown-result.ts';
import { baiPerronAnswer, baiPerronNotes, baiPerronTables } from './tables/bai-perron.ts';
import { breaksTable, outliersTable } from './tables/breaks.ts';
import { evidenceTable, parametersTable } from './tables/diagnostics.ts';
import { forecastTable, scenariosTable } from './tables/forecast.ts';
import { regimesTable } from './tables/regimes.ts';
import { convergenceVerdict } from './text/convergence.ts';
import { describePrior } from './text/prior.ts';

/** Whatever has been found about one series, or about all of a file's. */
export interface Publication {
  caption: Caption;
  /** The data's file, as a command would name it. */
  fileName: string;
  shown?: ShownResult;
  scenarios?: ScenarioForecasts;
  effect?: ShownEffect;
  scan?: Scan;
  backtest?: Backtest;
  comparison?: Comparison;
  exportSize?: ExportSize;
}

export interface Section {
  title: string;
  /** Its answer in words. */
  lead?: string;
  /** Further sentences, to be listed. */
  findings?: string[];
  blocks: Block[];
  /** Those of its blocks that the report's appendix leaves to the summary or to the folder. */
  extras?: Block[];
  warnings?: string[];
  notes?: string[];
}

/** What the user asked for as a follow-up, and a model's tables of its breaks, seasons and forecast. */
const isReported = ({ id, kind, view }: Exhibit) =>
  /^(real-time|sensitivity)/.test(id) ||
  (kind === 'table' && (view === 'breaks' || view === 'forecast' || id.startsWith('season')));

const baiPerronSection = ({ result }: ShownResult): Section => ({
  title: 'Bai–Perron',
  lead: result.baiPerron ? baiPerronAnswer(result.baiPerron) : result.baiPerronRefusal,
  blocks: baiPerronTables(result),
  notes: result.baiPerron && baiPerronNotes(result.baiPerron),
});

function fitSections(shown: ShownResult): Section[] {
  const { result } = shown;
  const section = (title: string, own: (Block | false | undefined)[], lead?: string): Section => {
    const exhibits = result.exhibits.filter(({ view }) => view === title.toLowerCase());
    const [usual, added] = [
      own.flatMap((block) => block || []),
      exhibits.map((exhibit) => resultExhibitBlock(shown, exhibit)),
    ];
    const extras = [...usual.filter(isChart), ...added.filter((_, index) => !isReported(exhibits[index]))];
    return { title, lead, blocks: [...usual, ...added], extras };
  };
  const last = result.forecast.length - 1;
  const verdict = convergenceVerdict(result);
  return [
    section('Breaks', [
      seriesChart(shown),
      ...(result.allowsBreaks ? [breaksTable(result), breakCountChart(shown)] : []),
      result.outliers.length > 0 && outliersTable(result),
    ]),
    baiPerronSection(shown),
    section('Regimes', [regimesTable(result), ...pathCharts(shown)]),
    section('Forecast', [
      fanChart(shown),
      forecastTable(shown),
      ...forecastDateCharts(shown, last),
      scenariosTable(shown, last),
    ]),
    section('Priors', [], result.allowsBreaks ? describePrior(result) : undefined),
    section(
      'Diagnostics',
      [
        Object.keys(result.parameters).length > 0 && parametersTable(result),
        result.logEvidence && evidenceTable(result.logEvidence),
        ...traceCharts(shown),
      ],
      `${verdict.title} ${verdict.detail}`,
    ),
  ];
}

const unfinished = ({ final }: { final: boolean }) =>
  final ? [] : ['This was stopped before its end, so it is incomplete.'];

/** Scores at every horizon and over every period; charts at the first horizon, with those of its winner. */
function backtestSection(backtest: Backtest, caption: Caption): Section {
  const view = backtestView(backtest, caption, backtest.spec.horizons[0]);
  const tables = backtest.standings.map((standings) => {
    const table = standingsBlock(standings);
    return { ...table, help: `${standings.verdict} ${table.help}` };
  });
  const whose = view && `For “${nameOf(backtest.contestants[view.winner])}”.`;
  const own = view
    ?.chartsOf(view.winner)
    .map((chart, index) => (index ? { ...chart, help: `${whose} ${chart.help}` } : chart));
  return {
    title: 'Backtest',
    lead: backtest.headline,
    blocks: [...tables, ...(view?.together ?? []), ...(own ?? [])],
    extras: own,
    warnings: [...unfinished(backtest), ...backtest.warnings],
    notes: backtest.notes,
  };
}

const comparisonSection = (comparison: Comparison, caption: Caption): Section => ({
  title: 'Comparison',
  lead: comparison.headline,
  blocks: comparisonBlocks(comparison, caption),
  warnings: [...unfinished(comparison), ...comparison.warnings],
  notes: comparison.notes,
});

export function sectionsOf({ caption, shown, scenarios, effect, scan, comparison, backtest }: Publication): Section[] {
  return [
    ...(shown ? fitSections(shown) : []),
    ...(scenarios ? [scenariosSection(scenarios, caption, shown?.presentation)] : []),
    ...(effect ? [effectSection(effect, { isSummarised: !shown })] : []),
    ...(scan ? [scanSection(scan, { isSummarised: !shown && !effect })] : []),
    ...(comparison ? [comparisonSection(comparison, caption)] : []),
    ...(backtest ? [backtestSection(backtest, caption)] : []),
  ].filter(({ blocks, lead }) => blocks.length > 0 || lead);
}
