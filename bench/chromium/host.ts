// Takes the place of ../host.ts in the page.
import { finalResult } from '../../src/analysis/fit/analyse.ts';
import type * as host from '../host.ts';
import { numbered, withPool } from '../measure.ts';

export const readBytes: typeof host.readBytes = async (path) => Uint8Array.from(await window.readBytes(path));

export const mcmcpackSeconds: typeof host.mcmcpackSeconds = (values, call) =>
  window.mcmcpackSeconds(Array.from(values), call);

export const fitApart: typeof host.fitApart = async (values, spec = {}) => {
  await window.takePeakMegabytes();
  const result = await withPool((pool) => finalResult(pool, spec, numbered(values)));
  return { result, megabytes: await window.takePeakMegabytes() };
};
