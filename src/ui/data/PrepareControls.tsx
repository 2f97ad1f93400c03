import { aggregatorLabels, gapLabels, periodLabels, transformLabels } from '../../import/choice-labels.ts';
import type { Reading } from '../../import/reading.ts';
import { Collapsible, PickListField, TextField } from '../controls/Fields.tsx';
import { actions, useApp } from '../state/app.ts';
import { showsScan } from '../state/state.ts';
import { ChoiceSelect } from './ChoiceSelect.tsx';

const { none: untransformed, ...transforms } = transformLabels;
const { mean: byMean, ...otherCombiners } = aggregatorLabels;

/** The window, aggregation and transform, in the order in which they apply, and the predictors. */
export function PrepareControls({ reading }: { reading: Reading }) {
  const {
    from,
    to,
    carryForward,
    aggregate,
    aggregateBy,
    gaps,
    repeats,
    transform,
    predictors = [],
  } = useApp((state) => state.choices);
  const isScan = useApp(showsScan);
  const changed = [from, to, carryForward, aggregate, gaps, transform, predictors.length].filter(Boolean).length;
  const isDated = reading.effectiveChoices.frequency !== 'none';
  const others = reading.columns.filter((name) => name !== reading.column);
  return (
    <Collapsible title="Prepare the series" changed={changed}>
      <TextField
        label="From"
        help={isDated ? 'The first date to keep, such as 1983 or 1983-Q2.' : 'The first row to keep.'}
        placeholder="the start"
        value={from ?? ''}
        onChange={(date) => actions.choose({ from: date || undefined })}
      />
      <TextField
        label="To"
        help={isDated ? 'The last date to keep. A year keeps all of that year.' : 'The last row to keep.'}
        placeholder="the end"
        value={to ?? ''}
        onChange={(date) => actions.choose({ to: date || undefined })}
      />
      {(isDated || carryForward) && (
        <ChoiceSelect
          name="carryForward"
          label="Carry forward to"
          help="For a list of changes: each value holds until the next."
          unset="No carrying forward"
          offered={Object.entries(periodLabels)}
        />
      )}
      {(isDated || aggregate) && (
        <ChoiceSelect
          name="aggregate"
          label="Aggregate to"
          help="A lower frequency. An incomplete period is missing."
          unset="No aggregation"
          offered={Object.entries(periodLabels)}
        />
      )}
      {(aggregate || aggregateBy === 'count') && (
        <ChoiceSelect
          name="aggregateBy"
          label="Aggregate by"
          help="Sum flows, average rates and prices, count events."
          unset={byMean}
          offered={Object.entries(otherCombiners)}
        />
      )}
      {(gaps || aggregateBy === 'count' || (aggregate ? aggregateBy : repeats) === 'sum') && (
        <ChoiceSelect
          name="gaps"
          label="A period with no row"
          help="Zero in a log of events, and otherwise missing."
          offered={Object.entries(gapLabels)}
        />
      )}
      <ChoiceSelect
        name="transform"
        label="Transform"
        help="A growing series is often better analysed as a growth rate."
        unset={untransformed}
        offered={Object.entries(transforms)}
      />
      {!isScan && others.length + predictors.length > 0 && (
        <PickListField
          label="Predictor columns"
          help="Other columns that help to explain the series. They are not transformed."
          prompt="Add a column…"
          offered={others}
          entries={predictors}
          onChange={(next) => actions.choose({ predictors: next })}
        />
      )}
    </Collapsible>
  );
}
