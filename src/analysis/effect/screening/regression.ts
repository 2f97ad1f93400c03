import { longDot } from '../../../math/matrix.ts';
import { logGamma } from '../../../math/special.ts';

/** A step's prior variance in shock variances, and its chance: most are a few shocks high, and a few are vast. */
export const stepSizes = [
  { variance: 9, logChance: Math.log(0.8) },
  { variance: 900, logChance: Math.log(0.18) },
  { variance: 1e6, logChance: Math.log(0.02) },
];

/** A column of which less than this share is unexplained adds nothing but rounding error. */
const leastShare = 1e-10;

/** Turns first-order autoregressive errors into independent shocks: `scale × (value − carry × previous)`. */
interface Whitener {
  scales: Float64Array;
  carries: Float64Array;
}

function whiten({ scales, carries }: Whitener, column: Float64Array): Float64Array {
  const whitened = new Float64Array(column.length);
  for (let i = 0; i < column.length; i++) whitened[i] = scales[i] * (column[i] - (i ? carries[i] * column[i - 1] : 0));
  return whitened;
}

/** The product of a whitened vector with the whitened pulse at each row. */
function pulseProducts({ scales, carries }: Whitener, vector: Float64Array): Float64Array {
  const products = new Float64Array(vector.length);
  for (let i = 0, last = vector.length - 1; i <= last; i++)
    products[i] = scales[i] * vector[i] - (i < last ? scales[i + 1] * carries[i + 1] * vector[i + 1] : 0);
  return products;
}

/** A step is the sum of the pulses from its row on. */
function stepProducts(pulses: Float64Array): Float64Array {
  const products = pulses.slice();
  for (let i = products.length - 2; i >= 0; i--) products[i] += products[i + 1];
  return products;
}

function lessSquares(squares: Float64Array, products: Float64Array): Float64Array {
  for (let i = 0; i < squares.length; i++) products[i] = Math.max(0, squares[i] - products[i] * products[i]);
  return products;
}

interface State {
  whitener: Whitener;
  /** The inverse covariance of the whitened values is I − Σ uu′ over these. */
  directions: Float64Array[];
  /** That inverse times the whitened values, and their quadratic form in it. */
  residuals: Float64Array;
  squares: number;
  /** The same form for the step, and for the pulse, at each row. */
  stepSquares: Float64Array;
  pulseSquares: Float64Array;
  degrees: number;
  logScale: number;
}

/**
 * A normal regression with AR(1) errors, whose coefficients and variance are integrated out. It grows a column at a
 * time, and weighs a step at every row in one pass. A coefficient's prior variance is a multiple of the shocks'.
 */
export class Regression {
  private constructor(private readonly state: State) {}

  /** With only a level. `rows` numbers the values, so that a gap lets the errors fade. */
  static of(values: Float64Array, rows: number[], persistence: number): Regression {
    const carries = Float64Array.from(rows, (row, i) => (i ? persistence ** (row - rows[i - 1]) : 0));
    const scales = carries.map((carry) => Math.sqrt((1 - persistence ** 2) / (1 - carry ** 2)));
    const whitener = { scales, carries };
    const residuals = whiten(whitener, values);
    const [stepSquares, pulseSquares] = [scales.map((scale) => scale ** 2), scales.map((scale) => scale ** 2)];
    for (let i = rows.length - 1, later = 0; i > 0; i--) {
      stepSquares[i - 1] += later += (scales[i] * (1 - carries[i])) ** 2;
      pulseSquares[i - 1] += (scales[i] * carries[i]) ** 2;
    }
    return new Regression({
      whitener,
      directions: [],
      residuals,
      squares: longDot(residuals, residuals),
      stepSquares,
      pulseSquares,
      degrees: rows.length,
      logScale: scales.reduce((total, scale) => total + Math.log(scale), 0),
    }).with(new Float64Array(rows.length).fill(1), 'flat');
  }

  /** Comparable between regressions that have the same flat columns. */
  get logEvidence(): number {
    const { squares, degrees, logScale } = this.state;
    return logScale + logGamma(degrees / 2) - (degrees / 2) * Math.log(Math.PI * squares);
  }

  /** With one more column. A `unit` prior holds as much information as one row does (Kass and Wasserman 1995). */
  with(column: Float64Array, prior: number | 'flat' | 'unit'): Regression {
    const { whitener, directions, residuals, squares, stepSquares, pulseSquares, degrees, logScale } = this.state;
    const whitened = whiten(whitener, column);
    const direction = whitened.slice();
    for (const earlier of directions) {
      const share = longDot(earlier, whitened);
      for (let i = 0; i < direction.length; i++) direction[i] -= share * earlier[i];
    }
    const information = longDot(direction, whitened);
    if (!(information > leastShare * longDot(whitened, whitened)) || degrees <= 2) return this;
    const precision = prior === 'flat' ? 0 : prior === 'unit' ? information / degrees : 1 / prior;
    const length = Math.sqrt(information + precision);
    const explained = longDot(residuals, whitened) / length;
    const left = residuals.slice();
    for (let i = 0; i < direction.length; i++) left[i] -= explained * (direction[i] /= length);
    const pulses = pulseProducts(whitener, direction);
    return new Regression({
      whitener,
      directions: [...directions, direction],
      residuals: left,
      squares: Math.max(squares - explained ** 2, leastShare * squares),
      stepSquares: lessSquares(stepSquares, stepProducts(pulses)),
      pulseSquares: lessSquares(pulseSquares, pulses),
      degrees: degrees - Number(prior === 'flat'),
      logScale: logScale - Math.log(length) + (precision ? Math.log(precision) / 2 : 0),
    });
  }

  /** By row, the posterior mean of a step there, in standard deviations of the shocks. */
  stepHeights(variance: number): Float64Array {
    const { whitener, residuals, squares, stepSquares, degrees } = this.state;
    const products = stepProducts(pulseProducts(whitener, residuals));
    for (let i = 0; i < products.length; i++) {
      const height = products[i] / (stepSquares[i] + 1 / variance);
      products[i] = height / Math.sqrt(Math.max(leastShare * squares, squares - height * products[i]) / degrees);
    }
    return products;
  }

  /** By row, the log Bayes factor for a step or a pulse there, with this prior variance. */
  gains(shape: 'step' | 'pulse', variance: number): Float64Array {
    const { whitener, residuals, squares, stepSquares, pulseSquares, degrees } = this.state;
    const pulses = pulseProducts(whitener, residuals);
    const [gains, information] = shape === 'step' ? [stepProducts(pulses), stepSquares] : [pulses, pulseSquares];
    for (let i = 0; i < gains.length; i++) {
      const left = Math.max(leastShare, 1 - gains[i] ** 2 / (information[i] + 1 / variance) / squares);
      gains[i] = -(Math.log(1 + variance * information[i]) + degrees * Math.log(left)) / 2;
    }
    return gains;
  }
}

/** A column that is 1 on places [from, to). */
export const indicator = (length: number, from: number, to = length): Float64Array =>
  new Float64Array(length).fill(1, from, to);
