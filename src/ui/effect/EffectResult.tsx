import { memo } from 'react';
import { counterfactualChart, effectDetails } from '../../publish/effect/blocks.ts';
import { showEffect } from '../../publish/effect/shown-effect.ts';
import { Blocks } from '../results/Blocks.tsx';
import { StudyResult } from '../results/StudyPanel.tsx';
import { useApp } from '../state/app.ts';
import type { State } from '../state/state.ts';

interface Props {
  answer: NonNullable<State['effect']['shown']>;
  /** On a narrow screen the open form pushes the page's headline out of sight. */
  repeatsHeadline: boolean;
}

// Memoised, because rendering redraws every chart.
export const EffectResult = memo(function EffectResult({ answer, repeatsHeadline }: Props) {
  const { found, subject, caption } = answer;
  const edits = useApp((state) => state.edits);
  const shown = showEffect(found, subject, edits);
  const zoomKey = [caption.title, found.spec.date, found.dates.at(-1)].join('/');
  return (
    <StudyResult kind="effect" caption={caption} found={found}>
      {repeatsHeadline && <p className="repeated-headline">{found.headline}</p>}
      <Blocks blocks={[counterfactualChart(shown)]} zoomKey={zoomKey} />
      <ul className="effect-findings" aria-label="Findings">
        {[...found.findings, found.assumption].map((finding, index) => (
          <li key={index}>{finding}</li>
        ))}
      </ul>
      <Blocks blocks={effectDetails(shown)} zoomKey={zoomKey} />
    </StudyResult>
  );
});
