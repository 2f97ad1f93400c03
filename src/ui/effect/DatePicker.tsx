import { useCallback } from 'react';
import type { ChartTheme } from '../../publish/charts/figure.ts';
import { panelLayout } from '../../publish/charts/layout.ts';
import { withNotes } from '../../publish/figures/notes.ts';
import { sampleAxis } from '../../publish/figures/regimes.ts';
import { observedTrace } from '../../publish/figures/series.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { Chart } from '../charts/Chart.tsx';
import { zoomKeyOf } from '../results/Blocks.tsx';

export type DateField = 'date' | 'end';

interface Props {
  shown: ShownResult;
  field: DateField;
  onPick: (date: string) => void;
}

/** The series without its breaks, since a date that is chosen for the break found there tests nothing. */
export function DatePicker({ shown, field, onPick }: Props) {
  const figure = useCallback(
    (theme: ChartTheme) => {
      const time = sampleAxis(theme, shown.result);
      const data = [observedTrace(theme, shown.result, time.x)];
      return withNotes(
        { data, layout: panelLayout(theme, time.axis, shown.caption.units) },
        theme,
        time,
        shown.presentation,
      );
    },
    [shown],
  );
  return (
    <Chart
      title={`Click the ${field === 'date' ? 'first' : 'last'} period affected`}
      help="Drag or pinch to zoom. You can also type the date above."
      height={300}
      figure={figure}
      zoomKey={zoomKeyOf(shown)}
      onPick={(row) => row >= 0 && onPick(shown.result.dates[row])}
    />
  );
}
