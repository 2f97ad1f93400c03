import { solveLower } from '../../../math/matrix.ts';
import { logSumExp } from '../../../math/special.ts';
import { range, sum } from '../../../math/summary.ts';
import { factorWithPrior, priorVariances } from './fit.ts';
import type { NormalEquations } from './normal-equations.ts';
import type { Term } from './term.ts';

/** A harmonic's prior variance falls as one of these powers of its number: from a jagged pattern to a smooth one. */
const decays = [0, 1, 2, 4];
const cutOffs = [1, 2, 3, 4, 6, 9, 13, 18, 26, 36];
/** The first harmonic's variance runs over so many factors of e, down from the largest that the data suggest. */
const sizeCount = 9;
/** A pattern too faint to be seen is no pattern. Its coefficients' variances sum to at least this, in standard errors. */
const leastStrength = 12;

/** What one column adds after those before it: its squared score, and the precision of its coefficient. */
interface Score {
  square: number;
  precision: number;
  harmonic: number;
}

export interface WeighedTerm {
  term: Term;
  /** What it adds to the log evidence. */
  gain: number;
}

/** `left` is the sum of squares with the term left out, over `count` rows. The noise is integrated out. */
function shapeSpectrum(term: Term, scores: Score[], left: number, count: number) {
  const highest = Math.max(...scores.map(({ harmonic }) => harmonic));
  const noise =
    Math.max(1e-3 * left, left - sum(scores.map(({ square }) => square))) / Math.max(1, count - scores.length);
  const largest = Math.max(
    ...scores.map(({ square, precision }) => (square > 4 * noise ? square / precision / noise : 0)),
  );
  const top = Math.max(largest, Math.exp(3) / Math.max(...scores.map(({ precision }) => precision)));
  const tried = [...cutOffs.filter((cutOff) => cutOff < highest), highest].flatMap((cutOff) =>
    (cutOff === 1 ? [0] : decays).flatMap((decay) =>
      range(-1, sizeCount - 1).flatMap((step) => {
        const ratioOf = (harmonic: number) => (harmonic > cutOff ? 0 : (top * Math.exp(-step)) / harmonic ** decay);
        let [explained, logSpread, strength] = [0, 0, 0];
        for (const { square, precision, harmonic } of scores) {
          if (harmonic > cutOff) break;
          const signal = ratioOf(harmonic) * precision;
          explained += (square * signal) / (1 + signal);
          logSpread += Math.log1p(signal);
          strength += signal;
        }
        if (strength < leastStrength && step >= 0) return [];
        const share = Math.max(1e-12, 1 - explained / left);
        return { ratioOf, share, gain: -(count * Math.log(share) + logSpread) / 2 };
      }),
    ),
  );
  const best = tried.reduce((one, other) => (other.gain > one.gain ? other : one));
  const gain = logSumExp(tried.map((own) => own.gain)) - Math.log(tried.length);
  const columns = term.columns
    .map((column, j) => ({ ...column, variance: (best.ratioOf(scores[j].harmonic) * best.share * left) / count }))
    .filter(({ variance }) => variance > 0);
  const logPrior = term.logPrior + gain - best.gain;
  return { term: { ...term, columns, logPrior }, gain: gain + term.logPrior, left: best.share * left };
}

/**
 * For each term that is a cycle, how many harmonics it keeps and their prior variances, by evidence. Columns are
 * orthogonalised in order, so a later cycle is credited only with what the earlier ones leave. `count` is the number of
 * shocks.
 */
export function weighHarmonics(
  terms: Term[],
  { gram, information, squares }: NormalEquations,
  count: number,
): WeighedTerm[] {
  const vague = priorVariances(terms).map((variance) => 1e4 * variance);
  const factor = factorWithPrior(gram, vague);
  const whitened = solveLower(factor, information);
  let at = 0;
  const scores = terms.map(({ columns }) =>
    columns.map(({ harmonic = 0 }) => ({
      square: whitened[at] ** 2,
      precision: factor[at][at++] ** 2,
      harmonic: Math.max(1, harmonic),
    })),
  );
  // Each term is judged on what the later ones leave, at the cost of their columns.
  let [left, freedom] = [squares, count];
  const explained = scores.map((own) => sum(own.map(({ square }) => square)));
  return terms.flatMap((term, i) => {
    const laterWidth = sum(scores.slice(i + 1).map(({ length }) => length));
    const isRoomy = freedom - laterWidth > 2 * scores[i].length;
    const [later, spent] = isRoomy ? [sum(explained.slice(i + 1)), laterWidth] : [0, 0];
    if (!term.cycle) {
      left = Math.max(1e-12 * squares, left - explained[i]);
      freedom = Math.max(1, freedom - scores[i].length);
      return [];
    }
    const shaped = shapeSpectrum(term, scores[i], Math.max(1e-12 * squares, left - later), freedom - spent);
    left = shaped.left + later;
    return [{ term: shaped.term, gain: shaped.gain }];
  });
}
