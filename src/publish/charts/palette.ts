/** The light theme, in which exported charts and reports are drawn. A test holds it equal to the page's. */
export const printPalette = {
  font: "Inter, system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif",
  paper: '#fefefd',
  ink: '#1b2330',
  muted: '#566070',
  rule: '#b4bac3',
  grid: '#e5e7ea',
  shade: '#f2f3f5',
  data: '#3d4653',
  blue: '#1a62a8',
  orange: '#b4500c',
  teal: '#1b8a7d',
  plum: '#8a5aa8',
};

/** A font, and six-digit hex colours. */
export type Palette = typeof printPalette;

/** Colours for curves that have no fixed meaning, in order of use. */
export function nthColour({ blue, orange, teal, plum }: Palette, index: number): string {
  return [blue, orange, teal, plum][index % 4];
}

export function translucent(hex: string, opacity: number): string {
  const channels = [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
  return `rgba(${channels.join(',')},${opacity})`;
}
