import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { preloadPlotly } from './charts/plotly.ts';
import { startNavigation } from './keeping/navigation.ts';
import { startOfflineUse } from './keeping/offline.ts';
import { loadKeeper, useShelf } from './keeping/shelf.ts';
import { rehearseModels, store } from './state/app.ts';
import './styles/theme.css';
import './styles/frame.css';
import './styles/landing.css';
import './styles/controls.css';
import './styles/results.css';
import './styles/reading.css';
import './styles/contests.css';
import './styles/dialogs.css';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element.');

startNavigation();
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
const startKeeping = () =>
  loadKeeper().catch(() => useShelf.setState({ trouble: 'A part of the page did not load. Reload it to try again.' }));

// On a first visit the charts' code comes first, unless there is already work to keep. Later, all of it is at hand.
if (navigator.serviceWorker?.controller) void startKeeping();
const stopWaiting = store.subscribe(({ source, address }) => {
  if (!source || address) return;
  stopWaiting();
  void startKeeping();
});
void preloadPlotly().then(async () => {
  await Promise.all([startKeeping(), rehearseModels()]);
  // Where a service worker is not allowed, the page still works online.
  if (import.meta.env.PROD) await startOfflineUse().catch(() => undefined);
});
