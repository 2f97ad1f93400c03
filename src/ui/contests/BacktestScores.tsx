import { memo, use, useState } from 'react';
import { stepsAhead } from '../../analysis/backtest/standings.ts';
import type { Backtest, Period } from '../../analysis/backtest/types.ts';
import { nameOf } from '../../analysis/spec/entry-names.ts';
import { backtestView } from '../../publish/contest-blocks.ts';
import { SelectField, TextField } from '../controls/Fields.tsx';
import { Blocks } from '../results/Blocks.tsx';
import { CaptionContext } from '../sharing/ExportMenu.tsx';
import { describePeriod, spanAmong } from './periods.ts';

function OneModel({
  found,
  view,
  zoomKey,
}: {
  found: Backtest;
  view: NonNullable<ReturnType<typeof backtestView>>;
  zoomKey: string;
}) {
  const [picked, setPicked] = useState<number>();
  // The lead changes hands while forecasts stream in, and the charts should not follow it about.
  const index = Math.min(picked ?? (found.final ? view.winner : 0), found.contestants.length - 1);
  const [forecasts, ...checks] = view.chartsOf(index);
  return (
    <>
      <div className="pickers">
        <SelectField
          label="Look at one model"
          help="Its forecasts, and how honest their uncertainty was."
          value={String(index)}
          choices={found.contestants.map((contestant, place) => [String(place), nameOf(contestant)])}
          onChange={(place) => setPicked(Number(place))}
        />
      </div>
      <Blocks blocks={[forecasts]} zoomKey={zoomKey} />
      <div className="columns">
        <Blocks blocks={checks} zoomKey={zoomKey} />
      </div>
    </>
  );
}

/** Any horizon and period is scored from the forecasts already made. Memoised, because rendering redraws every chart. */
export const BacktestScores = memo(function BacktestScores({ found }: { found: Backtest }) {
  const { spec, periodRows, dates } = found;
  const caption = use(CaptionContext);
  const [horizon, setHorizon] = useState(spec.horizons[0]);
  const [period, setPeriod] = useState('all');
  const [own, setOwn] = useState<Period>({});
  const span = period === 'own' ? spanAmong(dates, own) : periodRows[Number(period)];
  const isUnknown = period === 'own' && !span;
  const view = isUnknown ? undefined : backtestView(found, caption, horizon, span);
  const zoomKey = [horizon, span?.from, span?.to].join('/');
  const nothing = isUnknown
    ? `Write the dates as the series does, between ${dates[0]} and ${dates.at(-1)}.`
    : found.final
      ? 'No forecast has its outcome in this period.'
      : 'No forecast here has been made by every model yet.';
  return (
    <>
      <p className={view ? 'headline verdict' : 'notice'}>{view?.verdict ?? nothing}</p>
      <div className="pickers">
        <SelectField
          label="Horizon scored"
          help="How far ahead the forecasts were made."
          value={String(horizon)}
          choices={spec.horizons.map((each) => [String(each), stepsAhead(each)])}
          onChange={(each) => setHorizon(Number(each))}
        />
        <SelectField
          label="Period scored"
          help="By the dates of the outcomes."
          value={period}
          choices={[
            ['all', 'The whole backtest'],
            ...spec.periods.map((each, index): [string, string] => [String(index), describePeriod(each)]),
            ['own', 'Other dates…'],
          ]}
          onChange={setPeriod}
        />
        {period === 'own' && (
          <>
            <TextField
              label="Scored from"
              help="The first outcome."
              placeholder="the start"
              value={own.from ?? ''}
              onChange={(from) => setOwn({ ...own, from })}
            />
            <TextField
              label="Scored to"
              help="The last outcome."
              placeholder="the end"
              value={own.to ?? ''}
              onChange={(to) => setOwn({ ...own, to })}
            />
          </>
        )}
      </div>
      {view && (
        <>
          <Blocks blocks={[view.standings, ...view.together]} zoomKey={zoomKey} />
          <OneModel found={found} view={view} zoomKey={zoomKey} />
        </>
      )}
    </>
  );
});
