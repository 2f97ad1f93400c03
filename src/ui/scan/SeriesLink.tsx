import { openSeries } from './place.ts';

/** Opens a series in full. `within` tells it from the links to the same series in other lists. */
export function SeriesLink({ name, within }: { name: string; within: string }) {
  const id = `${within}-${encodeURIComponent(name)}`;
  return (
    <button id={id} type="button" className="link series-link" onClick={() => openSeries(name, id)}>
      {name}
    </button>
  );
}
