import { describeSampling } from '../../publish/text/convergence.ts';
import { formatFixed } from '../../publish/text/numbers.ts';
import { appVersion } from '../../publish/version.ts';
import { isBusy, type State } from './state.ts';

export const describeSeconds = (seconds: number): string =>
  seconds < 0.01 ? 'under 0.01 s' : `${formatFixed(seconds, seconds < 1 ? 2 : 1)} s`;

export function describeTimeLeft(seconds: number | undefined): string {
  if (seconds === undefined) return 'Timing the models';
  if (seconds < 90) return `About ${seconds < 10 ? Math.ceil(seconds) : 5 * Math.round(seconds / 5)} s left`;
  return `About ${formatFixed(seconds / 60, 0)} minutes left`;
}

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
    case 'asking':
    case 'held':
      return 'Waiting for you';
    case 'stopped':
      return 'Stopped';
    case 'refused':
    case 'costly':
    case 'failed':
      return 'Not analysed';
    case 'done':
      if (!shown?.result.sampling) return 'Exact answer';
      if (shown.result.sampling.independent) return 'Finished';
      return shown.result.sampling.converged ? 'Converged' : 'Not converged';
  }
}

export function runDetail({ shown, isStale, run }: State): string {
  if (!shown || isStale) return '';
  const { sampling, final, seconds } = shown.result;
  const computedBy = run.phase === 'done' ? run.computedBy : undefined;
  const kept = computedBy && (computedBy === appVersion ? 'kept from earlier' : `kept from version ${computedBy}`);
  return [sampling && describeSampling(sampling), final && describeSeconds(seconds), kept].filter(Boolean).join(', ');
}

/** Why the result on screen should not be taken as the answer to the controls, if it should not. */
export function resultCaveat({ shown, isStale, run }: State): string | undefined {
  if (!shown) return undefined;
  if (isStale) return 'Previous result: does not match the controls';
  if (shown.result.final) return undefined;
  return isBusy(run) ? 'Provisional' : 'Stopped early: provisional';
}
