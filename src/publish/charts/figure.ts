import type { Layout, PlotData } from 'plotly.js';
import type { Flag } from './flags.ts';
import type { LegendEntry } from './legend.ts';
import type { Palette } from './palette.ts';
import type { RowMap } from './row-map.ts';
import type { Position } from './time-axis.ts';

export interface Trace extends Partial<PlotData> {
  /** Its heading among the chart's data where that is not its name, or null to leave it out. Plotly ignores it. */
  column?: string | null;
  /** Its values among the chart's data, where some of them are not drawn. */
  columnValues?: number[];
}

export interface Figure {
  data: Trace[];
  layout: Partial<Layout>;
  /** Entries of the key for what is drawn as shapes. */
  key?: LegendEntry[];
  /** Labels of dates, the most important first. `viewOf` finds their places. */
  flags?: Flag[];
  /** Drawn in place of curves. */
  rowMap?: RowMap;
  /** A place that a zoom must not hide. */
  marked?: Position;
}

/** What a figure needs to know of the page. */
export interface ChartTheme {
  palette: Palette;
  width: number;
  /** The date of a break to draw attention to. */
  markedBreak?: string;
}

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '%': '&#37;', $: '&#36;' };

/** Plotly renders tags, links, `%{...}` templates and `$...$` in any text. Pass all text that is not ours through this. */
export const escapeText = (text: string): string => text.replace(/[&<>%$]/g, (character) => entities[character]);

export const unescapeText = (text: string): string =>
  text.replace(/&#?\w+;/g, (entity) => Object.keys(entities).find((key) => entities[key] === entity) ?? entity);
