import { useEffect, useEffectEvent, useId, useState, type KeyboardEvent } from 'react';
import type { LabelProps } from './Fields.tsx';
import { entryProblem, entryText, parseEntry, type NumberRules } from './number-entry.ts';

interface Props {
  labelProps: LabelProps | { 'aria-label': string };
  value: number | null;
  rules: NumberRules;
  onChange: (value: number | null) => void;
}

const typingPause = 500;

/** Applies a number after a pause in typing, on Enter or on leaving. One out of range is passed on, to be refused. */
export function NumberInput({ labelProps, value, rules, onChange }: Props) {
  const problemId = useId();
  const [draft, setDraft] = useState<{ text: string; value: number | null }>();
  // A draft lapses when the value is changed from elsewhere.
  if (draft && draft.value !== value) setDraft(undefined);
  const text = draft?.text ?? entryText(value);
  const problem = entryProblem(text, value, rules);

  function apply(typed: string, keepTyping = false) {
    const entered = parseEntry(typed);
    if (entered === undefined || (entered === null && rules.whenEmpty === undefined)) return;
    setDraft(keepTyping ? { text: typed, value: entered } : undefined);
    if (entered !== value) onChange(entered);
  }

  const applyAfterPause = useEffectEvent((typed: string) => apply(typed, true));
  const typed = draft?.text;
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => applyAfterPause(typed), typingPause);
    return () => clearTimeout(timer);
  }, [typed]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter' && draft) apply(text);
    if (!rules.whole || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
    event.preventDefault();
    const next = Math.round(parseEntry(text) ?? rules.min - 1) + (event.key === 'ArrowUp' ? 1 : -1);
    apply(String(Math.min(rules.max, Math.max(rules.min, next))));
  }

  return (
    <>
      <input
        {...labelProps}
        type="text"
        className="number"
        inputMode={rules.whole && rules.min >= 0 ? 'numeric' : 'text'}
        autoComplete="off"
        placeholder={rules.whenEmpty}
        aria-invalid={problem !== undefined}
        aria-errormessage={problem && problemId}
        value={text}
        onChange={(event) => setDraft({ text: event.target.value, value })}
        onBlur={() => draft && apply(text)}
        onKeyDown={onKeyDown}
      />
      {problem && (
        <span className="problem" id={problemId} aria-live="polite">
          {problem}
        </span>
      )}
    </>
  );
}
