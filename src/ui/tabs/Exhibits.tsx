import { exhibitBlock } from '../../publish/blocks.ts';
import type { Shown } from '../../publish/shown.ts';
import { Blocks } from '../results/Blocks.tsx';
import { zoomKeyOf } from './zoom-key.ts';

/** The charts and tables that the model added to one tab. */
export function Exhibits({ shown, view }: { shown: Shown; view: string }) {
  const exhibits = shown.result.exhibits.filter((exhibit) => exhibit.view === view);
  return <Blocks blocks={exhibits.map(exhibitBlock)} zoomKey={zoomKeyOf(shown)} />;
}
