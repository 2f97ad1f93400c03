import type { ReactNode } from 'react';

/** Settings folded away. The count keeps a changed one from being forgotten. */
export function Collapsible({ title, changed, children }: { title: string; changed: number; children: ReactNode }) {
  return (
    <details className="collapsible">
      <summary>
        {title}
        {changed > 0 && <span className="badge">{changed} changed</span>}
      </summary>
      {children}
    </details>
  );
}
