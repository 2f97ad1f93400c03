// Names for exported files and columns. Only exports need them, so they stay out of the page's first script.

const reservedOnWindows = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** A name for a file or a folder on any system. */
export function slug(text: string): string {
  const words = text
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['untitled'];
  const name = [...words.join('-')].slice(0, 50).join('');
  return reservedOnWindows.test(name) ? `${name}-file` : name;
}

/** Gives each name once, numbering those that come again. */
export function uniqueNames(joint = '-'): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let number = 2; taken.has(unique); number++) unique = `${name}${joint}${number}`;
    taken.add(unique);
    return unique;
  };
}
