import { normalCdf } from './special.ts';

/** Beyond so many standard deviations a normal's tail is below rounding error. */
const farTail = 8.5;
const cellsPerUnit = 32;
const cellCount = 2 * farTail * cellsPerUnit;

/** For each cell, the quintic that has the distribution function's value, slope and bend at both ends. */
function fitQuintics(): Float64Array {
  const edge = (cell: number) => {
    const z = cell / cellsPerUnit - farTail;
    const slope = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / cellsPerUnit;
    return { value: normalCdf(z), slope, bend: (-z * slope) / cellsPerUnit / 2 };
  };
  const fitted = new Float64Array(6 * cellCount);
  for (let cell = 0, left = edge(0); cell < cellCount; cell++) {
    const right = edge(cell + 1);
    const rise = right.value - left.value;
    const third = 10 * rise - 6 * left.slope - 4 * right.slope - 3 * left.bend + right.bend;
    const fourth = -15 * rise + 8 * left.slope + 7 * right.slope + 3 * left.bend - 2 * right.bend;
    const fifth = 6 * rise - 3 * left.slope - 3 * right.slope - left.bend + right.bend;
    fitted.set([left.value, left.slope, left.bend, third, fourth, fifth], 6 * cell);
    left = right;
  }
  return fitted;
}

const quintics = fitQuintics();

/**
 * The weighted sums of normal distribution functions and densities at a value. Forecasts need millions of them, so
 * they are read from a table, within 10⁻¹³ and 10⁻¹¹ of a standard normal's.
 */
export function sumNormals(
  value: number,
  centres: Float64Array,
  spreads: Float64Array,
  weights: Float64Array,
): { below: number; density: number } {
  let below = 0;
  let density = 0;
  for (let i = 0; i < centres.length; i++) {
    const cellsPerValue = cellsPerUnit / spreads[i];
    const place = (value - centres[i]) * cellsPerValue + cellCount / 2;
    if (place >= cellCount) below += weights[i];
    else if (place >= 0) {
      const cell = place | 0;
      const x = place - cell;
      const first = quintics[6 * cell + 1];
      const second = quintics[6 * cell + 2];
      const third = quintics[6 * cell + 3];
      const fourth = quintics[6 * cell + 4];
      const fifth = quintics[6 * cell + 5];
      below += weights[i] * (quintics[6 * cell] + x * (first + x * (second + x * (third + x * (fourth + x * fifth)))));
      density +=
        weights[i] * cellsPerValue * (first + x * (2 * second + x * (3 * third + x * (4 * fourth + x * 5 * fifth))));
    }
  }
  return { below, density };
}
