/** The parts of a mixture. */
export interface Normals {
  centres: number[];
  spreads: number[];
  weights: number[];
}

/** Normals are alike if their spreads share a band this wide in logs, and their centres a cell this wide in spreads. */
const [bandWidth, cellWidth] = [0.03, 0.25];

/** By group of like normals: its first member, and its summed weights and moments. */
function groupsOf({ centres, spreads, weights }: Normals) {
  const bands = new Map<number, { width: number; groups: Map<number, number> }>();
  // Each group is measured from its first member, so that a large offset costs no digits.
  const firsts: number[] = [];
  const totals = new Float64Array(centres.length);
  const shifts = new Float64Array(centres.length);
  const squares = new Float64Array(centres.length);
  for (let i = 0; i < centres.length; i++) {
    const place = Math.round(Math.log(spreads[i]) / bandWidth);
    let band = bands.get(place);
    if (!band) bands.set(place, (band = { width: cellWidth * spreads[i], groups: new Map() }));
    const cell = Math.round((centres[i] - centres[0]) / band.width);
    let group = Math.abs(cell) < 2 ** 30 ? band.groups.get(cell) : undefined;
    if (group === undefined) band.groups.set(cell, (group = firsts.push(i) - 1));
    const first = firsts[group];
    const shift = first === i ? 0 : (centres[i] - centres[first]) / spreads[first];
    const ratio = first === i ? 1 : spreads[i] / spreads[first];
    totals[group] += weights[i];
    shifts[group] += weights[i] * shift;
    squares[group] += weights[i] * (shift * shift + ratio * ratio);
  }
  return { firsts, totals, shifts, squares };
}

/**
 * Nearly the same mixture in far fewer parts: normals that are alike become one, with their weight, mean and variance.
 * What is lost is skewness, which moves a probability by at most a tenth of the two widths' product: under 0.001, and
 * usually far less.
 */
export function mergedNormals(normals: Normals): Normals {
  const { centres, spreads } = normals;
  const { firsts, totals, shifts, squares } = groupsOf(normals);
  const merged: Normals = { centres: [], spreads: [], weights: [] };
  firsts.forEach((first, group) => {
    const shift = shifts[group] / totals[group];
    merged.centres.push(centres[first] + spreads[first] * shift);
    merged.spreads.push(spreads[first] * Math.sqrt(squares[group] / totals[group] - shift * shift));
    merged.weights.push(totals[group]);
  });
  return merged;
}
