import type { ReactNode } from 'react';

interface Props {
  entries: string[];
  onChange: (entries: string[]) => void;
  children?: ReactNode;
}

/** The entries of a list, each removed by a click. */
export function Chips({ entries, onChange, children }: Props) {
  return (
    <div className="chips">
      {entries.map((entry) => (
        <button
          key={entry}
          type="button"
          className="chip"
          aria-label={`Remove ${entry}`}
          onClick={() => onChange(entries.filter((other) => other !== entry))}
        >
          {entry} ×
        </button>
      ))}
      {children}
    </div>
  );
}
