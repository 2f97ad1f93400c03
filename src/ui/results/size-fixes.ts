import { aggregateLabels, keysOf } from '../../import/choice-labels.ts';
import type { SuggestedFix } from '../../import/reading.ts';
import { models } from '../../models/list.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import { labeller } from '../../series/calendar.ts';
import type { Series } from '../../series/series.ts';
import { periodStart } from '../../series/time.ts';
import { fewestRows, looksLikeCounts } from '../../series/values.ts';
import { withDefaults } from '../controls/option-form.ts';
import type { Settings } from '../state/state.ts';

/** For a model that states no limit of its own, because it chooses another. */
const defaultMaxRows = 2000;

function aggregation({ times, frequency, values }: Series, most: number): SuggestedFix[] {
  if (frequency === 'none') return [];
  for (const aggregate of keysOf(aggregateLabels)) {
    const rows = new Set(times.map((time) => periodStart(time, aggregate))).size;
    if (rows > most || rows < fewestRows) continue;
    const aggregateBy = looksLikeCounts(values) ? 'sum' : 'mean';
    const label = `${aggregateBy === 'sum' ? 'Add up' : 'Average'} by ${aggregateLabels[aggregate].toLowerCase()}`;
    return [{ label, choices: { aggregate, aggregateBy } }];
  }
  return [];
}

/** The least aggregation, and the longest window, that bring a series within its model's reach. */
export function sizeFixes(series: Series, { model: id, options }: Settings): SuggestedFix[] {
  const model = models.find((candidate) => candidate.id === id);
  const limit = model?.mostRows?.(withDefaults(model.options, options)) ?? defaultMaxRows;
  const most = Math.min(limit, series.times.length - 1);
  const from = labeller(series)(series.times[series.times.length - most]);
  return [...aggregation(series, most), { label: `Use the latest ${formatCount(most)} rows`, choices: { from } }];
}
