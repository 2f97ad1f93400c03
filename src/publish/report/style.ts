import { printPalette } from '../charts/palette.ts';
import { markup } from '../formats/markup.ts';

const { ink, muted, rule, grid, orange } = printPalette;

export const reportStyle = markup`
@page { margin: 16mm; }
body { max-width: 860px; margin: 2.5rem auto; padding: 0 1rem; background: #fff; color: ${ink};
  font: 14px/1.5 Inter, system-ui, sans-serif; overflow-wrap: break-word; }
h1, h2, .lead { font-family: Charter, Cambria, Georgia, serif; font-weight: 400; }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2; }
h2 { margin: 2.5rem 0 0.5rem; border-bottom: 1px solid ${rule}; font-size: 1.4rem; }
h3 { margin: 0; font-size: 0.95rem; }
h2, h3, h3 + p { break-after: avoid; }
.lead { font-size: 1.15rem; }
.help, small { margin: 0.1rem 0 0.4rem; color: ${muted}; font-size: 0.8rem; }
.warning { padding-left: 0.8rem; border-left: 3px solid ${orange}; }
figure, .table { margin: 1.5rem 0; }
figure, tr, .short { break-inside: avoid; }
figure > svg { width: 100%; height: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.8rem; }
th, td { padding: 0.25rem 0.45rem; border-bottom: 1px solid ${grid}; text-align: left; vertical-align: top; font-weight: 400; }
thead th { border-color: ${rule}; color: ${muted}; vertical-align: bottom; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.number + .prose, .number + .label { padding-left: 1.2rem; }
small { display: block; margin: 0; font-size: 0.7rem; }
pre { padding: 0.6rem; border: 1px solid ${grid}; font-size: 0.75rem; white-space: pre-wrap; overflow-wrap: anywhere; }
@media print { body { margin: 0; padding: 0; font-size: 10pt; } }
`;
