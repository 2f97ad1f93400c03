import { memo, useEffect, useState } from 'react';
import { seriesFigure } from '../../publish/figures/series.ts';
import { editedCaption, subjectOf } from '../../publish/shown-result.ts';
import { labeller } from '../../series/calendar.ts';
import type { Series } from '../../series/series.ts';
import { Chart } from '../charts/Chart.tsx';
import { CaptionContext } from '../sharing/ExportMenu.tsx';
import { useApp } from '../state/app.ts';
import { PendingTabs } from '../tabs/Tabs.tsx';
import { ResultHead } from './Summary.tsx';

/** An answer that comes sooner would only be delayed by a chart drawn first. */
const drawingDelayMilliseconds = 120;

// Memoised, because rendering redraws the chart.
const BareSeries = memo(function BareSeries({ series, units }: { series: Series; units: string }) {
  const [isDue, setDue] = useState(false);
  useEffect(() => {
    const timer = setTimeout(setDue, drawingDelayMilliseconds, true);
    return () => clearTimeout(timer);
  }, []);
  return (
    isDue && (
      <Chart
        title="The series"
        help="Its breaks appear here as they are found."
        height={330}
        figure={(theme) => seriesFigure(theme, { ...series, name: units })}
        zoomKey="pending"
      />
    )
  );
});

function spanOf(series: Series) {
  const { times, frequency } = series;
  const label = labeller(series);
  return { from: label(times[0]), to: label(times[times.length - 1]), frequency };
}

/** Holds the places of the first result, with the series where its chart will be. */
export function PendingResult() {
  const source = useApp((state) => state.source);
  const series = useApp((state) => state.reading?.series);
  const choices = useApp((state) => state.choices);
  const edits = useApp((state) => state.edits);
  const caption = source && series && editedCaption(subjectOf(source, series.name, choices, series.units), edits);
  return (
    <article className="result pending">
      <ResultHead title={caption?.title ?? source?.name ?? ''} span={series && spanOf(series)}>
        <p className="awaited">Looking for breaks…</p>
      </ResultHead>
      <PendingTabs />
      <div className="tab-panel" data-tab="breaks">
        {series && caption && (
          <CaptionContext value={caption}>
            <BareSeries series={series} units={caption.units} />
          </CaptionContext>
        )}
      </div>
    </article>
  );
}
