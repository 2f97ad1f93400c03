import { useRef, useState, type ChangeEvent } from 'react';
import { openFile } from './open-file.ts';
import { PasteDialog } from './PasteDialog.tsx';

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
