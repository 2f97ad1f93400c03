import { memo } from 'react';
import { seriesFigure } from '../../publish/figures/series.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import { describeRange } from '../../series/calendar.ts';
import type { Series } from '../../series/series.ts';
import { plural } from '../../series/words.ts';
import { Chart } from '../charts/Chart.tsx';
import { CaptionContext } from '../sharing/ExportMenu.tsx';
import { useApp } from '../state/app.ts';

// Memoised, because a long series is slow to draw.
export const SeriesPreview = memo(function SeriesPreview({ series }: { series: Series }) {
  const { name, frequency, values } = series;
  const origin = useApp((state) => state.source?.name ?? '');
  const missing = values.filter(Number.isNaN).length;
  const facts = [
    frequency === 'none' ? 'undated' : frequency,
    describeRange(series),
    `${missing ? formatCount(missing) : 'none'} missing`,
  ];
  return (
    <CaptionContext value={{ title: name, units: series.units ?? name, origin }}>
      <Chart
        title="The series as read"
        help={`${plural(values.length, 'row')}, ${facts.join(', ')}.`}
        height={280}
        figure={(theme) => seriesFigure(theme, series)}
        zoomKey={`${name}/${describeRange(series)}`}
      />
    </CaptionContext>
  );
});
