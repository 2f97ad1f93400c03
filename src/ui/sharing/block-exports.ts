import type { ChartBlock } from '../../publish/blocks.ts';
import { figureCsvData } from '../../publish/charts/figure-data.ts';
import { toCsv } from '../../publish/formats/csv.ts';
import { slug } from '../../publish/formats/names.ts';
import type { Caption } from '../../publish/shown-result.ts';
import { chartPicture, printTheme } from '../../publish/svg/chart.ts';
import type { Zoom } from '../../publish/svg/plot.ts';
import type { CsvData } from '../../publish/tables/table-data.ts';
import { download } from './download-and-copy.ts';

/** Enough pixels for print at the width of a page. */
const pngScale = 3;

const fileName = (title: string, caption: Caption, ending: string) => `${slug(caption.title)}-${slug(title)}.${ending}`;

export function saveCsv(title: string, csvData: CsvData, caption: Caption): void {
  download(fileName(title, caption, 'csv'), toCsv(csvData), 'text/csv');
}

export const csvDataOf = (chart: ChartBlock): CsvData => figureCsvData(chart.figure(printTheme));

export function saveSvg(chart: ChartBlock, caption: Caption, zoom?: Zoom): void {
  download(fileName(chart.title, caption, 'svg'), chartPicture(chart, caption, zoom).svg.text, 'image/svg+xml');
}

export async function savePng(chart: ChartBlock, caption: Caption, zoom?: Zoom): Promise<void> {
  const { svg, width, height } = chartPicture(chart, caption, zoom);
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg.text], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(pngScale * width, pngScale * height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(fileName(chart.title, caption, 'png'), await canvas.convertToBlob(), 'image/png');
}
