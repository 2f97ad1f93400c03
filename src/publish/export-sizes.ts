import type { ExportSize } from './presentation.ts';

export const namedSizes: Record<string, ExportSize> = {
  'Page width, 16 × 13 cm': { width: 605, height: 491 },
  'Narrow, 12 × 12 cm': { width: 454, height: 454 },
  'Slide, 16:9': { width: 960, height: 540 },
  Square: { width: 640, height: 640 },
};

/** For each side, in pixels. */
export const sideLimits = { min: 200, max: 4000 };

/** A stored size is kept as it was typed, and used within the limits. */
export function withinLimits({ width, height }: ExportSize): ExportSize {
  const side = (length: number) => Math.round(Math.min(sideLimits.max, Math.max(sideLimits.min, length)));
  return { width: side(width), height: side(height) };
}

/** Three pixels for each of the picture's are enough for print. Safari draws no canvas beyond 4,096 a side. */
export function pngSize({ width, height }: ExportSize): ExportSize {
  const scale = Math.max(1, Math.min(3, Math.floor(4096 / Math.max(width, height))));
  return { width: scale * width, height: scale * height };
}
