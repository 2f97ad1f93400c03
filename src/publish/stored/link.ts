import { decodeBytes, encodeBytes, fromBase64, toBase64 } from './bytes.ts';
import type { DataFile, DemoReference, AnalysisConfig } from './config.ts';
import { withDefaultsPinned } from './project.ts';
import {
  damagedError,
  demoReference,
  embeddedData,
  formatVersion,
  versionFor,
  storedFormatParser,
  tooNewError,
  configShape,
} from './schema.ts';

/** With neither a demo nor data, the reader is asked for the file. */
export interface Shared {
  config: AnalysisConfig;
  demo?: DemoReference;
  data?: DataFile;
}

const [format, noun] = ['breakscope-link', 'link'];

/** Mail and chat programs cut longer addresses short. */
const maxLinkLength = 8000;

/** A few characters can unpack into gigabytes. */
const maxUnpackedBytes = 2 ** 20;

const parse = storedFormatParser(format, noun, {
  ...configShape,
  demo: demoReference.optional(),
  data: embeddedData.optional(),
});

/** What follows `#link=`: the version, a full stop, and gzipped JSON in base64url. Undefined if it would be too long. */
export async function writeLink({ config, demo, data }: Shared): Promise<string | undefined> {
  if (data && data.bytes.length > maxUnpackedBytes) return undefined;
  const embedded = data && { name: data.name, ...encodeBytes(data.bytes) };
  const version = versionFor(config);
  const json = new Blob([JSON.stringify({ format, version, ...withDefaultsPinned(config), demo, data: embedded })]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  const text = toBase64(new Uint8Array(packed)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return json.size <= maxUnpackedBytes && text.length <= maxLinkLength ? `${version}.${text}` : undefined;
}

async function unpack(text: string): Promise<unknown> {
  const packed = new Blob([fromBase64(text.replaceAll('-', '+').replaceAll('_', '/'))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, step = await reader.read(); !step.done; step = await reader.read()) {
    if ((size += step.value.length) > maxUnpackedBytes) {
      await reader.cancel();
      throw new RangeError('Too large');
    }
    parts.push(step.value);
  }
  return JSON.parse(await new Blob(parts).text());
}

export async function readLink(text: string): Promise<Shared> {
  const [, version, packed = ''] = /^(\d{1,6})\.(.*)$/.exec(text) ?? [];
  if (Number(version) > formatVersion) throw tooNewError(noun, Number(version));
  const content = await unpack(packed).catch((error: unknown) => {
    throw damagedError(
      noun,
      error instanceof RangeError ? 'it holds more than a link may' : 'it may have been cut short on its way',
    );
  });
  const { demo, data, ...config } = parse(content);
  return { config, demo, data: data && { name: data.name, bytes: decodeBytes(data) } };
}
