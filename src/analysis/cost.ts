import { Refusal } from '../series/refusal.ts';
import type { Series } from '../series/series.ts';
import type { Spec } from './spec.ts';
import { findModel } from './validate.ts';

/** Stops a run that would take many minutes before it starts, unless the user has said to go ahead. */
export function requireAffordable({ model: id, options, force }: Spec, { values: { length } }: Series): void {
  const most = findModel(id).mostRows?.(options);
  if (force || most === undefined || length <= most) return;
  const refusal = new Refusal(
    `With these settings ${id} would take many minutes on ${length} rows; it suits up to about ${most}. Aggregate to a lower frequency (--aggregate), choose a date window (--from, --to) or another model, or run it anyway (--force).`,
  );
  refusal.name = 'CostRefusal';
  throw refusal;
}
