import { printPalette } from '../charts/palette.ts';
import { markup } from '../formats/markup.ts';

const { ink, muted, rule, grid, orange, blue } = printPalette;

// Within the margins Letter is the shorter paper, at 247 mm. The summary's words are bounded, and its charts shrink
// to what room they leave, so it never needs a second page.
export const reportStyle = markup`
@page { margin: 16mm; }
body { max-width: 760px; margin: 2.5rem auto; padding: 0 1rem; background: #fff; color: ${ink};
  font: 14px/1.45 Inter, system-ui, sans-serif; overflow-wrap: break-word; }
h1, h2, .answer { font-family: Charter, Cambria, Georgia, serif; font-weight: 400; }
h1 { margin: 0; font-size: 1.85em; line-height: 1.15; }
h1.long { font-size: 1.35em; }
h2 { margin: 1.5em 0 0.4em; border-bottom: 1px solid ${rule}; font-size: 1.35em; }
h3 { margin: 0; font-size: 1em; }
h2, h3, h3 + p, .opening { break-after: avoid; }
p, ul { margin: 0.5em 0; }
ul { padding-left: 1.2em; }
li { margin: 0.2em 0; }
.help, small { margin: 0.1em 0 0.4em; color: ${muted}; font-size: 0.85em; }
.warning, .caveat { padding-left: 0.8em; border-left: 3px solid ${orange}; }
figure, .table { margin: 1.1em 0; }
figure, tr, li, pre, .short, .warning { break-inside: avoid; }
figure > svg { display: block; width: 100%; height: auto; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.85em; }
th, td { padding: 0.2em 0.5em; border-bottom: 1px solid ${grid}; text-align: left; vertical-align: top; font-weight: 400; }
thead th { border-color: ${rule}; color: ${muted}; vertical-align: bottom; }
.wide table { font-size: 0.72em; }
.wide th, .wide td { padding-inline: 0.3em; }
.unbroken { overflow-wrap: anywhere; }
.whole { white-space: nowrap; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.number + .prose, .number + .label { padding-left: 1.4em; }
small { display: block; margin: 0; }
pre { padding: 0.6em; border: 1px solid ${grid}; font-size: 0.8em; white-space: pre-wrap; overflow-wrap: anywhere; }
.settings { columns: 2 18em; padding: 0; font-size: 0.85em; list-style: none; }
.settings li { margin: 0; padding: 0.1em 0; }
.references { color: ${muted}; font-size: 0.85em; }
.summary { display: flex; flex-direction: column; }
.summary > * { flex: none; }
.summary > svg { flex: 0 1 auto; width: 100%; height: auto; min-height: 0; }
.summary h2 { margin: 0.6em 0 0; border: 0; font-size: 1.2em; }
.summary h2 + p { margin: 0.15em 0 0.3em; }
.answer { margin: 0.3em 0 0.6em; padding-top: 0.5em; border-top: 2px solid ${blue}; font-size: 1.3em; line-height: 1.3; }
.answer.long { font-size: 1.1em; }
.caveat { margin-top: 0.7em; }
.caveat h2 { margin: 0; }
.appendix { margin-top: 4em; }
.appendix > h2 { margin: 0; border: 0; font-size: 1.85em; }
@media print {
  body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt; }
  .summary { max-height: 244mm; break-inside: avoid; }
  .appendix { margin: 0; break-before: page; }
  .scroll { overflow: visible; }
}
`;
