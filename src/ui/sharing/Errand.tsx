import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../state/notices.ts';

interface Props {
  label: string;
  /** What to say once it is done. */
  done?: string;
  isPrimary?: boolean;
  disabled?: boolean;
  /** The signal is aborted when the button leaves the page. */
  act(signal: AbortSignal): Promise<void>;
}

/** A button that says beside itself how its work went, since a dialog hides the page's own notices. */
export function AsyncButton({ label, done = 'Saved', isPrimary = false, disabled, act }: Props) {
  const [outcome, setOutcome] = useState<{ text: string; isWorking?: boolean; isProblem?: boolean }>();
  const working = useRef<AbortController>(undefined);
  useEffect(() => () => working.current?.abort(), []);

  function start() {
    if (outcome?.isWorking) return;
    working.current = new AbortController();
    setOutcome({ text: 'Working…', isWorking: true });
    act(working.current.signal).then(
      () => setOutcome({ text: done }),
      (error: unknown) => setOutcome({ text: messageOf(error), isProblem: true }),
    );
  }

  return (
    <span className="async-button">
      <button type="button" className={isPrimary ? 'button primary' : 'button'} disabled={disabled} onClick={start}>
        {label}
      </button>
      <span className={outcome?.isProblem ? 'problem' : 'help'} aria-live="polite">
        {outcome?.text}
      </span>
    </span>
  );
}
