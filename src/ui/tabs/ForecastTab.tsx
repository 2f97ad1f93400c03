import { useState } from 'react';
import { intervals } from '../../analysis/findings/forecast.ts';
import { capitalised, whenInBrief } from '../../analysis/findings/wording.ts';
import { specLimits } from '../../analysis/spec/spec.ts';
import { fanChart, forecastDateCharts } from '../../publish/forecast-blocks.ts';
import { forecastView } from '../../publish/forecast-view.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { forecastTable, scenariosTable } from '../../publish/tables/forecast.ts';
import { describeChance, describeForecast } from '../../publish/text/forecast.ts';
import { periodsName } from '../../publish/text/numbers.ts';
import { periodName } from '../../series/date-words.ts';
import { plural } from '../../series/words.ts';
import { Chart } from '../charts/Chart.tsx';
import { Field, SelectField } from '../controls/Fields.tsx';
import { NumberInput } from '../controls/NumberInput.tsx';
import { SettingField } from '../controls/SettingFields.tsx';
import { Blocks, zoomKeyOf } from '../results/Blocks.tsx';
import { Table } from '../results/Table.tsx';
import { Scenarios } from '../scenarios/Scenarios.tsx';
import { actions } from '../state/app.ts';

export default function ForecastTab({ shown }: { shown: ShownResult }) {
  const { result, presentation: { interval = 90, originalUnits } = {} } = shown;
  const zoomKey = `${zoomKeyOf(shown)}/${result.forecast.length}/${originalUnits}`;
  return (
    <>
      <div className="forecast-controls">
        <SettingField
          name="horizon"
          label="Horizon"
          help={`How many ${periodsName(result.frequency)} ahead to forecast.`}
          min={1}
          max={specLimits.horizon}
        />
        <SelectField
          label="Interval"
          help="How likely the widest band is to hold the outcome."
          value={String(interval)}
          choices={intervals.map((level) => [String(level), `${level}%`])}
          onChange={(chosen) => actions.present({ interval: intervals.find((level) => String(level) === chosen) })}
        />
        {(result.spec.series.transform ?? 'none') !== 'none' && (
          <SelectField
            label="Forecast in"
            help="The original units undo the transform."
            value={originalUnits ? 'original' : 'transformed'}
            choices={[
              ['transformed', 'Transformed units'],
              ['original', 'Original units'],
            ]}
            // A value that was typed in the other units would mean something else.
            onChange={(chosen) => actions.present({ originalUnits: chosen === 'original', threshold: undefined })}
          />
        )}
      </div>
      <Chart {...fanChart(shown, { givesChance: false })} zoomKey={zoomKey} />
      <Scenarios shown={shown} />
      <Threshold shown={shown} />
      <OneDate shown={shown} zoomKey={zoomKey} />
      <Table {...forecastTable(shown)} />
    </>
  );
}

const anyNumber = { min: -Number.MAX_VALUE, max: Number.MAX_VALUE, whenEmpty: 'none' };

function Threshold({ shown }: { shown: ShownResult }) {
  const { result, presentation: { threshold, thresholdSide = 'above', thresholdDate } = {} } = shown;
  const view = forecastView(shown);
  const dates = result.forecast.map(({ date }) => date);
  return (
    <fieldset className="threshold">
      <legend>What is the chance of passing a value?</legend>
      <div className="forecast-controls">
        <SelectField
          label="Side"
          help="To equal it is not to pass it."
          value={thresholdSide}
          choices={[
            ['above', 'Above'],
            ['below', 'Below'],
          ]}
          onChange={(side) => actions.present({ thresholdSide: side === 'below' ? side : undefined })}
        />
        <Field label="Value" help={`In the chart’s units: ${view.caption.units}.`}>
          {(labelProps) => (
            <NumberInput
              labelProps={labelProps}
              value={threshold ?? null}
              rules={anyNumber}
              onChange={(value) => actions.present({ threshold: value ?? undefined })}
            />
          )}
        </Field>
        <SelectField
          label="By"
          help="A longer horizon offers later dates."
          value={dates.find((date) => date === thresholdDate) ?? dates[dates.length - 1]}
          choices={dates.map((date) => [date, capitalised(whenInBrief(date, result))])}
          onChange={(date) => actions.present({ thresholdDate: date })}
        />
      </div>
      <p aria-live="polite">{describeChance(view)}</p>
    </fieldset>
  );
}

/** The forecast for one date: the last, until the user slides to another. */
function OneDate({ shown, zoomKey }: { shown: ShownResult; zoomKey: string }) {
  const { result } = shown;
  const [wanted, setWanted] = useState(Infinity);
  const ahead = Math.min(wanted, result.forecast.length);
  const date = capitalised(whenInBrief(result.forecast[ahead - 1].date, result));
  const scenarios = scenariosTable(shown, ahead - 1);
  return (
    <>
      <div className="one-date">
        <Field label="Look at one date" help={`${date}, ${plural(ahead, periodName(result.frequency))} ahead`}>
          {(labelProps) => (
            <input
              {...labelProps}
              type="range"
              min={1}
              max={result.forecast.length}
              value={ahead}
              aria-valuetext={date}
              onChange={(event) => setWanted(event.target.valueAsNumber)}
            />
          )}
        </Field>
        <p>{describeForecast(forecastView(shown), ahead - 1)}</p>
      </div>
      <div className="columns">
        <Blocks blocks={forecastDateCharts(shown, ahead - 1)} zoomKey={zoomKey} />
      </div>
      {scenarios && <Table {...scenarios} />}
    </>
  );
}
