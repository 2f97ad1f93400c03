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
}

export interface Problem extends Partial<Place> {
  message: string;
  /** The text of the cell at fault. */
  cell?: string;
  fixes: SuggestedFix[];
  /** The choice that settles it, where the user may give a value that no fix lists. */
  settledBy?: keyof SeriesChoices;
  question?: Question;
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
