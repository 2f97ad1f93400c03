import { isAboutResiduals, resultExhibitBlock, isChart, type Block } from '../../publish/blocks.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { Chart } from '../charts/Chart.tsx';
import { Table } from './Table.tsx';

/** Names the data but not the model, so that a zoom survives new draws and new settings. */
export const zoomKeyOf = ({ caption, result }: ShownResult): string =>
  [caption.origin, caption.title, result.spec.series.from, result.dates.at(-1)].join('/');

/** By position, so that a chart whose title changes is redrawn in place. */
export function Blocks({ blocks, zoomKey }: { blocks: Block[]; zoomKey: string }) {
  return blocks.map((block, index) =>
    isChart(block) ? (
      <Chart key={index} {...block} zoomKey={`${zoomKey}/${block.title}`} />
    ) : (
      <Table key={index} {...block} />
    ),
  );
}

/** The charts and tables that the model added to one tab. */
export function Exhibits({ shown, view }: { shown: ShownResult; view: string }) {
  const exhibits = shown.result.exhibits.filter((exhibit) => exhibit.view === view && !isAboutResiduals(exhibit));
  return <Blocks blocks={exhibits.map((exhibit) => resultExhibitBlock(shown, exhibit))} zoomKey={zoomKeyOf(shown)} />;
}
