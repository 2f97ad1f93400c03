import { lazy, memo, useEffect, type ComponentType, type KeyboardEvent } from 'react';
import type { Result } from '../../analysis/summary/result.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { LazyBoundary } from '../frame/LazyBoundary.tsx';
import { Exhibits } from '../results/Blocks.tsx';
import { actions, useApp } from '../state/app.ts';
import { BreaksTab } from './BreaksTab.tsx';
import { DiagnosticsTab } from './DiagnosticsTab.tsx';
import { PriorsTab } from './PriorsTab.tsx';
import { RegimesTab } from './RegimesTab.tsx';

interface Tab {
  /** Exhibits whose `view` is this id are drawn after the tab's own content. */
  id: string;
  label: string;
  Content: ComponentType<{ shown: ShownResult }>;
  /** Stands after the exhibits. */
  After?: ComponentType;
  isOffered?: (result: Result) => boolean;
}

const Story = lazy(() => import('../data/Story.tsx'));

/** A demo about an effect tells its story where it opens, too. */
function EffectStory() {
  return useApp(({ source }) => source?.preset?.effect) ? <Story /> : null;
}

const allTabs: Tab[] = [
  { id: 'breaks', label: 'Breaks', Content: BreaksTab, After: Story },
  { id: 'regimes', label: 'Regimes', Content: RegimesTab },
  { id: 'forecast', label: 'Forecast', Content: lazy(() => import('./ForecastTab.tsx')) },
  { id: 'effect', label: 'Effect', Content: lazy(() => import('../effect/EffectTab.tsx')), After: EffectStory },
  { id: 'compare', label: 'Compare', Content: lazy(() => import('../contests/CompareTab.tsx')) },
  { id: 'backtest', label: 'Backtest', Content: lazy(() => import('../contests/BacktestTab.tsx')) },
  { id: 'priors', label: 'Priors', Content: PriorsTab, isOffered: ({ allowsBreaks }) => allowsBreaks },
  { id: 'diagnostics', label: 'Diagnostics', Content: DiagnosticsTab },
];

const tabsFor = (result: Result): Tab[] =>
  allTabs.filter(
    ({ id, isOffered }) => !isOffered || isOffered(result) || result.exhibits.some(({ view }) => view === id),
  );

/** Takes the room of the tabs until there is a result. */
export function PendingTabs() {
  return (
    <div className="tabs" inert>
      {allTabs.map(({ id, label }) => (
        <button key={id} type="button" disabled>
          {label}
        </button>
      ))}
    </div>
  );
}

// Memoised, because rendering redraws every chart.
export const Tabs = memo(function Tabs({ shown }: { shown: ShownResult }) {
  const wanted = useApp((state) => state.tab);
  const tabs = tabsFor(shown.result);
  const current = tabs.find(({ id }) => id === wanted) ?? tabs[0];
  // A narrow screen shows only some of the tabs. The page itself must not scroll.
  useEffect(() => {
    const tab = document.getElementById(`tab-${current.id}`);
    const bar = tab?.parentElement;
    if (tab && bar) bar.scrollLeft = tab.offsetLeft - (bar.clientWidth - tab.clientWidth) / 2;
  }, [current.id]);

  function onKeyDown(event: KeyboardEvent) {
    const index = tabs.indexOf(current);
    const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    const next = target === undefined ? undefined : tabs.at(target);
    if (!next) return;
    event.preventDefault();
    actions.showTab(next.id);
    document.getElementById(`tab-${next.id}`)?.focus();
  }

  return (
    <>
      <div className="tabs" role="tablist" aria-label="Results" onKeyDown={onKeyDown}>
        {tabs.map(({ id, label }) => (
          <button
            key={id}
            id={`tab-${id}`}
            type="button"
            role="tab"
            aria-selected={id === current.id}
            aria-controls="tab-panel"
            tabIndex={id === current.id ? 0 : -1}
            onClick={() => actions.showTab(id)}
          >
            {label}
          </button>
        ))}
      </div>
      <div
        id="tab-panel"
        className="tab-panel"
        data-tab={current.id}
        role="tabpanel"
        aria-labelledby={`tab-${current.id}`}
        tabIndex={0}
      >
        <LazyBoundary key={current.id}>
          <current.Content shown={shown} />
          <Exhibits shown={shown} view={current.id} />
        </LazyBoundary>
        {current.After && (
          <LazyBoundary>
            <current.After />
          </LazyBoundary>
        )}
      </div>
    </>
  );
});
