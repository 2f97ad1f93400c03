// A scan's charts and tables, each with its words. The page, the report and the output folder all draw these.
import type { Scan, ScannedSeries } from '../../analysis/scan/types.ts';
import { periodName } from '../../series/date-words.ts';
import { plural } from '../../series/words.ts';
import type { ChartBlock } from '../blocks.ts';
import type { Section } from '../sections.ts';
import { breakMapFigure, commonBreaksFigure } from './figures.ts';
import { reachOf } from './shades.ts';
import {
  commonBreaksTable,
  membersTable,
  recentTable,
  refusalsTable,
  seriesBreaksTable,
  seriesTable,
} from './tables.ts';

/** In pixels: the most that one row takes, and that all of them take. */
const [tallestRow, tallestMap] = [22, 720];

/** For export only, since Plotly does not draw it. `series` are those to show, in order. */
export function breakMapChart(scan: Scan, series: ScannedSeries[] = scan.series): ChartBlock {
  const shown = series.filter(({ status }) => status !== 'refused');
  const reach = reachOf(scan.dates);
  const near = reach > 0 ? `within ${plural(reach, periodName(scan.frequency))} of` : 'at';
  return {
    title: 'When each series broke',
    fileName: 'Map of breaks',
    help: `One row for each series. The stronger the colour, the likelier a break ${near} that date. A break that is more likely than not has its whole 90% window tinted, and a stroke that is fainter if it is less sure.`,
    height: 80 + Math.min(tallestMap, tallestRow * Math.max(3, shown.length)),
    figure: (theme) => breakMapFigure(theme, scan, shown),
  };
}

export const commonBreaksChart = (scan: Scan): ChartBlock => ({
  title: 'The probability of a common break',
  help: 'The chance that several series begin a new regime together at each date.',
  height: 250,
  figure: (theme) => commonBreaksFigure(theme, scan),
});

/** `isSummarised` says that the report's first page has its charts already. */
export function scanSection(scan: Scan, { isSummarised = false } = {}): Section {
  const { headline, findings, final, warnings, notes, series, commonProbability } = scan;
  const isPooled = commonProbability.length > 0;
  const charts = [breakMapChart(scan), ...(isPooled ? [commonBreaksChart(scan)] : [])];
  const [members, refusals] = [membersTable(scan), refusalsTable(scan)].map((table) =>
    table.rows.length ? [table] : [],
  );
  return {
    title: 'Scan',
    lead: headline,
    findings,
    blocks: [
      ...charts,
      ...(isPooled ? [commonBreaksTable(scan)] : []),
      ...members,
      recentTable(scan),
      seriesBreaksTable(scan, series),
      seriesTable(scan, series),
      ...refusals,
    ],
    extras: isSummarised ? charts : [],
    warnings: [...(final ? [] : ['This was stopped before its end, so no common breaks were sought.']), ...warnings],
    notes,
  };
}
