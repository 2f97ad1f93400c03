import { breakRate, type RareBreaks } from '../../../durations/rare-breaks.ts';
import type { Draw } from '../../../inference/chains/draws.ts';
import { datingOfDraws, type Dating } from '../../../inference/dating.ts';
import { drawIndex, type Random } from '../../../math/random.ts';
import { range, thinTo } from '../../../math/summary.ts';
import type { Posterior } from '../../fit.ts';
import type { Member } from '../members.ts';
import type { Sample } from '../sample.ts';
import { decode, encodeRegime, memberOf, type RowMap } from './frame.ts';
import type { TerminalDraw } from './future.ts';

type StructuralDraw = Draw<'hazard' | 'visibleStarts'>;

/** Independent draws. Each member gets its share of them, to within one, and their order is random. */
export function drawFrom(
  members: Member[],
  { rows }: Sample,
  map: RowMap,
  count: number,
  random: Random,
): StructuralDraw[] {
  const draws: StructuralDraw[] = [];
  // The odds come from a small grid, and each rate takes a search.
  const rates = new Map<number, number>();
  let owed = random.uniform();
  members.forEach(({ weight, draw, plugIn: { conditional }, interpretation }, member) => {
    for (owed += weight * count; owed >= 1; owed--) {
      const { starts, odds } = draw(random);
      const drawn = starts.map((start, i) => {
        const end = starts[i + 1] ?? rows;
        return { start, end, parameters: conditional.regime.draw(start, end, random) };
      });
      const slopeDeviate = random.normal();
      const regimes = drawn.map(({ parameters }) => encodeRegime(member, slopeDeviate, parameters));
      const visible = starts.filter(
        (_, i) => i === 0 || (interpretation.differVisibly?.(drawn[i - 1], drawn[i]) ?? true),
      );
      const rate = rates.get(odds) ?? breakRate(odds);
      rates.set(odds, rate);
      const place = drawIndex(draws.length + 1, random);
      draws.push(draws[place]);
      draws[place] = {
        starts: starts.map(map.dateOf),
        regimes,
        shared: { hazard: [rate], visibleStarts: visible.map(map.dateOf) },
      };
    }
  });
  return draws;
}

/** The starts of the regimes that differ visibly from the one before. Only these are reported as breaks. */
export const visibleStarts = ({ shared }: StructuralDraw): number[] => shared.visibleStarts;
/** The chance of a visible break each period. */
export const hazardOf = (draw: StructuralDraw): number =>
  (draw.shared.hazard[0] * visibleStarts(draw).length) / draw.starts.length;

const spansOf = ({ starts, regimes }: Draw, rows: number) =>
  regimes.map((regime, i) => ({ start: starts[i], end: starts[i + 1] ?? rows, regime }));

export function terminalDrawOf(members: Member[], map: RowMap, draw: StructuralDraw): TerminalDraw {
  const { starts, regimes } = draw;
  const { interpretation, drawn } = decode(members, map, {
    start: starts[starts.length - 1],
    end: map.rows,
    regime: regimes[regimes.length - 1],
  });
  return { interpretation, last: drawn, hazard: draw.shared.hazard[0], visibleHazard: hazardOf(draw) };
}

/** The level at each modelled row. It runs straight across missing rows within a regime. */
function levelCurve(members: Member[], { seriesRows }: Sample, map: RowMap, draw: Draw): Float64Array {
  const curve = new Float64Array(map.rows);
  for (const span of spansOf(draw, map.rows)) {
    const { interpretation, drawn } = decode(members, map, span);
    let reached = span.start - 1;
    for (let row = drawn.start; row < drawn.end; row++) {
      const place = seriesRows[row] - map.firstRow;
      const level = interpretation.levelAt(drawn, row);
      const from = row > drawn.start ? curve[reached] : level;
      for (let gap = reached + 1; gap <= place; gap++)
        curve[gap] = level + ((from - level) * (place - gap)) / (place - reached);
      reached = place;
    }
    curve.fill(curve[reached], reached, span.end);
  }
  return curve;
}

/** What the draws say of the sample. */
export function samplePosterior(
  members: Member[],
  sample: Sample,
  map: RowMap,
  draws: Draw[],
): Omit<Posterior, 'future'> {
  const modelled = (row: number) => sample.seriesRows[row] - map.firstRow;
  const { expectedCount } = members[0].interpretation;
  function shocks({ regimes: [first] }: Draw): Float64Array {
    const own = new Float64Array(map.rows).fill(NaN);
    memberOf(members, first).interpretation.shocks?.forEach((shock, row) => (own[modelled(row)] = shock));
    return own;
  }
  return {
    dating: datingOfDraws(
      draws.map((draw) => ({ starts: visibleStarts(draw) })),
      map.rows,
    ),
    draws,
    curves: (count) => ({ level: thinTo(draws, count).map((draw) => levelCurve(members, sample, map, draw)) }),
    shocks,
    expectedCount: expectedCount && ((row) => expectedCount(map.before[row])),
    outlierChances() {
      const chances = range(0, map.rows).fill(0);
      for (const { interpretation, weight } of members)
        for (const [row, chance] of interpretation.outliers) chances[modelled(row)] += weight * chance;
      const last = modelled(sample.rows - 1);
      chances[last] *= draws.filter(({ starts }) => starts[starts.length - 1] !== last).length / draws.length;
      return chances;
    },
  };
}

const priorDraws = 2000;

/** Where the prior alone puts breaks. The weights of very short regimes are left out, since they barely show. */
export function priorDating(prior: RareBreaks, map: RowMap, random: Random): Dating {
  const hazards = range(0, priorDraws)
    .map(() => prior.drawOdds(random))
    .map((odds) => odds / (1 + odds));
  const draws = hazards.map((hazard) => {
    const starts: number[] = [];
    for (let row = 0; row < prior.rows; row += Math.ceil(Math.log(random.uniform()) / Math.log1p(-hazard)))
      starts.push(map.dateOf(row));
    return { starts };
  });
  const { meanHazard } = prior;
  const breakProbability = range(0, map.rows).map((row) =>
    map.before[row] ? meanHazard * (map.before[row + 1] - map.before[row]) : 0,
  );
  return { ...datingOfDraws(draws, map.rows), breakProbability };
}
