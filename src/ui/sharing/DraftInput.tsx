import { useState, type InputHTMLAttributes } from 'react';

interface Props extends InputHTMLAttributes<HTMLInputElement> {
  value: string;
  onApply: (value: string) => void;
}

/** Applies on Enter or on leaving, so that one edit is one step to undo. */
export function DraftInput({ value, onApply, ...attributes }: Props) {
  const [draft, setDraft] = useState<string>();

  function apply() {
    if (draft !== undefined && draft.trim() !== value) onApply(draft.trim());
    setDraft(undefined);
  }

  // Escape closes the dialog, and must not take the text with it. Enter may only be ending a word of Japanese.
  return (
    <input
      {...attributes}
      type="text"
      autoComplete="off"
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={apply}
      onKeyDown={({ key, nativeEvent }) => (key === 'Enter' || key === 'Escape') && !nativeEvent.isComposing && apply()}
    />
  );
}
