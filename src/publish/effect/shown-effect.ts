import type { Effect } from '../../analysis/effect/types.ts';
import { placeAnnotations } from '../annotations.ts';
import { presentationOf, type Edits, type Presentation } from '../presentation.ts';
import { editedCaption, type Caption, type Subject } from '../shown-result.ts';

export interface ShownEffect {
  effect: Effect;
  /** With the user's edits. */
  caption: Caption;
  /** The user's notes and spans that fall within the series, on its own dates. */
  annotations?: Pick<Presentation, 'notes' | 'spans'>;
}

/** An effect under the edits that hold for its series. */
export function showEffect(effect: Effect, subject: Subject, edits: Edits | undefined): ShownEffect {
  const { notes, spans } = placeAnnotations(effect, presentationOf(edits, subject.series));
  return { effect, caption: editedCaption(subject, edits), annotations: { notes, spans } };
}
