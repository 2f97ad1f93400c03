import { useEffect, useState } from 'react';
import type { Demo } from '../data/demos.ts';
import { actions } from '../state/app.ts';
import { firstSeries, sparkline, sparklineBox } from './sparkline.ts';

export function DemoCard({ demo }: { demo: Demo }) {
  const [path, setPath] = useState('');
  useEffect(() => {
    demo
      .load()
      .then(({ file }) => file.text())
      .then(
        (csv) => setPath(sparkline(firstSeries(csv), demo.picture)),
        // The card works without its picture, and opening it reports the failure.
        () => setPath(''),
      );
  }, [demo]);

  return (
    <li>
      <button type="button" className="demo" onClick={() => actions.open(demo)}>
        <svg viewBox={sparklineBox} preserveAspectRatio="none" className={demo.picture} aria-hidden="true">
          <path d={path} />
        </svg>
        <strong>{demo.name}</strong>
        <span>{demo.question}</span>
        <span className="help">
          {demo.span}
          <br />
          Source: {demo.credit}
        </span>
      </button>
    </li>
  );
}
