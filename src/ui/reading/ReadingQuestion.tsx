import { useEffect, useId, useRef, useState } from 'react';
import type { Problem, Question, SuggestedFix } from '../../import/reading.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import { matching } from '../controls/search.ts';
import { ScanInstead } from '../scan/ScanOffer.tsx';
import { actions, useApp } from '../state/app.ts';

/** So few are taken in at a glance, with no search. */
const fewSeries = 12;
/** More would be slow to draw, and nobody scrolls so far. */
const mostListed = 300;

export function FixButton({ label, choices }: SuggestedFix) {
  return (
    <button type="button" className="button" onClick={() => actions.choose(choices)}>
      {label}
    </button>
  );
}

function SeriesList({ offered, count }: NonNullable<Question['series']>) {
  const [typed, setTyped] = useState('');
  const matches = matching(offered, typed, ({ label }) => label);
  const tally = [
    `${formatCount(matches.length)} of ${formatCount(offered.length)}.`,
    matches.length > mostListed && `The first ${mostListed} are listed.`,
    count > offered.length && `The other ${formatCount(count - offered.length)} can be chosen under Data.`,
  ];
  return (
    <>
      {count > fewSeries && (
        <div className="series-search">
          <input
            type="text"
            aria-label="Search the series"
            placeholder="Search"
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
            onKeyDown={({ key }) => key === 'Enter' && matches.length === 1 && actions.choose(matches[0].choices)}
          />
          <p className="help" role="status">
            {tally.filter(Boolean).join(' ')}
          </p>
        </div>
      )}
      <ul className="series-list" aria-label="Series">
        {matches.slice(0, mostListed).map((series, index) => (
          <li key={index}>
            <FixButton {...series} />
          </li>
        ))}
      </ul>
    </>
  );
}

function Asked({ problem: { message, fixes }, question }: { problem: Problem; question: Question }) {
  const id = useId();
  const name = useApp((state) => state.source?.name);
  const box = useRef<HTMLElement>(null);
  useEffect(() => {
    // A user who is at the controls keeps their place. One who answered an earlier question has lost it.
    if (!document.activeElement?.closest('input, select')) box.current?.focus({ preventScroll: true });
    box.current?.scrollIntoView({ block: 'nearest' });
  }, []);
  const others = question.series ? fixes.filter(({ choices }) => !choices.filter && !choices.column) : fixes;
  return (
    <section ref={box} className="question" aria-labelledby={id} tabIndex={-1}>
      <p className="help">{name}</p>
      <h2 id={id}>{question.text}</h2>
      <p>{question.reason ?? message}</p>
      {question.series && <ScanInstead count={question.series.count} />}
      {question.series && <SeriesList {...question.series} />}
      {others.length > 0 && (
        <div className="buttons fixes">
          {others.map((fix, index) => (
            <FixButton key={index} {...fix} />
          ))}
        </div>
      )}
    </section>
  );
}

/** A choice that a sound file leaves to the user. */
export function ReadingQuestion() {
  const problem = useApp(({ run, reading }) => (run.phase === 'asking' ? reading?.problem : undefined));
  return problem?.question && <Asked key={problem.message} problem={problem} question={problem.question} />;
}
