const controlCharacters = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** One word for a POSIX shell, whatever it holds. */
export function shellWord(text: string): string {
  if (/^[\w./-][\w.,=:/-]*$/.test(text)) return text;
  if (text.search(controlCharacters) < 0) return `'${text.replaceAll("'", "'\\''")}'`;
  // A terminal acts on a pasted control character before any shell sees the quotes, so it is spelt out.
  const bytes = (character: string) =>
    Array.from(new TextEncoder().encode(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `$'${text.replace(/['\\!]/g, bytes).replace(controlCharacters, bytes)}'`;
}

/** A value that starts with a dash must be joined to its flag. */
export const flagText = (name: string, value: string | number): string =>
  `--${name}${String(value).startsWith('-') ? '=' : ' '}${shellWord(String(value))}`;
