import { useEffect, useState } from 'react';
import { OpenButtons } from '../data/OpenButtons.tsx';
import { demos, type Demo } from '../data/demos.ts';
import { actions, useApp } from '../state/app.ts';
import { RecentAnalyses } from '../storage/RecentAnalyses.tsx';
import { firstSeries, sparkline, sparklineBox } from './sparkline.ts';

function DemoCard({ demo }: { demo: Demo }) {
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

export function Landing() {
  const awaited = useApp((state) => state.awaiting?.name);
  return (
    <main className="landing">
      <h1>When did your series change, and what comes next?</h1>
      <p className="lede">Bayesian break dates, regimes and forecasts, computed in your browser.</p>
      {awaited !== undefined && (
        <p className="notice spaced" role="status">
          <strong>This link holds the settings of “{awaited}”, but not its data.</strong> Open that file below, and they
          will be applied to it.
        </p>
      )}
      <section className="drop-zone" aria-label="Your own data">
        <div>
          <h2>Drop a CSV or Excel file here, or paste from a spreadsheet</h2>
          <p className="help">
            A download as it comes, with its titles and footnotes. Numbers alone work too, and so does a saved project.
          </p>
        </div>
        <OpenButtons prominent />
      </section>
      <RecentAnalyses />
      <h2 className="eyebrow">Or start from a classic</h2>
      <ul className="demos">
        {demos.map((demo) => (
          <DemoCard key={demo.name} demo={demo} />
        ))}
      </ul>
      <p className="help">
        Models from Koop and Potter; Maheu and Song; Pesaran, Pettenuzzo and Timmermann; Wang and Zivot; and Deschamps.
        The Nile and seat-belt series are from R’s <i>datasets</i>, the coal series from its <i>boot</i> package and the
        real rate from <i>strucchange</i>. The growth rates are from FRED-QD, in its <i>BVAR</i> package; the other US
        series are federal statistics, from gretl’s copy of FRED.
      </p>
    </main>
  );
}
