import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { preloadPlotly } from './charts/plotly.ts';
import { startNavigation } from './keeping/navigation.ts';
import { startOfflineUse } from './keeping/offline.ts';
import { loadKeeper, useShelf } from './keeping/shelf.ts';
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
loadKeeper().catch(() => useShelf.setState({ trouble: 'A part of the page did not load. Reload it to try again.' }));
// Copying the whole app for offline use can wait until the charts are ready. Where it is not allowed, the page works online.
void preloadPlotly().then(() => (import.meta.env.PROD ? startOfflineUse().catch(() => undefined) : undefined));
