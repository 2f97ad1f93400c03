import { actions, useApp } from '../state/app.ts';
import { isBusy, type FollowUp } from '../state/state.ts';

/** Asks for a slower analysis on top of the result. It gives way to its answer. */
export function FollowUpButton({ name, label, help }: { name: FollowUp; label: string; help: string }) {
  const isAnswered = useApp(({ shown }) => Boolean(shown?.result.final && shown.result.spec[name]));
  const isWorking = useApp(({ settings, run }) => settings[name] && isBusy(run));
  if (isAnswered) return null;
  return (
    <div className="follow-up">
      <button type="button" className="button" disabled={isWorking} onClick={() => actions.followUp(name)}>
        {label}
      </button>
      <p className="help">{isWorking ? 'Refitting. The answer appears below.' : help}</p>
    </div>
  );
}
