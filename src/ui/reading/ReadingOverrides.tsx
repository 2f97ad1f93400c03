import * as labels from '../../import/choice-labels.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { Reading } from '../../import/reading.ts';
import { Field, ListField, PickListField, TextField } from '../controls/Fields.tsx';
import { NumberInput } from '../controls/NumberInput.tsx';
import { ChoiceSelect } from '../data/ChoiceSelect.tsx';
import { actions, useApp } from '../state/app.ts';

const replacementPattern = /^(.*\S)\s*=\s*([+-]?(?:\d{1,20}\.?\d*|\.\d+)(?:e[+-]?\d\d?)?)$/i;

function pairOf(entry: string): [string, number] {
  const split = entry.lastIndexOf('=');
  return [entry.slice(0, split).trim(), Number(entry.slice(split + 1))];
}

/** Cells that stand for numbers, as `TEXT=NUMBER`. */
function Replacements() {
  const replace = useApp((state) => state.choices.replace);
  return (
    <ListField
      label="Cells that stand for numbers"
      help="Also undoes a wrong missing mark."
      example="<1=0.5"
      rule={{ pattern: replacementPattern, problem: 'Write the cell’s text, then = and a number.' }}
      entries={Object.entries(replace ?? {}).map((pair) => pair.join('='))}
      onChange={(entries) => actions.choose({ replace: Object.fromEntries(entries.map(pairOf)) })}
    />
  );
}

/** Once the table is cut up in another way, the names of its old columns mean nothing. */
const columnChoices: SeriesChoices = {
  column: undefined,
  filter: undefined,
  join: undefined,
  predictors: undefined,
  dateColumns: undefined,
};
const sheetChoices: SeriesChoices = { ...columnChoices, table: undefined, headerRow: undefined, skipLines: undefined };

interface WholeNumber {
  name: 'headerRow' | 'centuryStart';
  label: string;
  help: string;
  min: number;
  max: number;
  clears?: SeriesChoices;
}

function WholeNumberChoice({ name, label, help, min, max, clears }: WholeNumber) {
  const given = useApp((state) => state.choices[name]);
  const guess = useApp((state) => state.reading?.effectiveChoices[name]);
  const whenEmpty = given === undefined && guess !== undefined ? `Automatic (${guess})` : 'Automatic';
  function set(value: number | null) {
    const isValid = value === null || (Number.isInteger(value) && value >= min && value <= max);
    if (isValid) actions.choose({ ...clears, [name]: value ?? undefined });
  }
  return (
    <Field label={label} help={help}>
      {(labelProps) => (
        <NumberInput
          labelProps={labelProps}
          value={given ?? null}
          rules={{ min, max, whole: true, whenEmpty }}
          onChange={set}
        />
      )}
    </Field>
  );
}

function TableOverrides({ reading: { sheets, tables, effectiveChoices } }: { reading: Reading }) {
  const { table, skipLines = [] } = useApp((state) => state.choices);
  return (
    <>
      {sheets.length > 0 && (
        <ChoiceSelect
          name="sheet"
          label="Sheet"
          help="The sheet, the file in a zip or the list in JSON that holds the series."
          offered={sheets.map((name) => [name, name])}
          clears={sheetChoices}
        />
      )}
      {(!sheets.length || effectiveChoices.separator) && (
        <>
          <ChoiceSelect
            name="separator"
            label="Separator"
            help="What parts the columns."
            offered={Object.entries(labels.separatorLabels)}
            clears={columnChoices}
          />
          <ChoiceSelect
            name="encoding"
            label="Encoding"
            help="Change it if letters look wrong."
            offered={Object.entries(labels.encodingLabels)}
            clears={columnChoices}
          />
        </>
      )}
      {(tables.length > 1 || table) && (
        <ChoiceSelect
          name="table"
          label="Table"
          help="Several tables follow each other."
          offered={tables.map(({ firstLine, lastLine, title }, index) => [
            index + 1,
            `Lines ${firstLine} to ${lastLine}${title && `: ${title}`}`,
          ])}
          clears={columnChoices}
        />
      )}
      <WholeNumberChoice
        name="headerRow"
        label="Header row"
        help="The line with the names; 0 for none."
        min={0}
        max={1_000_000}
        clears={columnChoices}
      />
      <ListField
        label="Lines to leave out"
        help="By their numbers in the preview."
        example="12"
        rule={{ pattern: /^[1-9]\d{0,6}$/, problem: 'Enter one line’s number.' }}
        entries={skipLines.map(String)}
        onChange={(lines) => actions.choose({ skipLines: lines.map(Number) })}
      />
    </>
  );
}

function DateOverrides({ reading: { allColumns, frequencies, effectiveChoices } }: { reading: Reading }) {
  const { dateColumns = [], dateOrder, centuryStart, frequency, timeZone } = useApp((state) => state.choices);
  const found = new Set([...frequencies, ...(frequency ? [frequency] : [])]);
  const regular = [...found].filter((each) => each !== 'none' && each !== 'irregular');
  return (
    <>
      <ChoiceSelect
        name="layout"
        label="Layout"
        help="Which way the dates run."
        offered={Object.entries(labels.layoutLabels)}
        clears={columnChoices}
      />
      <PickListField
        label="Date column"
        help="One, or each part of a split date."
        prompt={
          dateColumns.length ? 'Add a part…' : `Automatic (${effectiveChoices.dateColumns?.join(', ') || 'none'})`
        }
        offered={allColumns}
        entries={dateColumns}
        onChange={(next) => actions.choose({ dateColumns: next })}
      />
      {(effectiveChoices.dateOrder || dateOrder || !effectiveChoices.frequency) && (
        <ChoiceSelect
          name="dateOrder"
          label="Date order"
          help="How to read a date such as 01/02/03."
          offered={Object.entries(labels.dateOrderLabels)}
        />
      )}
      {(effectiveChoices.centuryStart ?? centuryStart) !== undefined && (
        <WholeNumberChoice
          name="centuryStart"
          label="Earliest year"
          help="Two-digit years fall in the hundred from this."
          min={100}
          max={2500}
        />
      )}
      <TextField
        label="Time zone"
        help="Dates the rows by its clock: Europe/Berlin, or +01:00."
        placeholder="as written"
        value={timeZone ?? ''}
        onChange={(zone) => actions.choose({ timeZone: zone || undefined })}
      />
      <ChoiceSelect
        name="frequency"
        label="Frequency"
        help="Among those found in the file."
        offered={[
          ...regular.map((each): [string, string] => [each, each]),
          ['irregular', 'dated rows in order'],
          ['none', 'no dates'],
        ]}
      />
    </>
  );
}

function ValueOverrides({ reading }: { reading: Reading }) {
  const { missing = [], join = [], repeats } = useApp((state) => state.choices);
  return (
    <>
      <ChoiceSelect
        name="decimal"
        label="Decimal mark"
        help="How the numbers are written."
        offered={Object.entries(labels.decimalLabels)}
      />
      <ListField
        label="Missing marks"
        help="Besides NA, dots, dashes and the like."
        example="-1"
        entries={missing}
        onChange={(marks) => actions.choose({ missing: marks })}
      />
      <Replacements />
      {join.length > 0 && (
        <PickListField
          label="Joined across"
          help="Labels that change within the one series."
          prompt="Add a column…"
          offered={reading.filters.map(({ column }) => column)}
          entries={join}
          onChange={(next) => actions.choose({ join: next })}
        />
      )}
      {repeats && (
        <ChoiceSelect
          name="repeats"
          label="Repeated dates"
          help="Which value to keep."
          unset="Ask"
          offered={Object.entries(labels.combinerLabels)}
        />
      )}
    </>
  );
}

/** A control for each thing that the reader guesses. */
export function ReadingOverrides({ reading }: { reading: Reading }) {
  return (
    <section>
      <h2>Overrule a guess</h2>
      {/* A user who has begun to work here keeps the view once the problem is gone. */}
      <div className="overrides" onChange={() => actions.inspect(true)}>
        <TableOverrides reading={reading} />
        <DateOverrides reading={reading} />
        <ValueOverrides reading={reading} />
      </div>
    </section>
  );
}
