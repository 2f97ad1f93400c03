import { shortRegimeWeights } from '../durations/rare-breaks.ts';
import { integral } from './dense.ts';
import { allPartitions } from './partitions.ts';

/** The product of the weights of a partition's finished regimes. */
export const shortWeight = (starts) =>
  starts.slice(1).reduce((weight, start, i) => weight * (shortRegimeWeights[start - starts[i]] ?? 1), 1);

/** The prior over partitions, by enumeration and a fine integral over the log-logistic odds. */
export function enumeratedPrior(rows, expected) {
  const byBreaks = Array(rows).fill(0);
  for (const starts of allPartitions(rows)) byBreaks[starts.length - 1] += shortWeight(starts);
  const normaliser = (odds) => byBreaks.reduce((total, weight, breaks) => total + weight * odds ** breaks, 0);
  const perPartition = byBreaks.map((_, breaks) =>
    integral(
      (log) => {
        const odds = (Math.exp(log) * expected) / rows;
        return odds ** breaks / normaliser(odds) / (2 + 2 * Math.cosh(log));
      },
      -30,
      30,
      0.1,
    ),
  );
  return { normaliser, probability: (starts) => shortWeight(starts) * perPartition[starts.length - 1] };
}
