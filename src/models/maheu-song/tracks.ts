import type { Draw } from '../../inference/chains/draws.ts';

/** One part of the parameters through time: where it changes, and what it is from each change on. */
export interface Track {
  starts: number[];
  values: number[][];
}

/** Regimes in which neither part changes. */
export function mergeTracks(coefficients: Track, variances: Track): Pick<Draw, 'starts' | 'regimes'> {
  const starts: number[] = [];
  const regimes: number[][] = [];
  for (let i = 0, j = 0, start = 0; start < Infinity;) {
    starts.push(start);
    regimes.push(coefficients.values[i].concat(variances.values[j]));
    start = Math.min(coefficients.starts[i + 1] ?? Infinity, variances.starts[j + 1] ?? Infinity);
    if (coefficients.starts[i + 1] === start) i++;
    if (variances.starts[j + 1] === start) j++;
  }
  return { starts, regimes };
}

/** Undoes the merge: two draws from a continuous law never tie, so a part broke exactly where its value differs. */
function trackOf({ starts, regimes }: Draw, part: (regime: number[]) => number[]): Track {
  const track: Track = { starts: [], values: [] };
  regimes.forEach((regime, i) => {
    const value = part(regime);
    if (value[0] === track.values.at(-1)?.[0]) return;
    track.starts.push(starts[i]);
    track.values.push(value);
  });
  return track;
}

export const coefficientTrack = (draw: Draw): Track => trackOf(draw, (regime) => regime.slice(0, -1));
export const varianceTrack = (draw: Draw): Track => trackOf(draw, (regime) => regime.slice(-1));
