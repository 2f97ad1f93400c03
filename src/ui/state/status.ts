import { effort } from '../../publish/text/convergence.ts';
import { isBusy, type State } from './state.ts';
import { formatFixed } from '../../publish/text/numbers.ts';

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
    case 'costly':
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
