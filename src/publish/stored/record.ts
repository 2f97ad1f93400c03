import { z } from 'zod';
import { dataLabel, versionFor, storedFormatParser, configShape } from './schema.ts';

const format = 'breakscope-record';

/** One analysis as the browser keeps it. Its data's bytes and its results are kept apart, under the same id. */
export const readRecord = storedFormatParser(format, 'kept analysis', {
  id: z.string(),
  /** Rises with every change, so that a tab can tell when another has written. */
  revision: z.int(),
  /** Milliseconds since 1970. */
  savedAt: z.number().min(0).max(8e15),
  ...configShape,
  data: z.strictObject(dataLabel),
});

export type AnalysisRecord = ReturnType<typeof readRecord>;

/** Through JSON, so that nothing is stored which could not be read back. */
export const writeRecord = (record: AnalysisRecord): unknown =>
  JSON.parse(JSON.stringify({ format, version: versionFor(record), ...record }));
