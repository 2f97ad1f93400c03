import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App, loadWorkspace } from './App.tsx';
import { preloadPlotly } from './charts/plotly.ts';
import { startNavigation } from './frame/navigation.ts';
import { warmUpModels, store } from './state/app.ts';
import { startOfflineUse } from './storage/offline.ts';
import { noteOtherPort } from './storage/other-port.ts';
import { loadAutosave, useStorage } from './storage/state.ts';
import './styles/theme.css';
import './styles/frame.css';
import './styles/landing.css';
import './styles/controls.css';
import './styles/results.css';
import './styles/tabs.css';
import './styles/charts.css';
import './styles/export-menu.css';
import './styles/tables.css';
import './styles/reading.css';
import './styles/contests.css';
import './styles/dialogs.css';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element.');

noteOtherPort();
startNavigation();
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
const startAutosave = () =>
  loadAutosave().catch(() =>
    useStorage.setState({ saveError: 'A part of the page did not load. Reload it to try again.' }),
  );

// On a first visit the charts' code comes first, unless there is already work to keep. Later, all of it is at hand.
if (navigator.serviceWorker?.controller) void startAutosave();
const stopWaiting = store.subscribe(({ source, address }) => {
  if (!source || address) return;
  stopWaiting();
  void startAutosave();
});
void preloadPlotly(loadWorkspace).then(async () => {
  await Promise.all([startAutosave(), warmUpModels()]);
  // Where a service worker is not allowed, the page still works online.
  if (import.meta.env.PROD) await startOfflineUse().catch(() => undefined);
});
