import type { Config, PlotlyHTMLElement } from 'plotly.js';
import type { Figure } from './figure.ts';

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
  doubleClick: 'reset',
};

/** Loads Plotly once the first screen is up, while the user reads it. A failure is reported by the first chart. */
export function preloadPlotly(): void {
  requestAnimationFrame(() => setTimeout(() => load().catch(() => undefined)));
}

let queue: Promise<unknown> = Promise.resolve();

/**
 * Draws in place, one chart to a task, so that clicks are handled between charts.
 * A drawing that is aborted while it waits is skipped, so a fast stream never builds a backlog.
 */
export function draw(
  element: HTMLElement,
  figure: Figure,
  signal: AbortSignal,
): Promise<PlotlyHTMLElement | undefined> {
  const drawn = queue.then(async () => {
    const plotly = await load();
    return signal.aborted ? undefined : plotly.react(element, figure.data, figure.layout, config);
  });
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  queue = drawn.then((plot) => plot && pause(), pause);
  return drawn;
}

export function erase(element: HTMLElement): void {
  queue = queue.then(async () => (await load()).purge(element)).catch(() => undefined);
}
