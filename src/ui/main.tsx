import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { preloadPlotly } from './charts/plotly.ts';
import './styles/theme.css';
import './styles/frame.css';
import './styles/landing.css';
import './styles/controls.css';
import './styles/results.css';
import './styles/reading.css';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element.');

createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
preloadPlotly();
