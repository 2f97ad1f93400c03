import { z } from 'zod';
import { completeSpec } from '../../analysis/spec/validate.ts';
import { largestFile } from '../../import/limits.ts';
import { isRefusal } from '../../series/refusal.ts';
import { appVersion } from '../version.ts';
import { decodeBytes, encodeBytes } from './bytes.ts';
import { projectEnding, type DataFile, type AnalysisConfig } from './config.ts';
import { configIn, damagedError, embeddedData, versionFor, storedFormatParser, configShape } from './schema.ts';

const [format, noun] = ['breakscope-project', 'project file'];

const parse = storedFormatParser(format, noun, { app: z.string(), ...configShape, data: embeddedData });

/** Leaves room for the largest data in base64, or with many escaped characters. */
export const largestProject = 4 * largestFile;

/** A project opens with its format and then its release, or with the release if a tool has sorted its keys. */
const projectOpening = /^\s*\{\s*(?:[^[{]*"breakscope-|(?:"[^[{]*"version":[^[{]*)?"app":\s*"\d+\.\d+\.\d)/;

/** Any other JSON is data. */
export const looksLikeProject = (name: string, firstCharacters: string): boolean =>
  name.endsWith(projectEnding) || projectOpening.test(firstCharacters);

/** Every option is written out, so that a later change of a default does not change the analysis. */
export function withDefaultsPinned(config: AnalysisConfig): AnalysisConfig {
  try {
    return { ...config, spec: { ...config.spec, options: completeSpec(config.spec).options } };
  } catch (error) {
    if (isRefusal(error)) return config;
    throw error;
  }
}

export function writeProject(config: AnalysisConfig, { bytes, ...label }: DataFile): string {
  const project = {
    format,
    version: versionFor(config),
    app: appVersion,
    ...withDefaultsPinned(config),
    data: { ...label, ...encodeBytes(bytes) },
  };
  return `${JSON.stringify(project, null, 2)}\n`;
}

export function readProject(text: string): { config: AnalysisConfig; data: DataFile } {
  let content: unknown;
  try {
    content = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw damagedError(noun, 'it is not whole JSON, and may have been cut short');
  }
  const { data, ...stored } = parse(content);
  return {
    config: configIn(stored),
    data: { name: data.name, demo: data.demo, bytes: decodeBytes(data) },
  };
}
