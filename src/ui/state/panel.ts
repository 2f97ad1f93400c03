import type { StoreApi } from 'zustand/vanilla';
import type { Scan } from '../../analysis/scan/types.ts';
import type { PanelReading } from '../../import/reading.ts';
import { scanCaption } from '../../publish/scan/caption.ts';
import type { Subject } from '../../publish/shown-result.ts';
import { fingerprint } from '../../publish/stored/config.ts';
import type { Source } from '../data/source.ts';
import type { Engine } from './engine.ts';
import { studyInputs } from './selectors.ts';
import type { Inputs, State } from './state.ts';

/** Reads the series that the scan is of, once for each way of reading them, and keeps the state's `panelReading` so. */
export function createPanelReader(engine: Engine, { getState, setState }: StoreApi<State>) {
  let latest: { source: Source; asked: string; overtaken: AbortController; read: Promise<PanelReading> } | undefined;

  return async function readPanel(): Promise<PanelReading | undefined> {
    const { source } = getState();
    const input = studyInputs.scan(getState());
    if (!source || !input) return undefined;
    const choices = { series: input.series, columns: input.columns, by: input.by };
    const asked = fingerprint(choices);
    if (latest?.source !== source || latest.asked !== asked) {
      latest?.overtaken.abort();
      const overtaken = new AbortController();
      const read = source.load().then(({ file }) => engine.readPanel(file, choices, overtaken.signal));
      latest = { source, asked, overtaken, read };
    }
    const own = latest;
    const panelReading = await own.read.catch((error: unknown) => {
      if (latest === own) latest = undefined;
      throw error;
    });
    if (latest === own && getState().source === source) setState({ panelReading });
    return panelReading;
  };
}

/**
 * The inputs with what the reader inferred written out: the sheet, the table, the labels and the column of values.
 * Opening one series names them all, and would otherwise seem to change the scan.
 */
export function withReadingPinned(inputs: Inputs, { choices: [first], by: labels }: PanelReading): Inputs {
  if (!first) return inputs;
  const { choices, scanSettings } = inputs;
  // Where dates run across, labels only name the rows, which are picked as columns are.
  const by = labels !== undefined && Object.hasOwn(first.filter ?? {}, labels) ? labels : undefined;
  const column = by === undefined ? choices.column : first.column;
  return {
    ...inputs,
    choices: { ...choices, sheet: first.sheet, table: first.table, column },
    scanSettings: { ...scanSettings, by },
  };
}

/** A scan is about no one series, so no series' edits apply to it. */
export const scanSubject = (source: Source, scan: Scan): Subject => ({
  series: {},
  caption: scanCaption(source, scan),
});
