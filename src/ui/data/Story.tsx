import { useApp } from '../state/app.ts';
import { stories, type Story as Parts } from './stories.ts';

const headings: [keyof Parts, string][] = [
  ['happened', 'What happened'],
  ['next', 'What to try next'],
  ['source', 'Where the data come from'],
  ['differs', 'How it differs from the paper'],
];

export default function Story() {
  const story = useApp(({ source }) => source?.demo && stories[source.demo.id]);
  if (!story) return null;
  return (
    <section className="story" aria-label="About this demo">
      <h2>About this demo</h2>
      {headings.map(([part, heading]) => (
        <div key={part}>
          <h3>{heading}</h3>
          <p>{story[part]}</p>
        </div>
      ))}
    </section>
  );
}
