import type { Config, PlotlyHTMLElement } from 'plotly.js';
import type { Figure } from '../../publish/charts/figure.ts';
import { store, withCore } from '../state/app.ts';
import { enqueue } from './queue.ts';

// The only file that loads Plotly, which is five times the size of the rest of the page.
const load = async () => (await import('plotly.js-cartesian-dist-min')).default;

const config: Partial<Config> = {
  displayModeBar: false,
  // Plotly would otherwise offer to upload the chart, data and all.
  showSendToCloud: false,
  plotlyServerURL: '',
  typesetMath: false,
  showTips: false,
  showAxisDragHandles: false,
  // The page keeps the zoom, and resets it itself.
  doubleClick: false,
};

/** Draws in place. A drawing that is aborted while it waits is skipped, so a fast stream never builds a backlog. */
export function draw(
  element: HTMLElement,
  figure: Figure,
  signal: AbortSignal,
): Promise<PlotlyHTMLElement | undefined> {
  return enqueue(async () => {
    const plotly = await load();
    const react = async () => (signal.aborted ? undefined : plotly.react(element, figure.data, figure.layout, config));
    return signal.aborted ? undefined : withCore(react);
  });
}

export function erase(element: HTMLElement): void {
  enqueue(async () => (await load()).purge(element)).catch(() => undefined);
}

/** The first drawings take several times as long as later ones, so they are done out of sight until there is real work. */
async function warmUp(): Promise<void> {
  const { warmUpCharts } = await import('./warm-up.ts');
  for (const figures of warmUpCharts()) {
    if (store.getState().source) return;
    const hidden = document.body.appendChild(document.createElement('div'));
    hidden.style.cssText = 'position: fixed; visibility: hidden';
    for (const figure of figures)
      if (!store.getState().source) await draw(hidden, figure, new AbortController().signal);
    erase(hidden);
    hidden.remove();
  }
}

/** Gets Plotly ready once the first screen is up, while the user reads it. A failure is reported by the first chart. */
export async function preloadPlotly(onLoad: () => Promise<void>): Promise<void> {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  await load()
    .then(onLoad)
    .then(warmUp)
    .catch(() => undefined);
}
