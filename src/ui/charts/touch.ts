import type { Move } from './zoom.ts';

/** A finger that moves fewer pixels than this is tapping. */
const leastDrag = 8;

/**
 * Two fingers zoom, and one pans sideways. The style sheet leaves vertical swipes to the browser, which scrolls the
 * page. `begin` is called when the fingers change, and gives the function that takes their moves from there.
 */
export function followTouches(element: HTMLElement, begin: () => (move: Move) => void, signal: AbortSignal): void {
  const fingers = new Map<number, { x: number; y: number }>();
  let follow: (() => void) | undefined;

  function grip() {
    const [one, other = one] = [...fingers.values()];
    return { middle: (one.x + other.x) / 2, spread: Math.max(leastDrag, Math.hypot(one.x - other.x, one.y - other.y)) };
  }

  function restart() {
    follow = undefined;
    if (fingers.size === 0) return;
    const { left, width } = (element.querySelector('.nsewdrag') ?? element).getBoundingClientRect();
    const [start, move] = [grip(), begin()];
    let isDragging = fingers.size > 1;
    follow = () => {
      const { middle, spread } = grip();
      isDragging ||= Math.abs(middle - start.middle) > leastDrag;
      const [from, to] = [start.middle, middle].map((x) => (x - left) / width);
      if (isDragging) move({ magnify: spread / start.spread, from, to });
    };
  }

  const track = ({ pointerId, clientX, clientY }: PointerEvent) => fingers.set(pointerId, { x: clientX, y: clientY });
  const lift = ({ pointerId }: PointerEvent) => fingers.delete(pointerId) && restart();
  const options = { signal, capture: true, passive: true };
  // Plotly would take every touch for a drag, and stop the page from scrolling. A tap still reaches it as a click.
  element.addEventListener('touchstart', (event) => event.stopPropagation(), options);
  element.addEventListener(
    'pointerdown',
    (event) => event.pointerType === 'touch' && track(event) && restart(),
    options,
  );
  addEventListener('pointermove', (event) => fingers.has(event.pointerId) && track(event) && follow?.(), options);
  addEventListener('pointerup', lift, options);
  addEventListener('pointercancel', lift, options);

  // A tap ends with a made-up mouse leaving, which would close the label that it has just opened.
  let isByTouch = false;
  element.addEventListener('pointerover', ({ pointerType }) => (isByTouch = pointerType === 'touch'), options);
  element.addEventListener('mouseout', (event) => isByTouch && event.stopPropagation(), options);
}
