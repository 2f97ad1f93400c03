import type { Frequency } from '../series/series.ts';
import type * as labels from './choice-labels.ts';

/** How to read a file and prepare its series. Whatever is left out is inferred. */
export interface SeriesChoices {
  /** The column to analyse, by name or by number from 1. */
  column?: string;
  /** Column name to cell text. It picks one of several stacked series, or a row where dates run across. */
  filter?: Record<string, string>;
  /** Columns whose label changes along what is nevertheless one series. */
  join?: string[];
  /** Picks among the frequencies in the file. `none` ignores dates; `irregular` takes the dated rows in order. */
  frequency?: Frequency;

  /** The sheet of a workbook, the file in a zip or the list in JSON, by name or by number from 1. */
  sheet?: string;
  /** Which of the tables that follow each other in the file or sheet, from 1. */
  table?: number;
  /** The text's encoding. */
  encoding?: labels.Encoding;
  /** What stands between the cells of a line. */
  separator?: labels.Separator;
  /** Whether the dates run down a column or across a row. */
  layout?: keyof typeof labels.layoutLabels;
  /** The line that holds the column names, from 1; 0 for none. */
  headerRow?: number;
  /** Lines to leave out, from 1. */
  skipLines?: number[];
  /** One column, or those that a date is split over: year, month, day. */
  dateColumns?: string[];
  /** The order of day, month and year in a date such as 01/02/03. */
  dateOrder?: keyof typeof labels.dateOrderLabels;
  /** Two-digit years fall in the hundred years from this one. */
  centuryStart?: number;
  /** The zone whose clock dates the rows, as `Europe/Berlin` or `+01:00`. A time with no offset is then taken as UTC. */
  timeZone?: string;
  /** The decimal mark. */
  decimal?: labels.DecimalMark;
  /** Cell texts that mean "no value", besides the usual ones. */
  missing?: string[];
  /** Cell text to the number that it stands for. */
  replace?: Record<string, number>;
  /** What to make of several values for one date. */
  repeats?: labels.Combiner;

  /** The first date to keep. */
  from?: string;
  /** The last date to keep. */
  to?: string;
  /** For a list of changes: the frequency at which each value is repeated until the next, or until `to`. */
  carryForward?: labels.Period;
  /** A lower frequency to aggregate to. */
  aggregate?: labels.Period;
  /** How the values of one period are aggregated. `count` counts the rows, and needs no column of numbers. */
  aggregateBy?: labels.Aggregator;
  /** What a period with no row is in a sum or a count. By default it is zero in a log of events, and otherwise missing. */
  gaps?: keyof typeof labels.gapLabels;
  /** What is analysed in place of the values, such as their logarithm or their growth. */
  transform?: labels.Transform;
  /** Other columns to regress on. */
  predictors?: string[];
}
