import { SelectField } from '../controls/SelectField.tsx';
import { actions, useApp } from '../state/app.ts';
import { formatCount } from '../text/numbers.ts';
import { demos } from './demos.ts';
import { OpenButtons } from './OpenButtons.tsx';

const ownData = 'own';

export function DataControls() {
  const source = useApp((state) => state.source);
  const reading = useApp((state) => state.reading);
  const chosenColumn = useApp((state) => state.choices.column);
  const demoIndex = demos.findIndex((demo) => demo === source);
  const sources = demos.map((demo, index): [string, string] => [String(index), `Demo: ${demo.name}`]);
  if (source && demoIndex < 0) sources.unshift([ownData, source.name]);
  const series = reading?.series;

  return (
    <section className="panel">
      <h2>Data</h2>
      <SelectField
        label="Source"
        help="A demo, or your own: drop or paste it anywhere."
        value={demoIndex < 0 ? ownData : String(demoIndex)}
        choices={sources}
        onChange={(index) => actions.open(demos[Number(index)])}
      />
      <OpenButtons />
      {reading && reading.columns.length > 0 && (
        <SelectField
          label="Column"
          help={
            series
              ? `${formatCount(series.values.length)} rows, ${series.frequency === 'none' ? 'undated' : series.frequency}.`
              : 'The series to analyse.'
          }
          value={chosenColumn ?? reading.column ?? ''}
          choices={reading.columns.map((column) => [column, column])}
          onChange={(column) => actions.choose({ column })}
        />
      )}
    </section>
  );
}
