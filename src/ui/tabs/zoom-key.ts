import type { ShownResult } from '../../publish/shown-result.ts';

/** Names the data but not the model, so that a zoom survives new draws and new settings. */
export const zoomKeyOf = ({ caption, result }: ShownResult): string =>
  [caption.origin, caption.title, result.spec.series.from, result.dates.at(-1)].join('/');
