import { useState } from 'react';
import { specLimits } from '../../analysis/spec/spec.ts';
import { fanChart, forecastDateCharts } from '../../publish/forecast-blocks.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { forecastTable, scenariosTable } from '../../publish/tables/forecast.ts';
import { describeForecast } from '../../publish/text/forecast.ts';
import { counted, periodName, periodsName } from '../../publish/text/numbers.ts';
import { Chart } from '../charts/Chart.tsx';
import { Field } from '../controls/Fields.tsx';
import { SettingField } from '../controls/SettingFields.tsx';
import { Blocks, zoomKeyOf } from '../results/Blocks.tsx';
import { Table } from '../results/Table.tsx';

export function ForecastTab({ shown }: { shown: ShownResult }) {
  const { result } = shown;
  return (
    <>
      <div className="toolbar">
        <SettingField
          name="horizon"
          label="Horizon"
          help={`How many ${periodsName(result.frequency)} ahead to forecast.`}
          min={1}
          max={specLimits.horizon}
        />
      </div>
      {result.forecast.length > 0 && (
        <>
          <Chart {...fanChart(shown)} zoomKey={`${zoomKeyOf(shown)}/${result.forecast.length}`} />
          <OneDate shown={shown} />
          <Table {...forecastTable(result)} />
        </>
      )}
    </>
  );
}

/** The forecast for one date: the last, until the user slides to another. */
function OneDate({ shown }: { shown: ShownResult }) {
  const { result } = shown;
  const [wanted, setWanted] = useState(Infinity);
  const ahead = Math.min(wanted, result.forecast.length);
  const { date } = result.forecast[ahead - 1];
  const zoomKey = `${zoomKeyOf(shown)}/${result.forecast.length}`;
  return (
    <>
      <div className="one-date">
        <Field label="Look at one date" help={`${date}, ${counted(ahead, periodName(result.frequency))} ahead`}>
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
        <p>{describeForecast(result, ahead - 1)}</p>
      </div>
      <div className="columns">
        <Blocks blocks={forecastDateCharts(shown, ahead - 1)} zoomKey={zoomKey} />
      </div>
      {result.forecastScenarios.length > 0 && <Table {...scenariosTable(result, ahead - 1)} />}
    </>
  );
}
