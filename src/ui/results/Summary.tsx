import { useEffect, useRef, useState, type ReactNode } from 'react';
import { modelWithId } from '../../models/list.ts';
import { narrationOf, type Caption, type ShownResult } from '../../publish/shown-result.ts';
import { dateInWords, shortDate } from '../../series/date-words.ts';
import type { Frequency } from '../../series/series.ts';
import { useApp } from '../state/app.ts';
import { isStudyStale } from '../state/selectors.ts';

export function Warnings({ warnings }: { warnings: string[] }) {
  return warnings.map((warning, index) => (
    <p key={index} className="notice warning">
      <strong>Warning.</strong> {warning}
    </p>
  ));
}

/** Stands between the answer and the chart, where it cannot be missed, and so takes two lines until it is opened. */
export function FoldedWarnings({ warnings }: { warnings: string[] }) {
  const text = useRef<HTMLParagraphElement>(null);
  const [isOpen, setOpen] = useState(false);
  const [isCut, setCut] = useState(false);
  const words = warnings.join(' ');
  useEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => setCut(target.scrollHeight > target.clientHeight + 1));
    if (text.current) observer.observe(text.current);
    return () => observer.disconnect();
  }, [words]);
  return (
    <div className="notice warning with-action folding" data-open={isOpen}>
      <p ref={text}>
        <strong>{warnings.length > 1 ? `${warnings.length} warnings.` : 'Warning.'}</strong>
        {warnings.map((warning, index) => (
          <span key={index}> {warning}</span>
        ))}
      </p>
      {(isCut || isOpen) && (
        <button type="button" className="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? 'Fold' : 'Read all'}
        </button>
      )}
    </div>
  );
}

interface HeadProps {
  title: string;
  span?: { from: string; to: string; frequency: Frequency };
  children: ReactNode;
}

function spanInWords({ from, to, frequency }: NonNullable<HeadProps['span']>): string {
  if (frequency === 'none') return `rows ${from} to ${to}`;
  // “The first quarter of 1948” is too long for a heading.
  const say = frequency === 'quarterly' || frequency === 'semiannual' ? shortDate : dateInWords;
  return `${say(from)} to ${say(to)}`;
}

export function ResultHead({ title, span, children }: HeadProps) {
  return (
    <header>
      <h1>
        {title} {span && <span>{spanInWords(span)}</span>}
      </h1>
      {children}
    </header>
  );
}

/** On its own tab, an effect that has been asked about takes the place of the fit's answer. */
function EffectHeadline() {
  const { run, shown } = useApp((state) => state.effect);
  const isStale = useApp((state) => isStudyStale('effect', state));
  const waiting =
    run.phase === 'running' || run.phase === 'idle'
      ? 'Estimating the effect…'
      : 'There is no estimate of the effect for these settings.';
  return <p className="headline">{shown && !isStale ? shown.found.headline : waiting}</p>;
}

export function Headline({ shown }: { shown: ShownResult }) {
  const isAboutEffect = useApp(({ tab, effectSettings }) => tab === 'effect' && Boolean(effectSettings?.date));
  const { dates, frequency, warnings } = shown.result;
  return (
    <ResultHead title={shown.caption.title} span={{ from: dates[0], to: dates[dates.length - 1], frequency }}>
      {isAboutEffect ? <EffectHeadline /> : <p className="headline">{narrationOf(shown).headline}</p>}
      {!isAboutEffect && warnings.length > 0 && <FoldedWarnings warnings={warnings} />}
    </ResultHead>
  );
}

interface Annotated {
  result: { notes: string[]; spec: { model: string } };
  caption: Caption;
}

export function Notes({ shown: { result, caption } }: { shown: Annotated }) {
  const model = modelWithId(result.spec.model);
  return (
    <footer className="notes">
      {result.notes.map((note, index) => (
        <p key={index}>Note: {note}</p>
      ))}
      <p>
        Source: {caption.origin}.{model && ` Model: ${model.name}. ${model.authors}.`}
      </p>
    </footer>
  );
}
