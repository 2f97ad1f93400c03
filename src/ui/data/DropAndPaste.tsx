import { useEffect, useState } from 'react';
import { openFile, openPastedText } from './open-file.ts';

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;

function openPasted({ target, clipboardData }: ClipboardEvent) {
  if (!clipboardData || (target instanceof Element && target.closest('input, textarea, dialog'))) return;
  // Text comes first, because a spreadsheet also puts a picture of the copied cells on the clipboard.
  const text = clipboardData.getData('text/plain');
  const file = clipboardData.files.item(0);
  if (/[\n\r\t]/.test(text.trim()) || (text && !file)) void openPastedText(text);
  else if (file) void openFile(file);
}

function listen(setDragging: (isDragging: boolean) => void, signal: AbortSignal) {
  function hover(event: DragEvent) {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setDragging(true);
  }
  function leave(event: DragEvent) {
    if (!event.relatedTarget) setDragging(false);
  }
  function drop(event: DragEvent) {
    setDragging(false);
    const file = event.dataTransfer?.files.item(0);
    if (!file) return;
    event.preventDefault();
    void openFile(file);
  }
  addEventListener('dragover', hover, { signal });
  addEventListener('dragleave', leave, { signal });
  addEventListener('drop', drop, { signal });
  addEventListener('paste', openPasted, { signal });
}

/** Takes a file dropped, or data pasted, anywhere on the page. */
export function DropAndPaste() {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    listen(setDragging, listening.signal);
    return () => listening.abort();
  }, []);
  return isDragging && <div className="drop-overlay">Drop the file to analyse it</div>;
}
