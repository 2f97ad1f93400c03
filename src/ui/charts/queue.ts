let queue: Promise<unknown> = Promise.resolve();

const pause = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Pauses after each drawing, so that clicks are handled between charts. A task that returns nothing drew nothing. */
export function enqueue<Drawn>(task: () => Promise<Drawn>): Promise<Drawn> {
  const drawn = queue.then(task);
  queue = drawn.then(
    (plot) => plot && pause(),
    () => pause(),
  );
  return drawn;
}

/** Resolves once the charts asked for so far are drawn, or sooner if Plotly is slow to come or nobody is looking. */
export async function chartsDrawn(): Promise<void> {
  if (!document.hidden) await Promise.race([pause().then(() => queue), pause(300)]);
}
