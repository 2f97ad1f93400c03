import type { Scan } from '../../analysis/scan/types.ts';
import { transformLabels } from '../../import/choice-labels.ts';
import { presentationOf, type Edits } from '../presentation.ts';
import type { Caption } from '../shown-result.ts';
import { formatCount } from '../text/numbers.ts';

export function scanCaption(
  source: { name: string; captions?: Record<string, Caption> },
  { series, spec }: Scan,
  edits?: Edits,
): Caption {
  const { transform = 'none' } = spec.series;
  const kind = transform === 'none' ? '' : ` (${transformLabels[transform].toLowerCase()})`;
  const origin = presentationOf(edits, {}).source ?? Object.values(source.captions ?? {})[0]?.origin ?? source.name;
  return { title: `${formatCount(series.length)} series${spec.by ? ` by ${spec.by}` : ''}${kind}`, units: '', origin };
}
