import { useId, useState } from 'react';
import { Dialog } from '../controls/Dialog.tsx';
import { openPastedText } from './open-file.ts';

/** For touch screens and for typing. With a keyboard, pasting anywhere on the page is quicker. */
export function PasteDialog({ onClose }: { onClose: () => void }) {
  const id = useId();
  const [text, setText] = useState('');
  return (
    <Dialog title="Paste data" onClose={onClose}>
      <form method="dialog" onSubmit={() => void openPastedText(text)}>
        <label className="help" htmlFor={id}>
          Cells from a spreadsheet, or CSV text: dates and values, or values alone.
        </label>
        <textarea
          id={id}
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
        </div>
      </form>
    </Dialog>
  );
}
