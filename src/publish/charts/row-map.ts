import type { CsvData } from '../tables/table-data.ts';
import type { Position } from './time-axis.ts';

/** Named rows of shaded cells along the horizontal axis. Only the SVG draws it. */
export interface RowMap {
  /** Where each cell is centred. */
  x: Position[];
  /** Of a cell whose shade is 1. */
  colour: string;
  /** From the top down. */
  rows: {
    /** Plain text. */
    name: string;
    /** The cells that it has: [from, to). */
    span: [from: number, to: number];
    /** From 0 to 1, for each of `x`. */
    shades: ArrayLike<number>;
    /** Runs of cells, both ends included, that take another colour. */
    accents: { from: number; to: number; colour: string }[];
    /** Upright strokes, each in one cell. */
    ticks: { cell: number; colour: string }[];
  }[];
  /** The room for the names, in pixels. */
  nameWidth: number;
  csvData(): CsvData;
}
