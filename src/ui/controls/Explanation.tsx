import katex from 'katex';
import { useEffect, useState } from 'react';
import type { Explanation as ModelExplanation } from '../../models/explanation.ts';
import type { Model } from '../../models/model.ts';
import 'katex/dist/katex.min.css';

/** KaTeX builds its own elements. Those with styles written as markup would break the content security policy. */
function Formula({ tex, isDisplayed = false }: { tex: string; isDisplayed?: boolean }) {
  const typeset = (element: HTMLElement | null) => {
    if (element) katex.render(tex, element, { displayMode: isDisplayed });
  };
  // Focusable, so that a keyboard can scroll a long one.
  return isDisplayed ? (
    <div ref={typeset} className="equation" tabIndex={0} role="group" aria-label="Equation" />
  ) : (
    <span ref={typeset} />
  );
}

const Prose = ({ text }: { text: string }) =>
  text.split('$').map((part, index) => (index % 2 ? <Formula key={index} tex={part} /> : part));

export default function Explanation({ model }: { model: Model }) {
  const [explanation, setExplanation] = useState<ModelExplanation>();
  // Should it fail to load, the model's short description stays.
  useEffect(() => void model.explain().then(setExplanation, () => undefined), [model]);
  if (!explanation) return <p>{model.description}</p>;
  const { use, equations, symbols, assumptions, references } = explanation;
  return (
    <>
      <section>
        <h3>When to use it</h3>
        <p>{use}</p>
      </section>
      <section>
        <h3>The model</h3>
        {equations.map((tex) => (
          <Formula key={tex} tex={tex} isDisplayed />
        ))}
        <p>
          <Prose text={symbols} />
        </p>
      </section>
      <section>
        <h3>What it assumes</h3>
        <ul className="assumptions">
          {assumptions.map((text) => (
            <li key={text}>
              <Prose text={text} />
            </li>
          ))}
        </ul>
      </section>
      {references.map((reference) => (
        <p key={reference} className="help">
          {reference}
        </p>
      ))}
    </>
  );
}
