import { useSyncExternalStore } from 'react';

const names = ['paper', 'ink', 'muted', 'rule', 'grid', 'shade', 'data', 'blue', 'orange', 'teal', 'plum'] as const;

/** Six-digit hex colours, read from the style sheet so that the page and its charts share one palette. */
export type Palette = Record<(typeof names)[number] | 'font', string>;

/** Colours for curves that have no fixed meaning, in order of use. */
export function nthColour({ blue, orange, teal, plum }: Palette, index: number): string {
  return [blue, orange, teal, plum][index % 4];
}

export function translucent(hex: string, opacity: number): string {
  const channels = [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
  return `rgba(${channels.join(',')},${opacity})`;
}

const darkScheme = () => matchMedia('(prefers-color-scheme: dark)');
const palettes = new Map<boolean, Palette>();

function currentPalette(): Palette {
  const isDark = darkScheme().matches;
  let palette = palettes.get(isDark);
  if (!palette) {
    const style = getComputedStyle(document.documentElement);
    const read = (name: string) => [name, style.getPropertyValue(`--${name}`).trim()];
    palette = Object.fromEntries([...names, 'font'].map(read)) as Palette;
    palettes.set(isDark, palette);
  }
  return palette;
}

function subscribe(onChange: () => void) {
  const scheme = darkScheme();
  scheme.addEventListener('change', onChange);
  return () => scheme.removeEventListener('change', onChange);
}

export const usePalette = (): Palette => useSyncExternalStore(subscribe, currentPalette);
