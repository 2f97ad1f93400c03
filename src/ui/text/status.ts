import type { Result } from '../../analysis/result.ts';
import { isBusy, type State } from '../state/state.ts';
import { counted, formatFixed } from './numbers.ts';

type Sampling = NonNullable<Result['sampling']>;

const effort = ({ chains, iterations }: Sampling) =>
  `${counted(chains, 'chain')} of ${counted(iterations, 'iteration')}`;

/** What the run is doing, in a word or two that change seldom enough to be read aloud. */
export function runTitle({ run, shown }: State): string {
  switch (run.phase) {
    case 'idle':
      return '';
    case 'reading':
      return 'Reading the data';
    case 'running': {
      const stage = run.progress?.stage ?? 'computing';
      return stage.charAt(0).toUpperCase() + stage.slice(1);
    }
    case 'stopped':
      return 'Stopped';
    case 'refused':
    case 'failed':
      return 'Not analysed';
    case 'done':
      if (!shown?.result.sampling) return 'Exact answer';
      return shown.result.sampling.converged ? 'Converged' : 'Not converged';
  }
}

export function runDetail({ shown, isStale }: State): string {
  if (!shown || isStale) return '';
  const { sampling, final, seconds } = shown.result;
  const time = seconds < 0.01 ? 'under 0.01 s' : `${formatFixed(seconds, seconds < 1 ? 2 : 1)} s`;
  return [sampling && effort(sampling), final && time].filter(Boolean).join(', ');
}

/** Why the result on screen should not be taken as the answer to the controls, if it should not. */
export function resultCaveat({ shown, isStale, run }: State): string | undefined {
  if (!shown) return undefined;
  if (isStale) return 'Previous result: does not match the controls';
  if (shown.result.final) return undefined;
  return isBusy(run) ? 'Provisional' : 'Stopped early: provisional';
}

export function convergenceVerdict({ sampling, final }: Result): { title: string; detail: string; isPoor: boolean } {
  if (!sampling) {
    const detail = 'The posterior was computed, not sampled, so there are no chains to check.';
    return { title: 'This answer is exact.', detail, isPoor: false };
  }
  if (!final) return { title: 'Sampling has not finished.', detail: `So far: ${effort(sampling)}.`, isPoor: false };
  if (sampling.converged) {
    const detail = `R-hat and the effective sample sizes are good after ${effort(sampling)}.`;
    return { title: 'The chains agree.', detail, isPoor: false };
  }
  const detail = `After ${effort(sampling)} the figures may still change with the seed. Raise “Most iterations” under Sampler.`;
  return { title: 'The chains have not converged.', detail, isPoor: true };
}
