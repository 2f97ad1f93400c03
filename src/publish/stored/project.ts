import { z } from 'zod';
import { completeSpec } from '../../analysis/spec/validate.ts';
import { isRefusal } from '../../series/refusal.ts';
import { appVersion } from '../version.ts';
import { decodeBytes, encodeBytes } from './bytes.ts';
import { damaged, embeddedData, heading, storedForm, workShape } from './schema.ts';
import type { DataFile, Work } from './work.ts';

const [format, noun] = ['breakscope-project', 'project file'];

const parse = storedForm(format, noun, { app: z.string(), ...workShape, data: embeddedData });

/** Every option is written out, so that a later change of a default does not change the analysis. */
export function withDefaultsPinned(work: Work): Work {
  try {
    return { ...work, spec: { ...work.spec, options: completeSpec(work.spec).options } };
  } catch (error) {
    if (isRefusal(error)) return work;
    throw error;
  }
}

export function writeProject(work: Work, { bytes, ...label }: DataFile): string {
  const project = {
    ...heading(format),
    app: appVersion,
    ...withDefaultsPinned(work),
    data: { ...label, ...encodeBytes(bytes) },
  };
  return `${JSON.stringify(project, null, 2)}\n`;
}

export function readProject(text: string): { work: Work; data: DataFile } {
  let content: unknown;
  try {
    content = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw damaged(noun, 'it is not whole JSON, and may have been cut short');
  }
  const { name, spec, backtest, comparison, data } = parse(content);
  return {
    work: { name, spec, backtest, comparison },
    data: { name: data.name, demo: data.demo, bytes: decodeBytes(data) },
  };
}
