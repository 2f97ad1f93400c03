import { exhibitBlock } from '../../publish/blocks.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { Blocks } from '../results/Blocks.tsx';
import { zoomKeyOf } from './zoom-key.ts';

/** The charts and tables that the model added to one tab. */
export function Exhibits({ shown, view }: { shown: ShownResult; view: string }) {
  const exhibits = shown.result.exhibits.filter((exhibit) => exhibit.view === view);
  return <Blocks blocks={exhibits.map(exhibitBlock)} zoomKey={zoomKeyOf(shown)} />;
}
