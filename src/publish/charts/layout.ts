import type { Annotations, Layout, LayoutAxis } from 'plotly.js';
import { escapeText, type ChartTheme } from './figure.ts';

/** Plotly's published types lack the standoff. */
export type Axis = Partial<LayoutAxis & { ticklabelstandoff: number }>;

export function horizontalAxis({ palette }: ChartTheme, axis: Axis, title?: string): Axis {
  return {
    showgrid: false,
    zeroline: false,
    showline: true,
    linecolor: palette.rule,
    ticks: 'outside',
    ticklen: 4,
    tickcolor: palette.rule,
    tickangle: 0,
    exponentformat: 'e',
    spikecolor: palette.muted,
    spikethickness: -1,
    spikedash: 'dot',
    ...(title && { title: { text: escapeText(title), standoff: 8, font: { size: 12 } } }),
    ...axis,
  };
}

/** Plain numbers with the same decimals, 1.0 beside 1.1, at any zoom. Only extreme sizes get an exponent. */
export const plainNumberAxis: Axis = {
  tickformatstops: [0, 1, 2, 3, 4].map((decimals) => ({
    dtickrange: [0.9 * 10 ** -decimals, decimals === 0 ? 1e10 : 6 * 10 ** -decimals],
    value: `,.${decimals}f`,
  })),
};

export function verticalAxis({ palette }: ChartTheme, axis: Axis = {}): Axis {
  return {
    gridcolor: palette.grid,
    zerolinecolor: palette.rule,
    exponentformat: 'e',
    separatethousands: true,
    ticklabelstandoff: 5,
    // Otherwise each label is measured, which is a fifth of a drawing's time.
    ticklabeloverflow: 'allow',
    nticks: 8,
    ...(!axis.tickformat && plainNumberAxis),
    ...axis,
  };
}

/** It reaches at least 0.1%, so that a negligible probability looks negligible and its ticks differ. */
export const percentAxis: Axis = {
  tickformat: '~%',
  rangemode: 'tozero',
  fixedrange: true,
  autorangeoptions: { include: 0.001 },
};

/** Whole-number ticks however short the axis: there is no half a break. */
export function wholeNumberAxis(span: number): Axis {
  return { type: 'linear', tickformat: 'd', hoverformat: 'd', ...(span <= 8 && { dtick: 1 }) };
}

/** A panel's units, written level above it, as statistical reports do. `top` is a share of the plot's height. */
export function unitsLabel(units: string, top = 1): Partial<Annotations> {
  const text = escapeText(units.length > 60 ? `${units.slice(0, 59)}…` : units);
  const place = { xref: 'paper', yref: 'paper', x: 0, y: top, xanchor: 'left', yanchor: 'bottom' } as const;
  return { ...place, text, showarrow: false, yshift: 3, xshift: -2 };
}

/** One panel in the house style. Spread it to add more. */
export function panelLayout(theme: ChartTheme, xaxis: Axis, units: string, yaxis?: Axis): Partial<Layout> {
  const { palette } = theme;
  return {
    paper_bgcolor: palette.paper,
    plot_bgcolor: palette.paper,
    font: { family: palette.font, size: 12, color: palette.muted },
    margin: { l: 48, r: 16, t: 24, b: xaxis.title ? 46 : 28 },
    // The legend is HTML above the chart, where it can wrap.
    showlegend: false,
    hovermode: 'x unified',
    hoverlabel: { bgcolor: palette.paper, bordercolor: palette.rule, font: { color: palette.ink, size: 12 } },
    bargap: 0.25,
    xaxis,
    yaxis: verticalAxis(theme, yaxis),
    annotations: [unitsLabel(units)],
  };
}
