import { useState } from 'react';
import { contests } from '../../analysis/backtest/contests.ts';
import { backtestLimits } from '../../analysis/backtest/types.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import type { BacktestSettings } from '../../publish/stored/config.ts';
import { periodsName } from '../../publish/text/numbers.ts';
import { plural } from '../../series/words.ts';
import { Field, ListField, TextField } from '../controls/Fields.tsx';
import { NumberInput } from '../controls/NumberInput.tsx';
import { Setup, StudyBar, StudyResult } from '../results/StudyPanel.tsx';
import { actions, useApp } from '../state/app.ts';
import { BacktestScores } from './BacktestScores.tsx';
import { EntryList } from './EntryList.tsx';
import { suggestedBacktest } from './entries.ts';
import { periodOf, periodText } from './periods.ts';

function BacktestForm({ settings, shown: { result } }: { settings: BacktestSettings; shown: ShownResult }) {
  const edit = (change: Partial<BacktestSettings>) => actions.editBacktest({ ...settings, ...change });
  const periods = periodsName(result.frequency);
  const wholeNumber = (name: 'every' | 'iterations', label: string, help: string, min: number, max: number) => (
    <Field label={label} help={help} inline>
      {(labelProps) => (
        <NumberInput
          labelProps={labelProps}
          value={settings[name]}
          rules={{ min, max, whole: true }}
          onChange={(value) => value !== null && edit({ [name]: value })}
        />
      )}
    </Field>
  );
  return (
    <>
      <EntryList entries={settings.entries} isBacktest onChange={(entries) => edit({ entries })} />
      <div className="setup-fields">
        <TextField
          label="First origin"
          help="The last date that the first forecast sees."
          placeholder="halfway"
          value={settings.origin ?? ''}
          onChange={(origin) => edit({ origin: origin || undefined })}
        />
        {wholeNumber('every', 'Step', `How many ${periods} from one origin to the next.`, 1, 1_000_000)}
        {wholeNumber(
          'iterations',
          'Iterations',
          'Of each of two chains, at each origin.',
          50,
          backtestLimits.iterations,
        )}
        <ListField
          label="Horizons"
          help={`How many ${periods} ahead to score.`}
          example="4"
          rule={{ pattern: /^[1-9]\d{0,3}$/, problem: 'Enter one whole number.' }}
          entries={settings.horizons.map(String)}
          onChange={(texts) => edit({ horizons: texts.map(Number).sort((one, other) => one - other) })}
        />
        <ListField
          label="Sub-periods"
          help="Also scored apart. Either end may be left out."
          example={`${result.dates.at(-Math.ceil(result.dates.length / 4))}..${result.dates.at(-1)}`}
          rule={{
            pattern: /^(?!\.\.$)(?!.*\.\..*\.\.).*\.\./,
            problem: 'Write the first date, two full stops and the last date.',
          }}
          entries={settings.periods.map(periodText)}
          onChange={(texts) => edit({ periods: texts.map(periodOf) })}
        />
      </div>
    </>
  );
}

export default function BacktestTab({ shown }: { shown: ShownResult }) {
  const fit = useApp((state) => state.settings);
  const settings = useApp((state) => state.backtestSettings) ?? suggestedBacktest(fit, shown.result);
  const scored = useApp((state) => state.backtest.shown);
  const contest = useApp((state) => contests.find(({ demo }) => demo === state.source?.demo?.id));
  const [isOpen, setOpen] = useState(!scored);

  function start(run: () => void) {
    setOpen(false);
    run();
  }

  return (
    <>
      <div className="contest-head">
        <p>
          <strong>Which model forecasts best?</strong> Each is refitted at past dates, on nothing that came later, and
          scored on what happened next.
        </p>
        {contest && (
          <div className="buttons">
            <button type="button" className="button wraps" onClick={() => start(() => actions.runContest(contest))}>
              Run {contest.title}
            </button>
          </div>
        )}
        <Setup
          title={`${plural(settings.entries.length, 'model')}, from ${settings.origin ?? 'halfway'} on`}
          isOpen={isOpen}
          onToggle={setOpen}
        >
          <BacktestForm settings={settings} shown={shown} />
        </Setup>
        <StudyBar
          kind="backtest"
          canRun={settings.entries.length > 0}
          onRun={() => start(() => actions.runBacktest(settings))}
        />
      </div>
      {scored && (
        <StudyResult kind="backtest" {...scored}>
          <BacktestScores key={scored.asked} found={scored.found} />
        </StudyResult>
      )}
    </>
  );
}
