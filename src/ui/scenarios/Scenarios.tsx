import { memo, useEffect, useId, useState } from 'react';
import { mostScenarios, type NamedScenario } from '../../analysis/scenarios/types.ts';
import { modelWithId } from '../../models/list.ts';
import type { Presentation } from '../../publish/presentation.ts';
import { scenariosSection } from '../../publish/scenarios/blocks.ts';
import { describeScenario } from '../../publish/scenarios/words.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { Blocks } from '../results/Blocks.tsx';
import { StudyBar, StudyResult } from '../results/StudyPanel.tsx';
import { actions, useApp } from '../state/app.ts';
import { inputFingerprint, isStudyStale } from '../state/selectors.ts';
import type { State } from '../state/state.ts';
import { ScenarioEditor } from './ScenarioEditor.tsx';
import '../styles/studies.css';

function freeName(taken: string[]): string {
  let number = taken.length + 1;
  while (taken.includes(`Scenario ${number}`)) number++;
  return `Scenario ${number}`;
}

interface ForecastsProps {
  answer: NonNullable<State['scenarios']['shown']>;
  presentation?: Presentation;
}

// Memoised, because rendering redraws the chart.
const Forecasts = memo(function Forecasts({ answer: { found, caption }, presentation }: ForecastsProps) {
  const { lead, blocks, warnings = [], notes = [] } = scenariosSection(found, caption, presentation);
  const zoomKey = [caption.title, found.dates.at(-1), found.spec.horizon, presentation?.originalUnits].join('/');
  return (
    <StudyResult kind="scenarios" caption={caption} found={{ warnings, notes }}>
      <p className="scenarios-lead">{lead}</p>
      <Blocks blocks={blocks} zoomKey={zoomKey} />
    </StudyResult>
  );
});

/** Marks a scenario that was refused, with the model that would take it. */
function Refused({ index }: { index: number }) {
  const outcome = useApp((state) =>
    isStudyStale('scenarios', state) ? undefined : state.scenarios.shown?.found.outcomes[index],
  );
  if (!outcome?.refusal) return null;
  const model = outcome.suggestedModel ? modelWithId(outcome.suggestedModel) : undefined;
  return (
    <span className="refused">
      <span className="badge caveat">Not forecast</span>{' '}
      {model && (
        <button type="button" className="link" onClick={() => actions.setModel(model.id)}>
          Switch the model to “{model.name}”
        </button>
      )}
    </span>
  );
}

export function Scenarios({ shown }: { shown: ShownResult }) {
  const titleId = useId();
  const scenarios = useApp((state) => state.namedScenarios);
  const answer = useApp((state) => state.scenarios.shown);
  const asked = useApp((state) => inputFingerprint('scenarios', state));
  const isFitted = useApp(({ run, isStale }) => run.phase === 'done' && !isStale);
  const id = useApp((state) => state.id);
  // The baseline is the fan above, so the scenarios follow it.
  useEffect(() => {
    if (isFitted) actions.runStudyIfNew('scenarios');
  }, [isFitted, asked, id]);

  // By identity, so that an undo which takes a scenario away also closes its editor.
  const [editing, setEditing] = useState<NamedScenario | 'new'>();
  const names = scenarios.map(({ name }) => name);

  /** The focused control is about to go, so the focus moves to the heading. */
  function finish(next?: NamedScenario[]) {
    document.getElementById(titleId)?.focus({ preventScroll: true });
    setEditing(undefined);
    if (next) actions.setScenarios(next);
  }

  const editor = (scenario: NamedScenario, index: number) => (
    <ScenarioEditor
      shown={shown}
      scenario={scenario}
      taken={names.toSpliced(index, 1)}
      onSave={(saved) => finish(scenarios.toSpliced(index, 1, saved))}
      onCancel={() => finish()}
    />
  );
  const isEditing = editing === 'new' || scenarios.some((scenario) => scenario === editing);
  const isFull = scenarios.length >= mostScenarios;

  return (
    <>
      <section className="scenarios" aria-labelledby={titleId}>
        <h2 id={titleId} tabIndex={-1}>
          What if?
        </h2>
        <p className="help">
          Name a set of assumptions, and see its forecast beside this one: a predictor’s path, a target, a one-off
          effect, a known break, or no new breaks.
        </p>
        {scenarios.length > 0 && (
          <ul aria-label="Scenarios">
            {scenarios.map((scenario, index) => (
              <li key={index}>
                {scenario === editing ? (
                  editor(scenario, index)
                ) : (
                  <div className="entry">
                    <p>
                      <strong>{scenario.name}</strong> <Refused index={index} />
                      <span className="help">{describeScenario(scenario, shown.result)}</span>
                    </p>
                    <div className="buttons">
                      <button
                        type="button"
                        className="link"
                        aria-label={`Edit ${scenario.name}`}
                        disabled={isEditing}
                        onClick={() => setEditing(scenario)}
                      >
                        Edit
                      </button>
                      <button
                        type="button"
                        className="link"
                        aria-label={`Remove ${scenario.name}`}
                        disabled={isEditing}
                        onClick={() => finish(scenarios.toSpliced(index, 1))}
                      >
                        Remove
                      </button>
                    </div>
                  </div>
                )}
              </li>
            ))}
          </ul>
        )}
        {editing === 'new' && !isFull ? (
          editor({ name: freeName(names) }, scenarios.length)
        ) : (
          <div className="buttons">
            <button type="button" className="button" disabled={isFull || isEditing} onClick={() => setEditing('new')}>
              Add a scenario
            </button>
            {isFull && <p className="help">One chart holds {mostScenarios}. Remove one to add another.</p>}
          </div>
        )}
        {scenarios.length > 0 && <StudyBar kind="scenarios" canRun onRun={() => actions.runStudy('scenarios')} />}
      </section>
      {answer && <Forecasts answer={answer} presentation={shown.presentation} />}
    </>
  );
}
