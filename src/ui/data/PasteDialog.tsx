import { useEffect, useId, useRef, useState } from 'react';
import { actions } from '../state/app.ts';
import { pastedSource } from './source.ts';

/** For touch screens and for typing. With a keyboard, pasting anywhere on the page is quicker. */
export function PasteDialog({ onClose }: { onClose: () => void }) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const [text, setText] = useState('');
  useEffect(() => dialog.current?.showModal(), []);

  return (
    <dialog ref={dialog} className="dialog" aria-labelledby={id} onClose={onClose}>
      <form method="dialog" onSubmit={() => actions.open(pastedSource(text))}>
        <h2 id={id}>Paste data</h2>
        <label className="help" htmlFor={`${id}-text`}>
          Cells from a spreadsheet, or CSV text: dates and values, or values alone.
        </label>
        <textarea
          id={`${id}-text`}
          rows={10}
          spellCheck={false}
          placeholder={'date,sales\n2019-01,104.2\n2019-02,101.7'}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <div className="buttons">
          <button type="submit" className="button primary">
            Analyse
          </button>
          <button type="button" className="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
        </div>
      </form>
    </dialog>
  );
}
