import { logPriorOfStarts } from '../durations/prior.ts';

/** The regime starts of every partition of the rows. */
export function allPartitions(rows) {
  return Array.from({ length: 2 ** (rows - 1) }, (_, bits) =>
    Array.from({ length: rows }, (_, row) => row).filter((row) => row === 0 || (bits >> (row - 1)) & 1),
  );
}

const segmentsOf = (starts, rows) => starts.map((start, i) => [start, starts[i + 1] ?? rows]);

export function logLikelihoodOf(regime, starts, rows) {
  return segmentsOf(starts, rows).reduce((total, [start, end]) => total + regime.logEvidence(start, end), 0);
}

/** The posterior by brute force, from each partition's unnormalised weight. */
export function enumerate(rows, weightOf) {
  const partitions = allPartitions(rows).map((starts) => ({ starts, weight: weightOf(starts) }));
  const evidence = partitions.reduce((total, { weight }) => total + weight, 0);
  const expect = (of) =>
    partitions.reduce((total, { starts, weight }) => total + (weight && weight * of(starts)), 0) / evidence;
  const eachRow = (of) => Array.from({ length: rows }, (_, row) => expect((starts) => Number(of(starts, row))));
  return {
    logEvidence: Math.log(evidence),
    expect,
    breakProbability: eachRow((starts, row) => row > 0 && starts.includes(row)),
    breakCount: eachRow((starts, count) => starts.length - 1 === count),
  };
}

export function enumerateMixture(regime, { components, constraints: { rows } }) {
  const priorOf = (starts) =>
    components.reduce(
      (total, { prior, probability }) => total + probability * Math.exp(logPriorOfStarts(prior, starts)),
      0,
    );
  return enumerate(rows, (starts) => priorOf(starts) * Math.exp(logLikelihoodOf(regime, starts, rows)));
}
