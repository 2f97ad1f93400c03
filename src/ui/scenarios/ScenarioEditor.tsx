import { useState, type FormEvent, type InputHTMLAttributes } from 'react';
import { capitalised, whenInBrief } from '../../analysis/findings/wording.ts';
import type { NamedScenario } from '../../analysis/scenarios/types.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { CheckboxField, Field, SelectField } from '../controls/Fields.tsx';
import { entryText } from '../controls/number-entry.ts';
import { useApp } from '../state/app.ts';
import { draftOf, nameProblem, numbersProblem, scenarioOf, type ScenarioDraft } from './draft.ts';

interface CheckedFieldProps extends InputHTMLAttributes<HTMLInputElement> {
  label: string;
  help: string;
  problem: string | false | undefined;
  onType: (text: string) => void;
}

function CheckedField({ label, help, problem, onType, ...attributes }: CheckedFieldProps) {
  return (
    <Field label={label} help={help}>
      {(labelProps) => (
        <>
          <input
            {...labelProps}
            {...attributes}
            type="text"
            autoComplete="off"
            aria-invalid={Boolean(problem)}
            onChange={(event) => onType(event.target.value)}
          />
          {problem && (
            <span className="problem" role="alert">
              {problem}
            </span>
          )}
        </>
      )}
    </Field>
  );
}

interface Props {
  shown: ShownResult;
  scenario: NamedScenario;
  /** The other scenarios' names. */
  taken: string[];
  onSave: (scenario: NamedScenario) => void;
  onCancel: () => void;
}

export function ScenarioEditor({ shown: { result, caption }, scenario, taken, onSave, onCancel }: Props) {
  const columns = useApp((state) => state.reading?.series?.predictors) ?? [];
  const dates = result.forecast.map(({ date }) => date);
  const [edited, setEdited] = useState<Partial<ScenarioDraft>>({});
  // A predictor that is chosen while this is open gets its field.
  const opening = draftOf(
    scenario,
    columns.map(({ name }) => name),
    dates[0],
  );
  const predictors = opening.predictors.map((own) => edited.predictors?.find(({ name }) => name === own.name) ?? own);
  const draft = { ...opening, ...edited, predictors };
  const [wasRefused, setRefused] = useState(false);
  const change = (part: Partial<ScenarioDraft>) => setEdited({ ...edited, ...part });
  const dateChoices = (chosen: string) =>
    [...new Set([...dates, chosen])]
      .filter(Boolean)
      .map((date): [string, string] => [date, capitalised(whenInBrief(date, result))]);

  function save(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const problems = [
      nameProblem(draft.name, taken),
      ...predictors.map(({ text }) => numbersProblem(text)),
      ...[draft.target, draft.oneOff].map(({ text }) => numbersProblem(text, 1)),
    ];
    if (!problems.some(Boolean)) return onSave(scenarioOf(draft));
    setRefused(true);
    event.currentTarget.querySelectorAll<HTMLElement>('input[type=text]')[problems.findIndex(Boolean)]?.focus();
  }

  function pathHelp(name: string): string {
    const last = columns.find((column) => column.name === name)?.values.findLast(Number.isFinite);
    if (last === undefined) return 'It is no longer a predictor. Empty this to take it out.';
    return `From ${whenInBrief(dates[0], result)} on, with spaces between. Its last value was ${entryText(last)}. By default each acts a period later.`;
  }

  const datedFields = (
    field: 'target' | 'oneOff',
    label: string,
    help: string,
    dateLabel: string,
    dateHelp: string,
  ) => (
    <div className="field-pair">
      <CheckedField
        {...{ label, help }}
        placeholder="none"
        value={draft[field].text}
        problem={wasRefused && numbersProblem(draft[field].text, 1)}
        onType={(text) => change({ [field]: { ...draft[field], text } })}
      />
      <SelectField
        label={dateLabel}
        help={dateHelp}
        value={draft[field].date}
        choices={dateChoices(draft[field].date)}
        onChange={(date) => change({ [field]: { ...draft[field], date } })}
      />
    </div>
  );

  return (
    <form
      className="scenario-editor"
      aria-label="Scenario"
      onSubmit={save}
      onKeyDown={({ key }) => key === 'Escape' && onCancel()}
    >
      <div className="study-fields">
        <CheckedField
          label="Name"
          help="It labels the line on the chart."
          autoFocus
          value={draft.name}
          problem={wasRefused && nameProblem(draft.name, taken)}
          onFocus={(event) => event.target.select()}
          onType={(name) => change({ name })}
        />
        {predictors.map(({ name, text }) => (
          <CheckedField
            key={name}
            label={`Future values of “${name}”`}
            help={pathHelp(name)}
            placeholder="as in the baseline"
            value={text}
            problem={wasRefused && numbersProblem(text)}
            onType={(typed) =>
              change({ predictors: predictors.map((own) => (own.name === name ? { name, text: typed } : own)) })
            }
          />
        ))}
        {predictors.length === 0 && (
          <p className="help">
            To assume a path for another column, first make it a predictor under “Prepare the series”.
          </p>
        )}
      </div>
      <div className="study-fields">
        {datedFields(
          'target',
          'Target',
          'The value that the series will centre on.',
          'Target from',
          'It holds from then on.',
        )}
        {datedFields(
          'oneOff',
          'One-off effect',
          'An amount added once. It may be negative.',
          'One-off date',
          'Other dates keep their forecast.',
        )}
        <SelectField
          label="Known break"
          help="A new regime begins, of unknown size and direction."
          value={draft.breakDate}
          choices={[['', 'None'], ...dateChoices(draft.breakDate)]}
          onChange={(breakDate) => change({ breakDate })}
        />
        <CheckboxField
          label="No new breaks"
          help="None comes, apart from a known one."
          isChecked={draft.noNewBreaks}
          onChange={(noNewBreaks) => change({ noNewBreaks })}
        />
      </div>
      <div className="buttons">
        <button type="submit" className="button primary">
          Keep this scenario
        </button>
        <button type="button" className="button" onClick={onCancel}>
          Cancel
        </button>
        <p className="help">Fill in only what you assume. Units: {caption.units}.</p>
      </div>
    </form>
  );
}
