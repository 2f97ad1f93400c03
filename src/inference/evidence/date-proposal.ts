import { drawIndex, type Random } from '../../math/random.ts';
import { lowerBound, range } from '../../math/summary.ts';

/** A density on partitions with a fixed number of breaks, fitted to draws. Plain data. */
export interface DateProposal {
  rows: number;
  /** For each break, the rows that it took in the draws, sorted: in all of them, and by the zone of the break before. */
  breaks: { all: number[]; byZone: number[][] }[];
}

const zones = 12;
const shares = { anywhere: 0.01, all: 0.09 };

const zoneOf = (row: number, rows: number) => Math.floor((row * zones) / rows);

export function fitDateProposal(partitions: number[][], rows: number): DateProposal {
  const breaks = range(1, partitions[0].length).map((i) => {
    const all: number[] = [];
    const byZone = range(0, zones).map((): number[] => []);
    // One number holds a row and a zone, because typed arrays sort many times faster.
    const keys = new Int32Array(partitions.map((starts) => starts[i] * zones + zoneOf(starts[i - 1], rows))).sort();
    for (let at = 0; at < keys.length; at++) {
      const row = Math.floor(keys[at] / zones);
      all.push(row);
      byZone[keys[at] % zones].push(row);
    }
    return { all, byZone: byZone.map((seen) => (seen.length ? seen : all)) };
  });
  return { rows, breaks };
}

/** The breaks may come out of order, and such a draw has no posterior weight. */
export function drawDates({ rows, breaks }: DateProposal, random: Random): number[] {
  const starts = [0];
  for (const { all, byZone } of breaks) {
    const choice = random.uniform();
    const seen = choice < shares.anywhere + shares.all ? all : byZone[zoneOf(starts[starts.length - 1], rows)];
    starts.push(choice < shares.anywhere ? drawIndex(rows, random) : seen[drawIndex(seen.length, random)]);
  }
  return starts;
}

const frequency = (seen: number[], row: number) => (lowerBound(seen, row + 1) - lowerBound(seen, row)) / seen.length;

export function logDateDensity({ rows, breaks }: DateProposal, starts: number[]): number {
  return breaks.reduce((total, { all, byZone }, i) => {
    const inZone = (1 - shares.anywhere - shares.all) * frequency(byZone[zoneOf(starts[i], rows)], starts[i + 1]);
    return total + Math.log(shares.anywhere / rows + shares.all * frequency(all, starts[i + 1]) + inZone);
  }, 0);
}

/** The partition that was drawn whose dates are the most typical. Each break's own mode could mix rival partitions. */
export function typicalStarts(partitions: number[][], rows: number): number[] {
  const proposal = fitDateProposal(partitions, rows);
  const scores = partitions.map((starts) => logDateDensity(proposal, starts));
  return partitions[scores.reduce((best, score, i) => (score > scores[best] ? i : best), 0)];
}
