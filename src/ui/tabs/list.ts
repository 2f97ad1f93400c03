import { lazy, type ComponentType } from 'react';
import type { Result } from '../../analysis/summary/result.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { BreaksTab } from './BreaksTab.tsx';
import { DiagnosticsTab } from './DiagnosticsTab.tsx';
import { ForecastTab } from './ForecastTab.tsx';
import { PriorsTab } from './PriorsTab.tsx';
import { RegimesTab } from './RegimesTab.tsx';

export interface Tab {
  /** Exhibits whose `view` is this id are drawn after the tab's own content. */
  id: string;
  label: string;
  Content: ComponentType<{ shown: ShownResult }>;
  /** Stands after the exhibits. */
  After?: ComponentType;
  isOffered?: (result: Result) => boolean;
}

const tabs: Tab[] = [
  { id: 'breaks', label: 'Breaks', Content: BreaksTab, After: lazy(() => import('../data/Story.tsx')) },
  { id: 'regimes', label: 'Regimes', Content: RegimesTab },
  { id: 'forecast', label: 'Forecast', Content: ForecastTab },
  { id: 'compare', label: 'Compare', Content: lazy(() => import('../contests/CompareTab.tsx')) },
  { id: 'backtest', label: 'Backtest', Content: lazy(() => import('../contests/BacktestTab.tsx')) },
  { id: 'priors', label: 'Priors', Content: PriorsTab, isOffered: ({ allowsBreaks }) => allowsBreaks },
  { id: 'diagnostics', label: 'Diagnostics', Content: DiagnosticsTab },
];

export const tabsFor = (result: Result): Tab[] =>
  tabs.filter(
    ({ id, isOffered }) => !isOffered || isOffered(result) || result.exhibits.some(({ view }) => view === id),
  );
