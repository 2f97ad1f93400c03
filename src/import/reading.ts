import type { Panel } from '../series/panel.ts';
import type { Frequency, Series } from '../series/series.ts';
import type { SeriesChoices } from './choices.ts';

/** A change of choices that would get past a problem. */
export interface SuggestedFix {
  label: string;
  /** To spread over the current choices. Lists and maps already hold the current entries; `undefined` clears a choice. */
  choices: SeriesChoices;
}

/** A cell's position: the line of a text file or the row of a sheet, and the column, both from 1. */
export interface Place {
  line: number;
  column?: number;
}

/** What to ask where nothing is wrong with the file, but it can be read in several ways. */
export interface Question {
  text: string;
  /** Stands in for the problem's message. */
  reason?: string;
  /** The series to choose from, in the file's order. The problem's fixes hold only the first few. */
  series?: { offered: SuggestedFix[]; count: number };
  /** The column whose labels tell those series apart. */
  labelColumn?: string;
}

export interface Problem extends Partial<Place> {
  message: string;
  /** The text of the cell at fault. */
  cell?: string;
  fixes: SuggestedFix[];
  /** The choice that settles it, where the user may give a value that no fix lists. */
  settledBy?: keyof SeriesChoices;
  question?: Question;
  /** In a file of many series, the column that it could be split by to get past the problem. */
  splitBy?: string;
}

export type RowRole = 'header' | 'dates' | 'series' | 'predictor' | 'data' | 'ignored';
export type ColumnRole = 'dates' | 'series' | 'predictor' | 'filter' | 'other';

/** Some rows and columns of the file as it was split, always including those of a problem. Long cells are cut short. */
export interface Preview {
  columns: { number: number; role: ColumnRole }[];
  rows: { line: number; role: RowRole; cells: string[] }[];
  rowCount: number;
  columnCount: number;
}

export interface FilterOptions {
  column: string;
  /** In the file's order; fewer than `count` where there are very many. */
  values: string[];
  count: number;
}

/** What was made of a file: a series or a problem, and all that was learnt on the way to either. */
export interface Reading {
  series?: Series;
  problem?: Problem;
  /** The numeric columns one may pick; the rows, where dates run across. */
  columns: string[];
  column?: string;
  /** Every column, for choosing the dates. */
  allColumns: string[];
  /** Empty for a text file. */
  sheets: string[];
  /** The tables that follow each other in the file or sheet; `choices.table` counts them from 1. */
  tables: { firstLine: number; lastLine: number; title: string }[];
  filters: FilterOptions[];
  frequencies: Frequency[];
  /** The value in force for each reading choice, whether given or guessed. */
  effectiveChoices: SeriesChoices;
  /** What was assumed, in words. The same as the series' notes. */
  notes: string[];
  /** Other readings that may suit a series better than the one that was made. */
  offers: SuggestedFix[];
  preview?: Preview;
}

/** What decides how many series are read from one file. A scan's spec is one. */
export interface PanelChoices {
  /** How each series is read and prepared. Its `column` counts only in a stacked file, where it holds the values. */
  series?: SeriesChoices;
  /** The series to take, by name. In a stacked file they are labels, columns of values, or both. */
  columns?: string[];
  /** In a stacked file, the column whose labels name the series. */
  by?: string;
}

/** What was made of a file of many series: a panel or a problem, and what there is to choose from. */
export interface PanelReading {
  panel?: Panel;
  problem?: Problem;
  /** For each of the panel's series, the choices that read it alone. */
  choices: SeriesChoices[];
  /** The names that `columns` may hold, whether or not they were chosen. */
  offered: string[];
  /** In a stacked file, the columns that may hold the values. */
  valueColumns: string[];
  /** The columns that the file could be split by. */
  labelColumns: { column: string; count: number }[];
  /** The one that it was split by, whether given or inferred. */
  by?: string;
}

export const emptyPanelReading = (): PanelReading => ({ choices: [], offered: [], valueColumns: [], labelColumns: [] });

export function emptyReading(): Reading {
  return {
    columns: [],
    allColumns: [],
    sheets: [],
    tables: [],
    filters: [],
    frequencies: [],
    effectiveChoices: {},
    notes: [],
    offers: [],
  };
}
