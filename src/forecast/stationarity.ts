/** Whether an autoregression with these lag coefficients settles down: every partial autocorrelation is inside (−1, 1). */
export function isStationary(lagCoefficients: number[]): boolean {
  for (let current = lagCoefficients; current.length > 0;) {
    const order = current.length;
    const partial = current[order - 1];
    if (!(Math.abs(partial) < 1)) return false;
    const previous = current;
    current = previous
      .slice(0, -1)
      .map((value, i) => (value + partial * previous[order - 2 - i]) / (1 - partial * partial));
  }
  return true;
}

/** Whether a regime's roots are all within about `margin` of being stationary. Its lag coefficients follow its intercept. */
const settles = (regime: number[], lags: number, margin: number) =>
  isStationary(regime.slice(1, 1 + lags).map((value, i) => value * (1 - margin) ** (i + 1)));

const mostTries = 200;

/** Draws regimes until one is stationary. Where that is too rare, the last one's roots are shrunk until it is. A margin admits unit roots. */
export function drawStationary(lags: number, draw: () => number[], margin = 0): number[] {
  let regime = draw();
  for (let tries = 1; tries < mostTries && !settles(regime, lags, margin); tries++) regime = draw();
  while (!settles(regime, lags, margin)) for (let lag = 1; lag <= lags; lag++) regime[lag] *= 0.8 ** lag;
  return regime;
}

/** Growth of a shock each period, beyond which a regime is explosive. */
const explosiveMargin = 0.02;
const leastShareKept = 0.1;

/** A young last regime is often explosive only for want of data. Such draws are dropped, unless nearly all are. */
export function withoutExplosions<Drawn extends { regimes: number[][] }>(draws: Drawn[], lags: number): Drawn[] {
  const kept = draws.filter(({ regimes }) => settles(regimes[regimes.length - 1], lags, explosiveMargin));
  return kept.length >= leastShareKept * draws.length ? kept : draws;
}
