import { useCallback, useState, useSyncExternalStore, type RefCallback } from 'react';
import { printPalette, type Palette } from '../../publish/charts/palette.ts';

const darkScheme = () => matchMedia('(prefers-color-scheme: dark)');
const palettes = new Map<boolean, Palette>();

function currentPalette(): Palette {
  const isDark = darkScheme().matches;
  let palette = palettes.get(isDark);
  if (!palette) {
    const style = getComputedStyle(document.documentElement);
    const read = (name: string) => [name, style.getPropertyValue(`--${name}`).trim()];
    palette = Object.fromEntries(Object.keys(printPalette).map(read)) as Palette;
    palettes.set(isDark, palette);
  }
  return palette;
}

function subscribe(onChange: () => void) {
  const scheme = darkScheme();
  scheme.addEventListener('change', onChange);
  return () => scheme.removeEventListener('change', onChange);
}

/** Read from the style sheet, so that the page and its charts share one palette. */
export const usePalette = (): Palette => useSyncExternalStore(subscribe, currentPalette);

/** An element's width in pixels, kept up to date; 0 before it is on the page. */
export function useWidth(): [RefCallback<HTMLElement>, number] {
  const [width, setWidth] = useState(0);
  const watch = useCallback((element: HTMLElement) => {
    const measure = () => setWidth(element.clientWidth);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return [watch, width];
}
