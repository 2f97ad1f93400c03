import { useId, useRef, useState, type ChangeEvent } from 'react';
import { Dialog } from '../controls/Dialog.tsx';
import { openFile, openPastedText } from './open-file.ts';

/** For touch screens and for typing. With a keyboard, pasting anywhere on the page is quicker. */
function PasteDialog({ onClose }: { onClose: () => void }) {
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

function openChosenFile({ target }: ChangeEvent<HTMLInputElement>) {
  const file = target.files?.[0];
  if (file) void openFile(file);
  // Otherwise choosing the same file again, after mending it, would fire no event.
  target.value = '';
}

export function OpenButtons({ prominent = false }: { prominent?: boolean }) {
  const input = useRef<HTMLInputElement>(null);
  const [isPasting, setPasting] = useState(false);
  return (
    <div className="buttons">
      <button type="button" className={prominent ? 'button primary' : 'button'} onClick={() => input.current?.click()}>
        Choose a file
      </button>
      <button type="button" className="button" onClick={() => setPasting(true)}>
        Paste data
      </button>
      <input ref={input} type="file" hidden onChange={openChosenFile} />
      {isPasting && <PasteDialog onClose={() => setPasting(false)} />}
    </div>
  );
}
