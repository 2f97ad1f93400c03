import { isChart } from './blocks.ts';
import { figureCsvData } from './charts/figure-data.ts';
import { toCsv } from './formats/csv.ts';
import { uniqueSlugs } from './formats/names.ts';
import { toLatex, toMarkdown } from './formats/text-tables.ts';
import { reportHtml } from './report/report.ts';
import { sectionsOf, type Publication } from './sections.ts';
import { chartPicture, printTheme } from './svg/chart.ts';

const named = <Block extends { title: string; fileName?: string }>(blocks: Block[]) =>
  uniqueSlugs(blocks.map(({ title, fileName = title }) => fileName)).map(
    (name, index) => [name, blocks[index]] as const,
  );

/** The report, every table in three forms and every chart with its data, by their paths in a folder. */
export async function publishedFiles(publication: Publication): Promise<Record<string, string>> {
  const files: Record<string, string> = { 'report.html': await reportHtml(publication) };
  const blocks = sectionsOf(publication).flatMap((section) => section.blocks);
  for (const [name, chart] of named(blocks.filter(isChart))) {
    files[`charts/${name}.svg`] = chartPicture(chart, publication.caption, undefined, publication.exportSize).svg.text;
    files[`charts/${name}.csv`] = toCsv(figureCsvData(chart.figure(printTheme)));
  }
  for (const [name, table] of named(blocks.flatMap((block) => (isChart(block) ? [] : block)))) {
    files[`tables/${name}.csv`] = toCsv(table.csvData());
    files[`tables/${name}.md`] = toMarkdown(table);
    files[`tables/${name}.tex`] = toLatex(table);
  }
  return files;
}
