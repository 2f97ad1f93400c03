import type { DurationFamily } from '../../durations/families.ts';
import { drawStarts } from '../../durations/prior.ts';
import { drawIndex, type Random } from '../../math/random.ts';
import { lowerBound } from '../../math/summary.ts';
import type { SegmentEvidence } from '../../regimes/regime.ts';
import { BreakFilter, type Candidates } from '../exact/filter.ts';
import { slideBreaks, toggleBreaks } from './local-moves.ts';

/** One chain's partition, the parameter of its duration prior, and what warm-up learned about where breaks fall. */
export interface DateState {
  starts: number[];
  free: number[];
  /** Recent warm-up visits to each row. Row 0, which begins every partition, counts the iterations. */
  visits: Float64Array;
  /** For each row, the rate at which the rows before it are proposed as candidates, summed. */
  proposalRates: Float64Array;
  /** The ranges of rows that a sweep looked at, on average late in warm-up. */
  sweepCost: number;
}

export interface IterationCounter {
  /** From 0; negative during warm-up. */
  iteration: number;
}

const proposalsPerVisit = 2;
const uniformProposals = 2;
const windowWidth = 4;
const sweepsPerStep = 3;
/** Among toggles, which move dense breaks about by themselves. */
const slideEvery = 4;
const tuneEvery = 25;

/**
 * Redraws all break dates at once, with the regimes' parameters integrated out. The current breaks are joined by
 * a random set of other rows, each proposed with a known chance; dividing a break's weight by that chance makes an
 * exact draw among these few candidates a Gibbs step on the whole posterior. It adds, removes and moves any number
 * of breaks together, at a cost that does not grow with the length of the series. Local moves fill in between sweeps.
 */
export class DateMoves {
  private filter = new BreakFilter();
  private spare = new BreakFilter();

  private readonly proposed: Int32Array;

  constructor(readonly family: DurationFamily) {
    this.proposed = new Int32Array(3 * family.constraints.rows + windowWidth);
  }

  init(random: Random): DateState {
    const { rows } = this.family.constraints;
    const free = this.family.draw(random);
    const starts = drawStarts(this.family.decode(free), random);
    return { starts, free, visits: new Float64Array(rows), proposalRates: new Float64Array(rows + 1), sweepCost: 0 };
  }

  /** Carries a state on to this longer sample. Breaks that its constraints rule out fall away in the next sweep. */
  resume({ starts, visits, proposalRates, ...rest }: DateState): DateState {
    const { rows, known } = this.family.constraints;
    const longer = {
      visits: new Float64Array(rows),
      proposalRates: new Float64Array(rows + 1).fill(proposalRates[visits.length]),
    };
    // Warm-up has never seen the new rows, so they begin with a share of the proposals.
    longer.visits.fill((0.2 * visits[0]) / Math.sqrt(rows - visits.length)).set(visits);
    longer.proposalRates.set(proposalRates);
    return { ...rest, ...longer, starts: [...starts, ...known.filter((row) => row >= visits.length)] };
  }

  step(state: DateState, regime: SegmentEvidence, random: Random, { iteration }: IterationCounter): void {
    const { family } = this;
    // Now and then look much wider, for configurations that warm-up never met.
    const wide = iteration % (iteration < 0 ? tuneEvery : 100) === 0;
    const uniformCount = wide ? Math.max(100, 3 * Math.sqrt(family.constraints.rows)) : uniformProposals;
    const interval = this.sweepInterval(state);
    if (wide || iteration % interval === 0) {
      this.sweep(state, regime, this.drawCandidates(state, uniformCount, windowWidth, random), random);
      if (iteration < 0 && !wide) state.sweepCost += 0.1 * (this.filter.work - state.sweepCost);
    }
    const prior = family.decode(state.free);
    if (interval === 1 || iteration % slideEvery === 0) slideBreaks(state.starts, regime, prior, random);
    if (interval > 1) {
      state.starts = toggleBreaks(state.starts, regime, prior, random);
      state.free = family.update(state.free, state.starts, random);
    } else {
      // A sweep costs less than redrawing the rest of a model, and the dates mix slowest.
      for (let sweep = 1; sweep < sweepsPerStep; sweep++)
        this.sweep(state, regime, this.drawCandidates(state, uniformProposals, 0, random), random);
    }
    if (iteration < 0) tune(state, (iteration + 1) % tuneEvery === 0);
  }

  /**
   * Steps from one sweep to the next. Where breaks are dense, toggling every row costs less and mixes nearly as
   * well, so it takes most steps. The choice is fixed after warm-up.
   */
  private sweepInterval({ sweepCost, free }: DateState): number {
    const { rows } = this.family.constraints;
    if (this.family.jump || this.family.decode(free).mostBreaks < Infinity) return 1;
    const toggleCost = 2 * rows;
    return 3 * sweepCost < toggleCost
      ? 1
      : 2 ** Math.max(2, Math.min(5, Math.ceil(Math.log2((8 * sweepCost) / toggleCost))));
  }

  private sweep(state: DateState, regime: SegmentEvidence, candidates: Candidates, random: Random): void {
    const { family } = this;
    const logCurrent = this.filter.run(regime, family.decode(state.free), candidates);

    const proposal = family.jump?.(state.free, random);
    const logOdds = proposal ? family.logDensity(proposal) - family.logDensity(state.free) : -Infinity;
    if (proposal && logOdds > -Infinity) {
      const rival = family.decode(proposal);
      if (Math.log(random.uniform()) < logOdds + this.spare.run(regime, rival, candidates) - logCurrent) {
        [this.filter, this.spare] = [this.spare, this.filter];
        state.free = proposal;
      }
    }

    state.starts = this.filter.drawStarts(random);
    state.free = family.update(state.free, state.starts, random);
  }

  private drawCandidates(
    { starts, proposalRates }: DateState,
    uniformCount: number,
    adjacent: number,
    random: Random,
  ): Candidates {
    const { constraints } = this.family;
    const { rows } = constraints;
    const uniformRate = uniformCount / rows;
    const proposed = this.proposed;
    let count = 0;
    for (let at = -Math.log(random.uniform()); at < proposalRates[rows];) {
      const row = lowerBound(proposalRates, at) - 1;
      proposed[count++] = row;
      at = proposalRates[row + 1] - Math.log(random.uniform());
    }
    for (let row = -1; (row += Math.ceil(-Math.log(random.uniform()) / uniformRate)) < rows;) proposed[count++] = row;
    // A run of adjacent rows lets a very short regime appear.
    const windowStart = drawIndex(rows + adjacent, random) - adjacent;
    for (let i = 0; i < adjacent; i++) proposed[count++] = windowStart + i;
    for (const start of starts) proposed[count++] = start;

    const points = [0];
    const logBonus = [0];
    for (const row of proposed.subarray(0, count).sort()) {
      if (row <= points[points.length - 1] || row >= rows) continue;
      const certain = constraints.isKnown(row);
      if (!certain && !constraints.isOpen(row)) continue;
      const always = certain || (row >= windowStart && row < windowStart + adjacent);
      points.push(row);
      logBonus.push(always ? 0 : -Math.log(-Math.expm1(proposalRates[row] - proposalRates[row + 1] - uniformRate)));
    }
    points.push(rows);
    logBonus.push(0);
    return { points, logBonus };
  }
}

/** Proposes each row about as often as warm-up has put a break on or beside it. Old visits fade. */
function tune({ starts, visits, proposalRates }: DateState, refresh: boolean): void {
  for (const start of starts) visits[start]++;
  if (!refresh) return;
  const near = (row: number) => (row > 0 && row < visits.length ? visits[row] : 0);
  for (let row = 1; row < visits.length; row++) {
    const share = (0.7 * visits[row] + 0.15 * (near(row - 1) + near(row + 1))) / visits[0];
    proposalRates[row + 1] = proposalRates[row] + proposalsPerVisit * share;
  }
  for (let row = 0; row < visits.length; row++) visits[row] *= 0.9;
}
