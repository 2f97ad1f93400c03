import { createRandom } from '../../../math/random.ts';
import { isClearlySigned, mean, quantile, range, sum, variance } from '../../../math/summary.ts';
import { periodName } from '../../../series/date-words.ts';
import { fewestToDescribe, type Change, type Frame, type Quantity, type RegimeSpan } from '../../fit.ts';
import type { DrawnRegime, Measures, QuantityId } from '../form.ts';
import type { Member } from '../members.ts';
import type { Sample } from '../sample.ts';

const described: Record<string, Omit<Quantity, 'id'>> = {
  level: { label: 'Level', help: 'The regime’s typical value, with any season taken out.', inSeriesUnits: true },
  slope: { label: 'Slope', help: 'How much the level rises each period.', inSeriesUnits: true },
  growth: {
    label: 'Growth (% a period)',
    help: 'How many per cent the level rises each period.',
    inSeriesUnits: false,
  },
  volatility: {
    label: 'Volatility',
    help: 'The standard deviation of each period’s shock, at the regime’s average level.',
    inSeriesUnits: true,
  },
  chance: { label: 'Share above zero (%)', help: 'How many periods in a hundred are not zero.', inSeriesUnits: false },
  seasonalRange: {
    label: 'Seasonal swing',
    help: 'How far the pattern’s peak lies above its trough.',
    inSeriesUnits: true,
  },
};

const drift = { label: 'Drift', help: 'How much the series is expected to rise each period.' };

/** A quantity is shown when forms with this much weight have it. */
const leastWeightShown = 0.3;

/** The modelled rows are the series' own from `firstRow`. A sample's rows are those of them that are complete. */
export interface RowMap {
  firstRow: number;
  rows: number;
  /** The modelled row at which a regime that starts at this sample row is dated. */
  dateOf(row: number): number;
  /** For each modelled row and for their end, how many sample rows come before it. */
  before: Int32Array;
}

export function rowMapOf({ seriesRows }: Sample, firstRow: number, length: number): RowMap {
  const rows = length - firstRow;
  const before = new Int32Array(rows + 1);
  for (let row = 0, count = 0; row < rows; row++)
    before[row + 1] = count += Number(seriesRows[count] === firstRow + row);
  return { firstRow, rows, before, dateOf: (row) => row && seriesRows[row] - firstRow };
}

/** In a draw, a regime is its member's number, the draw's standard normal for the shared slope, and then that member's parameters. */
export function encodeRegime(member: number, slopeDeviate: number, parameters: number[]): number[] {
  // A spread would leave room to grow, which doubles the memory of a million regimes.
  const regime = new Array<number>(2 + parameters.length);
  regime[0] = member;
  regime[1] = slopeDeviate;
  for (let i = 0; i < parameters.length; i++) regime[2 + i] = parameters[i];
  return regime;
}
export const memberOf = (members: Member[], [member]: number[]): Member => members[member];
const slopeDeviateOf = ([, slopeDeviate]: number[]): number => slopeDeviate;

export function decode(members: Member[], { before }: RowMap, { start, end, regime }: RegimeSpan) {
  const drawn: DrawnRegime = { start: before[start], end: before[end], parameters: regime.slice(2) };
  return { interpretation: memberOf(members, regime).interpretation, drawn };
}

function quantitiesOf(members: Member[], { predictors, frequency }: Sample): Quantity[] {
  const weights = new Map<QuantityId, number>();
  for (const { interpretation, weight } of members)
    for (const id of interpretation.quantities) weights.set(id, (weights.get(id) ?? 0) + weight);
  // Every form with a trend can state it either way, so the two count together.
  const [slope, growth] = [weights.get('slope') ?? 0, weights.get('growth') ?? 0];
  weights
    .set('slope', 0)
    .set('growth', 0)
    .set(growth > slope ? 'growth' : 'slope', slope + growth);
  const effects = predictors?.names.map((name, j) => ({
    id: `predictor${j + 1}`,
    label: `Effect of ${name}`,
    help: 'How much the series moves when this predictor is one unit higher.',
    inSeriesUnits: false,
  }));
  const own = Object.entries(described).map(([id, quantity]) => ({
    id,
    ...quantity,
    label: quantity.label.replace('a period', `a ${periodName(frequency)}`),
  }));
  return [...own, ...(effects ?? [])].filter(({ id }) => (weights.get(id as QuantityId) ?? 0) >= leastWeightShown);
}

/** Whether two regimes' own seasonal coefficients differ by more than chance, by a χ² test at about one in a thousand. */
function differsClearly(differences: number[][]): boolean {
  const width = Math.min(...differences.map(({ length }) => length));
  const columns = range(0, width).map((j) => differences.map((own) => own[j]));
  const statistic = columns.reduce((total, own) => total + mean(own) ** 2 / variance(own), 0);
  return statistic > width + 4 * Math.sqrt(2 * width);
}

export function structuralFrame(members: Member[], sample: Sample, map: RowMap, isCounts: boolean): Frame {
  const { firstRow, rows, before } = map;
  const wanders = sum(members.map(({ interpretation, weight }) => (interpretation.wanders ? weight : 0))) > 0.5;
  const quantities = quantitiesOf(members, sample).map((quantity) =>
    wanders && quantity.id === 'slope' ? { ...quantity, ...drift } : quantity,
  );
  const slopes = quantities.some(({ id }) => id === 'slope' || id === 'growth');

  function levelLine(span: RegimeSpan): (row: number) => number {
    const { interpretation, drawn } = decode(members, map, span);
    return (row) => interpretation.levelAt(drawn, Math.min(sample.rows - 1, before[row]));
  }

  function changesAcross(pairs: [RegimeSpan, RegimeSpan][]): Change[] {
    const random = createRandom(0);
    const differences: number[][] = [];
    const sides = pairs.map((pair) => {
      const [{ interpretation, drawn: old }, { drawn: fresh }] = pair.map((span) => decode(members, map, span));
      const [earlier, later] = [interpretation.alteration?.(old), interpretation.alteration?.(fresh)];
      if (earlier && later) differences.push(later.map((value, j) => value - earlier[j]));
      return interpretation.across(old, fresh, random);
    });
    const isBrief = mean(pairs.map(([, { start, end }]) => end - start)) < fewestToDescribe;
    return quantities.slice(0, isBrief ? 1 : undefined).flatMap(({ id }) => {
      const all = (side: 'before' | 'after' | 'signs') =>
        sides.flatMap((own) => (own[side] as Record<string, number>)[id] ?? []);
      const signs = all('signs');
      const isClear =
        id === 'seasonalRange'
          ? differences.length > pairs.length / 2 && differsClearly(differences)
          : signs.length > pairs.length / 2 && isClearlySigned(signs);
      return isClear ? [{ id, before: quantile(all('before'), 0.5), after: quantile(all('after'), 0.5) }] : [];
    });
  }

  return {
    firstRow,
    rows,
    observed: Uint8Array.from(range(0, rows), (row) => before[row + 1] - before[row]),
    isCounts,
    quantities,
    measure(start, end, regime) {
      const { interpretation, drawn } = decode(members, map, { start, end, regime });
      const measures: Measures = interpretation.measure(drawn, slopeDeviateOf(regime));
      return quantities.map(({ id }) => measures[id as QuantityId] ?? 0);
    },
    wanders,
    levelLine: slopes ? levelLine : undefined,
    changesAcross,
  };
}
