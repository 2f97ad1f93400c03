import { isChart, type Block } from '../../publish/blocks.ts';
import { Chart } from '../charts/Chart.tsx';
import { Table } from './Table.tsx';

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
