import { diagnose, pooled } from '../../inference/chains/diagnostics.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { breakFrequencies } from '../../inference/dating.ts';
import type { Reported } from '../../math/hyperprior.ts';
import { binaryUnit, range, standardDeviation, thinTo } from '../../math/summary.ts';
import type { Fit } from '../../models/fit.ts';
import { estimateOf } from './paths.ts';
import type { Parameter, Result, Trace } from './result.ts';

const highestRhat = 1.01;
/** Sampling aims for the first, and warns below the second. */
const wantedEss = 1000;
const lowestEss = 400;
const widestDateGap = 0.1;
const tracePoints = 250;

export const breakCountLabel = 'Number of breaks';

export interface Convergence {
  parameters: Record<string, Parameter>;
  traces: Trace[];
  /** Good enough to stop sampling. */
  settled: boolean;
  /** Why the chains cannot be trusted; empty when they can. */
  faults: string[];
}

export function monitorsOf(fit: Fit): Reported<Draw>[] {
  const { rows } = fit.frame;
  const ofBreaks: Reported<Draw>[] = [
    { id: 'breakCount', label: breakCountLabel, of: ({ starts }) => starts.length - 1 },
    { id: 'currentAge', label: 'Age of the current regime', of: ({ starts }) => rows - starts[starts.length - 1] },
  ];
  const own = (fit.engine.kind !== 'averaged' && fit.engine.monitors) || [];
  return [...(fit.prior ? ofBreaks : []).filter(({ id }) => own.every((other) => other.id !== id)), ...own];
}

function parameterOf(label: string, chains: Float64Array[]): Parameter {
  const all = pooled(chains);
  const unit = binaryUnit(all);
  const scaled = chains.map((chain) => chain.map((value) => value / unit));
  const { rhat, ess, essTail, mcse } = diagnose(scaled);
  // Chains stuck at different values have an infinite R-hat, which JSON cannot hold.
  const diagnostics = Object.entries({ rhat: Math.min(99, rhat), ess, essTail, mcse: unit * mcse }).filter(
    ([, value]) => !Number.isNaN(value),
  );
  return { label, ...estimateOf(all), sd: standardDeviation(all), ...Object.fromEntries(diagnostics) };
}

/** The most that one chain's break probability differs from that of all of them, at any date. */
function dateGap(chains: Draw[][], rows: number): number {
  const frequencies = chains.map((draws) =>
    breakFrequencies(
      draws.map(({ starts }) => starts),
      rows,
    ),
  );
  let widest = 0;
  for (let row = 1; row < rows; row++) {
    const overall = frequencies.reduce((total, own) => total + own[row], 0) / chains.length;
    for (const own of frequencies) widest = Math.max(widest, Math.abs(own[row] - overall));
  }
  return widest;
}

export function judgeConvergence(fit: Fit, chains: Draw[][], iterations: number[]): Convergence {
  const shown = thinTo(range(0, iterations.length), tracePoints);
  const parameters: Record<string, Parameter> = {};
  const traces = monitorsOf(fit).map(({ id, label, of }) => {
    const values = chains.map((draws) => Float64Array.from(draws.map(of)));
    parameters[id] = parameterOf(label, values);
    return {
      id,
      iterations: shown.map((i) => iterations[i] + 1),
      chains: values.map((chain) => shown.map((i) => chain[i])),
    };
  });

  const all = Object.values(parameters);
  const fewest = ({ ess = Infinity, essTail = Infinity }: Parameter) => Math.min(ess, essTail);
  const apart = all.reduce((worst, own) => ((own.rhat ?? 1) > (worst.rhat ?? 1) ? own : worst));
  const thin = all.reduce((worst, own) => (fewest(own) < fewest(worst) ? own : worst));
  const gap = dateGap(chains, fit.frame.rows);
  const faults: string[] = [];
  if ((apart.rhat ?? 1) > highestRhat) {
    faults.push(
      `The chains disagree on “${apart.label}” (R-hat ${apart.rhat?.toFixed(3)}; it should be at most ${highestRhat}).`,
    );
  }
  if (fewest(thin) < lowestEss) {
    faults.push(
      `“${thin.label}” rests on about ${Math.round(fewest(thin))} independent draws; it should have ${lowestEss}.`,
    );
  }
  if (gap > widestDateGap) {
    faults.push(
      `The chains disagree on when the breaks fell, by up to ${Math.round(100 * gap)} points of probability.`,
    );
  }
  return {
    parameters,
    traces,
    faults,
    settled: faults.length === 0 && all.every(({ ess = Infinity }) => ess >= wantedEss),
  };
}

export function samplingReport(
  { parameters, traces, faults }: Convergence,
  iterations: number,
): Pick<Result, 'parameters' | 'sampling'> {
  return {
    parameters,
    sampling: { chains: traces[0].chains.length, iterations, converged: faults.length === 0, traces },
  };
}

export function convergenceWarnings({ faults }: Convergence, iterations: number): string[] {
  const advice = `Sampling stopped at its limit of ${iterations} iterations a chain, so treat these results as rough. Raise the limit or simplify the model.`;
  return faults.length ? [`${faults.join(' ')} ${advice}`] : [];
}
