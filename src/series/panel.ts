import type { Series } from './series.ts';

export interface PanelSeries extends Series {
  /** What it measures, such as "sales", where its name is only a label. A model reads bounds from this. */
  quantity?: string;
}

/** Many series of one frequency, each on its own span of dates. */
export interface Panel {
  /** In the file's order, under distinct names. One that could not be read has the reason in place of its rows. */
  series: (PanelSeries | { name: string; refusal: string })[];
  /** What was assumed in reading them, said once for all. */
  notes: string[];
}
