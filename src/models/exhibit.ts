interface Titled {
  /** Tells it from the result's other exhibits. */
  id: string;
  /** The tab that shows it. */
  view: 'breaks' | 'regimes' | 'forecast' | 'priors' | 'diagnostics' | 'backtest' | 'compare';
  /** Its title. */
  title: string;
  /** How to read it. */
  help: string;
}

/** One line or set of marks in a chart. */
export interface Curve {
  /** Its name in the key. */
  name: string;
  /** How it is drawn. */
  style: 'line' | 'dashed' | 'bars' | 'points';
  /** Its value at each x; null for a gap. */
  y: (number | null)[];
  /** The lower edge of a 90% band. */
  lower?: number[];
  /** The band's upper edge. */
  upper?: number[];
}

/** A chart, described as data. */
export interface ChartExhibit extends Titled {
  /** Tells it from a table. */
  kind: 'chart';
  /** Date labels, or numbers. */
  x: string[] | number[];
  /** The title of the horizontal axis. */
  xLabel: string;
  /** The title of the vertical axis. */
  yLabel: string;
  /** With `percent`, a y of 1 is shown as 100%. */
  yFormat: 'number' | 'percent';
  /** Where given, each y is a place in this list of date labels. */
  yDates?: string[];
  /** What is drawn. */
  curves: Curve[];
}

/** One column of a table. */
export interface Column {
  /** Its heading. */
  label: string;
  /** With `percent`, a cell of 1 is shown as 100%. */
  format: 'text' | 'number' | 'percent';
}

export const textColumn = (label: string): Column => ({ label, format: 'text' });
export const numberColumn = (label: string): Column => ({ label, format: 'number' });
export const percentColumn = (label: string): Column => ({ label, format: 'percent' });

/** A table, described as data. */
export interface TableExhibit extends Titled {
  /** Tells it from a chart. */
  kind: 'table';
  /** Its columns. */
  columns: Column[];
  /** Its rows, each with a cell for every column. */
  rows: (string | number | null)[][];
}

/** A chart or table that only some models have. The page draws it without knowing the model. */
export type Exhibit = ChartExhibit | TableExhibit;
