import { defaultModel, modelWithId } from '../../models/list.ts';
import { withoutLabel, type ScanSettings } from '../../publish/stored/config.ts';
import { Field, PickListField, SelectField } from '../controls/Fields.tsx';
import { ModelChoices } from '../controls/ModelControls.tsx';
import { actions, useApp } from '../state/app.ts';
import { datesRunAcross } from './suggestion.ts';

export function ScanControls() {
  const settings = useApp((state) => state.scanSettings);
  const choices = useApp((state) => state.choices);
  const filters = useApp((state) => (datesRunAcross(state) ? undefined : state.reading?.filters)) ?? [];
  const offered = useApp((state) => state.panelReading?.offered);
  const { by, columns = [], model = defaultModel.id } = settings ?? {};
  const change = (part: ScanSettings) => actions.setScan({ ...settings, ...part });
  const split = filters.findIndex(({ column }) => column === by);

  // The label of the series that was last open would narrow a scan by another label.
  const splitBy = (next?: string) =>
    actions.setScan(
      { ...settings, by: next, columns: undefined },
      next === undefined ? choices : withoutLabel(choices, by),
    );

  return (
    <section className="panel">
      <h2>Scan</h2>
      {(filters.length > 0 || by !== undefined) && (
        <SelectField
          label="One series for each"
          help="In a stacked file, a column of labels tells the series apart."
          value={by === undefined ? 'column' : String(split)}
          choices={[
            ['column', 'Numeric column'],
            ...filters.map(({ column }, index): [string, string] => [String(index), `Label in “${column}”`]),
          ]}
          onChange={(index) => splitBy(filters[Number(index)]?.column)}
        />
      )}
      <PickListField
        label="Series to scan"
        help={
          columns.length > 0 ? 'Only these. Remove them all to scan every series.' : 'All, unless you choose a few.'
        }
        prompt={columns.length > 0 ? 'Add a series…' : 'All of them'}
        offered={offered ?? []}
        entries={columns}
        onChange={(chosen) => change({ columns: chosen.length > 0 ? chosen : undefined })}
      />
      <Field
        label="Model for each series"
        help={modelWithId(model)?.description ?? 'Choose one of the models on offer.'}
      >
        {(labelProps) => (
          <select
            {...labelProps}
            value={model}
            onChange={(event) => change({ model: event.target.value, options: undefined })}
          >
            <ModelChoices current={model} />
          </select>
        )}
      </Field>
      <button type="button" className="link" onClick={() => actions.showTab('breaks')}>
        Analyse one series instead
      </button>
    </section>
  );
}
