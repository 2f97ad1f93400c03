interface Titled {
  id: string;
  /** The tab that shows it. */
  view: 'breaks' | 'regimes' | 'forecast' | 'priors' | 'diagnostics' | 'backtest' | 'compare';
  title: string;
  help: string;
}

export interface Curve {
  name: string;
  style: 'line' | 'dashed' | 'bars' | 'points';
  y: (number | null)[];
  /** A 90% band. */
  lower?: number[];
  upper?: number[];
}

export interface ChartExhibit extends Titled {
  kind: 'chart';
  /** Date labels, or numbers. */
  x: string[] | number[];
  xLabel: string;
  yLabel: string;
  yFormat: 'number' | 'percent';
  /** Where given, each y is a place in this list of date labels. */
  yDates?: string[];
  curves: Curve[];
}

export interface Column {
  label: string;
  format: 'text' | 'number' | 'percent';
}

export const textColumn = (label: string): Column => ({ label, format: 'text' });
export const numberColumn = (label: string): Column => ({ label, format: 'number' });
export const percentColumn = (label: string): Column => ({ label, format: 'percent' });

export interface TableExhibit extends Titled {
  kind: 'table';
  columns: Column[];
  rows: (string | number | null)[][];
}

/** A chart or table that only some models have. The page draws it without knowing the model. */
export type Exhibit = ChartExhibit | TableExhibit;
