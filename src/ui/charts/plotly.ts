import type { Config, PlotlyHTMLElement } from 'plotly.js';
import type { Figure } from '../../publish/charts/figure.ts';
import { rehearsalFigure } from './rehearsal.ts';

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

/** A first drawing takes several times as long as later ones, so it is done out of sight, with one of everything. */
async function rehearse(): Promise<void> {
  await load();
  const stage = document.createElement('div');
  stage.style.cssText = 'position: fixed; visibility: hidden';
  const { data, layout } = rehearsalFigure();
  await draw(document.body.appendChild(stage), { data, layout }, new AbortController().signal);
  erase(stage);
  stage.remove();
}

/** Gets Plotly ready once the first screen is up, while the user reads it. A failure is reported by the first chart. */
export async function preloadPlotly(): Promise<void> {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  await rehearse().catch(() => undefined);
}
