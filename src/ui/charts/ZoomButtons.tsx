import { moves, type Move } from './zoom.ts';

interface Props {
  title: string;
  isZoomed: boolean;
  onMove: (move: Move) => void;
  /** Takes the focus from a button that is about to go. */
  onReset: () => void;
}

/** The buttons that come with a zoom stand on the left, so that the others stay under the finger. */
export function ZoomButtons({ title, isZoomed, onMove, onReset }: Props) {
  const button = (move: keyof typeof moves, name: string, sign: string) => (
    <button
      type="button"
      className="button"
      aria-label={`${name}: ${title}`}
      aria-disabled={move === 'out' && !isZoomed}
      title={name}
      onClick={() => onMove(moves[move])}
    >
      {sign}
    </button>
  );
  return (
    <div className="zoom-buttons">
      {isZoomed && (
        <>
          <button type="button" className="button" onClick={onReset}>
            Reset zoom
          </button>
          {button('left', 'Pan left', '←')}
          {button('right', 'Pan right', '→')}
        </>
      )}
      {button('out', 'Zoom out', '−')}
      {button('in', 'Zoom in', '+')}
    </div>
  );
}
