import type { ChartBlock } from '../../publish/blocks.ts';
import { figureCsvData } from '../../publish/charts/figure-data.ts';
import type { Zoom } from '../../publish/charts/view.ts';
import { pngSize } from '../../publish/export-sizes.ts';
import { toCsv } from '../../publish/formats/csv.ts';
import { slug } from '../../publish/formats/names.ts';
import type { Caption } from '../../publish/shown-result.ts';
import { chartPicture, printTheme } from '../../publish/svg/chart.ts';
import type { CsvData } from '../../publish/tables/table-data.ts';
import { store } from '../state/app.ts';
import { download } from './download-and-copy.ts';

const pictureOf = (chart: ChartBlock, caption: Caption, zoom?: Zoom) =>
  chartPicture(chart, caption, zoom, store.getState().edits?.exportSize);

const fileName = (title: string, caption: Caption, ending: string) => `${slug(caption.title)}-${slug(title)}.${ending}`;

export function saveCsv(title: string, csvData: CsvData, caption: Caption): void {
  download(fileName(title, caption, 'csv'), toCsv(csvData), 'text/csv');
}

export function saveChartData(chart: ChartBlock, caption: Caption): void {
  saveCsv(chart.title, figureCsvData(chart.figure(printTheme)), caption);
}

export function saveSvg(chart: ChartBlock, caption: Caption, zoom?: Zoom): void {
  download(fileName(chart.title, caption, 'svg'), pictureOf(chart, caption, zoom).svg.text, 'image/svg+xml');
}

export async function savePng(chart: ChartBlock, caption: Caption, zoom?: Zoom): Promise<void> {
  const { svg, ...size } = pictureOf(chart, caption, zoom);
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg.text], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { width, height } = pngSize(size);
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(fileName(chart.title, caption, 'png'), await canvas.convertToBlob(), 'image/png');
}
