/** Letters added, dropped, changed or swapped with a neighbour: the optimal string alignment distance. */
function editDistance(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= one.length; row++) {
    rows.push([row]);
    for (let column = 1; column <= other.length; column++) {
      const isSwap = row > 1 && column > 1 && one[row - 1] === other[column - 2] && one[row - 2] === other[column - 1];
      rows[row][column] = Math.min(
        rows[row - 1][column] + 1,
        rows[row][column - 1] + 1,
        rows[row - 1][column - 1] + Number(one[row - 1] !== other[column - 1]),
        isSwap ? rows[row - 2][column - 2] + 1 : Infinity,
      );
    }
  }
  return rows[one.length][other.length];
}

const bare = (name: string) => name.slice(0, 60).toLowerCase().replace(/[-_ ]/g, '');

/** The name that was most likely meant: one that is spelt nearly alike, or else one that holds the text or begins it. */
export function nearestName(typed: string, names: string[]): string | undefined {
  const text = bare(typed);
  const distance = (name: string) => editDistance(text, bare(name));
  const ranked = names.toSorted((one, other) => distance(one) - distance(other));
  const overlaps = (name: string) =>
    text.length > 2 && (bare(name).includes(text) || (name.length > 2 && text.startsWith(bare(name))));
  return (
    ranked.find((name) => distance(name) <= Math.ceil(text.length / 4) && text.length > 1) ?? ranked.find(overlaps)
  );
}

/** A sentence to follow a refusal, with its leading space; empty if no name is near. */
export function didYouMean(typed: string, names: string[]): string {
  const name = nearestName(typed, names);
  return name ? ` Did you mean “${name}”?` : '';
}
