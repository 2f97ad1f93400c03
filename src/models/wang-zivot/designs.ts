import { createRandom } from '../../math/random.ts';

/** A process of Wang and Zivot's (2000) Monte Carlo study. Each list has one entry for each regime. */
export interface SimulatedDesign {
  id: string;
  title: string;
  length: number;
  /** The first row of each new regime, from 0. */
  breakRows: number[];
  persistence: number;
  intercepts: number[];
  slopes: number[];
  volatilities: number[];
}

const common = { length: 150, breakRows: [50, 100] };

export const designs: SimulatedDesign[] = [
  {
    ...common,
    id: 'design-1',
    title: 'Design I: breaks in level and trend',
    persistence: 0.7,
    intercepts: [1.5, 0.8, 1.9],
    slopes: [0.01, 0.02, 0.01],
    volatilities: [0.05, 0.05, 0.05],
  },
  {
    ...common,
    id: 'design-2',
    title: 'Design II: breaks in mean and variance',
    persistence: 0.2,
    intercepts: [0, 0.1, 0],
    slopes: [0, 0, 0],
    volatilities: [0.05, 0.1, 0.05],
  },
];

/** Time is 1 at the first row, and the value before it lies on the first regime's trend. */
export function simulateDesign(design: SimulatedDesign, seed: number): number[] {
  const { length, breakRows, persistence, intercepts, slopes, volatilities } = design;
  const random = createRandom(seed);
  let value = (intercepts[0] - (persistence * slopes[0]) / (1 - persistence)) / (1 - persistence);
  return Array.from({ length }, (_, row) => {
    const regime = breakRows.filter((start) => start <= row).length;
    value = intercepts[regime] + slopes[regime] * (row + 1) + persistence * value;
    return (value += volatilities[regime] * random.normal());
  });
}
