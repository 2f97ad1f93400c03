import { isChart } from './blocks.ts';
import { figureCsvData } from './charts/figure-data.ts';
import { toCsv } from './formats/csv.ts';
import { slug, uniqueNames } from './formats/names.ts';
import { toLatex, toMarkdown } from './formats/text-tables.ts';
import { reportHtml } from './report/report.ts';
import { sectionsOf, type Publication } from './sections.ts';
import { chartPicture, printTheme } from './svg/chart.ts';

/** The report, every table in three forms and every chart with its data, by their paths in a folder. */
export async function publishedFiles(publication: Publication): Promise<Record<string, string>> {
  const files: Record<string, string> = { 'report.html': await reportHtml(publication) };
  const unique = uniqueNames();
  for (const block of sectionsOf(publication).flatMap(({ blocks }) => blocks)) {
    const path = unique(`${isChart(block) ? 'charts' : 'tables'}/${slug(block.title)}`);
    if (isChart(block)) {
      files[`${path}.svg`] = chartPicture(block, publication.caption, undefined, publication.exportSize).svg.text;
      files[`${path}.csv`] = toCsv(figureCsvData(block.figure(printTheme)));
    } else {
      files[`${path}.csv`] = toCsv(block.csvData());
      files[`${path}.md`] = toMarkdown(block);
      files[`${path}.tex`] = toLatex(block);
    }
  }
  return files;
}
