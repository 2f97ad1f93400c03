import { useState } from 'react';
import { specLimits } from '../../analysis/spec.ts';
import { Chart } from '../charts/Chart.tsx';
import { Field } from '../controls/Field.tsx';
import { SettingField } from '../controls/SettingField.tsx';
import { breakChanceFigure, densityFigure, fanFigure } from '../../publish/figures/forecast.ts';
import type { Shown } from '../../publish/shown.ts';
import { forecastTable, scenariosTable } from '../../publish/tables/forecast.ts';
import { Table } from '../results/Table.tsx';
import { describeForecast } from '../../publish/text/forecast.ts';
import { counted } from '../../publish/text/numbers.ts';
import { periodName, periodsName } from '../../publish/text/periods.ts';
import { zoomKeyOf } from './zoom-key.ts';

export function ForecastTab({ shown }: { shown: Shown }) {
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
          <Chart
            title="What comes next"
            help={`Each band holds the outcome with ${result.isCounts ? 'at least ' : ''}the stated probability, ${
              result.forecastWithoutBreaks ? 'allowing for new breaks' : 'if the last regime continues'
            }.`}
            height={340}
            figure={(look) => fanFigure(look, shown)}
            zoomKey={`${zoomKeyOf(shown)}/${result.forecast.length}`}
          />
          <OneDate shown={shown} />
          <Table {...forecastTable(result)} />
        </>
      )}
    </>
  );
}

/** The forecast for one date: the last, until the user slides to another. */
function OneDate({ shown }: { shown: Shown }) {
  const { result } = shown;
  const [wanted, setWanted] = useState(Infinity);
  const ahead = Math.min(wanted, result.forecast.length);
  const { date } = result.forecast[ahead - 1];
  const zoomKey = `${zoomKeyOf(shown)}/${result.forecast.length}`;
  return (
    <>
      <div className="one-date">
        <Field label="Look at one date" help={`${date}, ${counted(ahead, periodName(result.frequency))} ahead`}>
          {(labelling) => (
            <input
              {...labelling}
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
        <Chart
          title={`Possible outcomes in ${date}`}
          help={`${result.isCounts ? 'The probability of each count.' : 'The higher the curve, the likelier the value.'}${result.forecastWithoutBreaks ? ' The key gives each assumption’s probability.' : ''}`}
          figure={(look) => densityFigure(look, shown, ahead - 1)}
          zoomKey={zoomKey}
        />
        {result.forecastWithoutBreaks && (
          <Chart
            title="Chance of a new break"
            help="The probability of at least one by each date."
            figure={(look) => breakChanceFigure(look, result)}
            zoomKey={zoomKey}
          />
        )}
      </div>
      {result.forecastScenarios.length > 0 && <Table {...scenariosTable(result, ahead - 1)} />}
    </>
  );
}
