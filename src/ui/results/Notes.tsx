import { models } from '../../models/list.ts';
import type { ShownResult } from '../../publish/shown-result.ts';

export function Notes({ shown: { result, caption } }: { shown: ShownResult }) {
  const model = models.find(({ id }) => id === result.spec.model);
  return (
    <footer className="notes">
      {result.notes.map((note, index) => (
        <p key={index}>Note: {note}</p>
      ))}
      <p>
        Source: {caption.origin}.{model && ` Model: ${model.purpose}. ${model.authors}.`}
      </p>
    </footer>
  );
}
