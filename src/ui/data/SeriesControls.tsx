import type { FilterOptions, Reading } from '../../import/reading.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import { plural } from '../../series/words.ts';
import { SelectField, TextField } from '../controls/Fields.tsx';
import { actions, useApp } from '../state/app.ts';
import { showsScan } from '../state/state.ts';

function FilterField({ column, values, count }: FilterOptions) {
  const filter = useApp((state) => state.choices.filter);
  const entries = Object.entries(filter ?? {});
  const chosen = entries.find(([name]) => name === column)?.[1];
  function set(value: string | undefined) {
    const others = entries.filter(([name]) => name !== column);
    actions.choose({ filter: Object.fromEntries(value === undefined ? others : [...others, [column, value]]) });
  }

  if (count > values.length) {
    const help = `Keeps the rows with this label. There are ${formatCount(count)}, such as “${values[0]}”.`;
    return (
      <TextField
        label={column}
        help={help}
        placeholder="any"
        value={chosen ?? ''}
        onChange={(text) => set(text || undefined)}
      />
    );
  }
  // By position, because an empty label is a label too.
  const labels = values.map((value, index): [string, string] => [String(index), value || '(empty)']);
  return (
    <SelectField
      label={column}
      help="Keeps the rows with this label."
      value={String(chosen === undefined ? -1 : values.indexOf(chosen))}
      choices={[['-1', 'Any'], ...labels]}
      onChange={(index) => set(values[Number(index)])}
    />
  );
}

/** Which of the file's series to analyse. A scan takes all the columns, or else all the labels in one. */
export function SeriesControls({ reading: { columns, column, filters, series } }: { reading: Reading }) {
  const chosen = useApp((state) => state.choices.column);
  const predictors = useApp((state) => state.choices.predictors);
  const counts = useApp((state) => state.choices.aggregateBy === 'count');
  const isScan = useApp(showsScan);
  const by = useApp((state) => (isScan ? state.scanSettings?.by : undefined));
  const size =
    series && `${plural(series.values.length, 'row')}, ${series.frequency === 'none' ? 'undated' : series.frequency}.`;
  return (
    <>
      {columns.length > 0 && !counts && (!isScan || by !== undefined) && (
        <SelectField
          label="Column"
          help={isScan ? 'The values to scan.' : (size ?? 'The series to analyse.')}
          value={chosen ?? column ?? ''}
          choices={columns.map((name) => [name, name])}
          onChange={(next) => actions.choose({ column: next, predictors: predictors?.filter((name) => name !== next) })}
        />
      )}
      {filters
        .filter((offer) => offer.column !== by)
        .map((offer, index) => (
          <FilterField key={index} {...offer} />
        ))}
    </>
  );
}
