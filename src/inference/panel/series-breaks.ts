import { drawIndex, drawWeighted, type Random } from '../../math/random.ts';
import { logSumExp, negligibleLog, normalise } from '../../math/special.ts';
import { sum } from '../../math/summary.ts';
import { cell } from '../exact/evidence-table.ts';

/** One series as the joint model sees it. Point 0 is its start and the last point its end; it can break at the others. */
export interface TabulatedSeries {
  /** Point p stands for a break at any of the panel's dates in [edges[p − 1], edges[p]). */
  edges: Int32Array;
  /** How many of the series' rows each point stands for; 0 at the two ends. */
  widths: Int32Array;
  /** The log likelihood of no break. */
  logUnbroken: number;
  /**
   * By `cell`, each form's log evidence between two points, and −∞ from start to end. The form's own weight is in the
   * regimes that start at point 0. The likelihood of some breaks is the sum over the forms.
   */
  forms: Float32Array[];
  /** More forms, one for each way in which breaks may be faint, or none. The prior's blend weighs them against the rest. */
  faint: Float32Array[];
}

/** The breaks of one series within a chain. `shares` is by date: the share of the common break there, or 0. */
export class SeriesBreaks {
  /** The points at which its regimes start. */
  starts = [0];
  /** Its place in the prior's `ownOdds`. */
  rate = 0;
  /** By date, the point that stands for it, or 0 outside the series. */
  readonly pointOf: Int32Array;
  /** By point of the open window, the likelihood were a break forced there, as a multiple of that were it not. */
  readonly ratios: Float64Array;
  private readonly tables: Float32Array[];
  private logWeights: number[] = [];
  private readonly end: number;
  private readonly rows: number;
  private readonly odds: Float64Array;
  /** By point of the open window, the likelihood with its one break there. At 0, that with none. */
  private readonly likelihoods: Float64Array;
  private readonly logs: Float64Array;
  private readonly window = { first: 0, last: 0, place: 0, breaks: 0, isFree: false };

  constructor(
    private readonly series: TabulatedSeries,
    private readonly ownOdds: number[],
    private readonly shares: Float64Array,
  ) {
    const { edges, widths, forms, faint } = series;
    this.tables = [...forms, ...faint];
    this.end = widths.length - 1;
    this.rows = sum(widths);
    this.pointOf = new Int32Array(shares.length);
    for (let point = 1; point < this.end; point++) this.pointOf.fill(point, edges[point - 1], edges[point]);
    [this.ratios, this.odds, this.likelihoods] = [0, 1, 2].map(() => new Float64Array(widths.length));
    this.logs = new Float64Array(this.tables.length * widths.length);
  }

  setBlend([plain, ...faint]: number[]): void {
    const { forms } = this.series;
    const hasFaint = this.tables.length > forms.length;
    this.logWeights = [...forms.map(() => (hasFaint ? plain : 1)), ...faint].map(Math.log);
  }

  /** In proportion to the likelihood of its breaks as plain ones, and as each faint kind. Undefined where they say nothing of that. */
  kindLikelihoods(): number[] | undefined {
    const { starts, end } = this;
    const { forms, faint } = this.series;
    if (faint.length === 0 || starts.length === 1) return undefined;
    const logOf = (table: Float32Array) => sum(starts.map((start, i) => table[cell(start, starts[i + 1] ?? end)]));
    return normalise([logSumExp(forms.map(logOf)), ...faint.map(logOf)]);
  }

  /**
   * Lifts out its break among dates [from, to), and fills `ratios` with that break summed over. Two or more breaks there
   * stay as they are.
   */
  openWindow(from: number, to: number): void {
    const { window, starts, odds, ratios, likelihoods } = this;
    const { edges } = this.series;
    const [firstDate, lastDate] = [Math.max(from, edges[0]), Math.min(to, edges[this.end - 1]) - 1];
    window.isFree = false;
    if (firstDate > lastDate) return;
    const first = (window.first = this.pointOf[firstDate]);
    const last = (window.last = this.pointOf[lastDate]);
    let place = 1;
    while (place < starts.length && starts[place] < first) place++;
    let after = place;
    while (after < starts.length && starts[after] <= last) after++;
    this.fillOdds(first, last);
    if (after - place > 1) {
      ratios.fill(0, first, last + 1);
      for (let i = place; i < after; i++) ratios[starts[i]] = 1 + 1 / odds[starts[i]];
      return;
    }
    window.place = place;
    window.breaks = after - place;
    window.isFree = true;
    this.fillLikelihoods(place, after);
    let total = likelihoods[0];
    for (let point = first; point <= last; point++) total += odds[point] * likelihoods[point];
    for (let point = first; point <= last; point++) ratios[point] = ((1 + odds[point]) * likelihoods[point]) / total;
  }

  /** Puts a break back in the open window, or none. A common break has been drawn at `date` since, unless that is −1. */
  closeWindow(date: number, random: Random): void {
    const { window, odds, likelihoods } = this;
    if (!window.isFree) return;
    const { first, last, place, breaks } = window;
    if (date >= 0 && this.pointOf[date] > 0) this.fillOdds(this.pointOf[date], this.pointOf[date]);
    let remaining = likelihoods[0];
    for (let point = first; point <= last; point++) remaining += odds[point] * likelihoods[point];
    remaining = remaining * random.uniform() - likelihoods[0];
    let chosen = 0;
    for (let point = first; point <= last && remaining > 0; point++) {
      if (likelihoods[point] > 0) chosen = point;
      remaining -= odds[point] * likelihoods[point];
    }
    if (chosen) this.starts.splice(place, breaks, chosen);
    else if (breaks) this.starts.splice(place, breaks);
  }

  /** Draws its form and all its breaks afresh, by the recursion of Fearnhead (2006). */
  redraw(random: Random): void {
    const { end, odds, logs } = this;
    this.fillOdds(1, end - 1);
    const passes = this.tables.map((table, form) => {
      const sums = new Float64Array(end + 1);
      sums[0] = this.logWeights[form];
      for (let to = 1; to <= end; to++) {
        for (let from = 0, at = cell(0, to); from < to; from++) logs[from] = sums[from] + table[at + from];
        sums[to] = logSumExp(logs, 0, to) + (to < end ? Math.log(odds[to]) : 0);
      }
      return { table, sums };
    });
    const form = drawWeighted(normalise([...passes.map(({ sums }) => sums[end]), this.series.logUnbroken]), random);
    this.starts = [0];
    if (form === passes.length) return;
    const { table, sums } = passes[form];
    const starts: number[] = [];
    for (let to = end; to > 0; starts.push(to)) {
      const terms = Array.from(sums.subarray(0, to), (own, from) => own + table[cell(from, to)]);
      to = drawWeighted(normalise(terms), random);
    }
    this.starts = starts.reverse();
  }

  /** In proportion to the probability of its breaks under each of the prior's `ownOdds`. */
  rateLikelihoods(): number[] {
    const { widths } = this.series;
    const breaks = this.starts.slice(1);
    const spared = breaks.map((point) => this.sparedAt(point));
    return normalise(
      this.ownOdds.map((odds) =>
        breaks.reduce(
          (total, point, i) => total + Math.log((1 + odds) ** widths[point] / spared[i] - 1),
          -this.rows * Math.log1p(odds),
        ),
      ),
    );
  }

  /** A date for each break, among those that its point stands for. */
  drawDates(random: Random): number[] {
    const { edges, widths } = this.series;
    return this.starts.slice(1).map((point) => {
      const [from, to] = [edges[point - 1], edges[point]];
      const spared = this.sparedAt(point);
      const chance = 1 - spared / (1 + this.ownOdds[this.rate]) ** widths[point];
      const isCommon = random.uniform() * chance < 1 - spared;
      return from + (isCommon ? drawWeighted(this.shares.subarray(from, to), random) : drawIndex(to - from, random));
    });
  }

  /** The chance that no common break takes the series along at this point. */
  private sparedAt(point: number): number {
    const { edges } = this.series;
    let spared = 1;
    for (let date = edges[point - 1]; date < edges[point]; date++) spared *= 1 - this.shares[date];
    return spared;
  }

  private fillOdds(first: number, last: number): void {
    const { widths } = this.series;
    const growth = 1 + this.ownOdds[this.rate];
    for (let point = first; point <= last; point++) {
      let own = growth;
      for (let row = 1; row < widths[point]; row++) own *= growth;
      this.odds[point] = own / this.sparedAt(point) - 1;
    }
  }

  /** Given the starts before `place` and from `after` on. */
  private fillLikelihoods(place: number, after: number): void {
    const { starts, end, logs, likelihoods } = this;
    const { first, last } = this.window;
    const [before, next] = [starts[place - 1], after < starts.length ? starts[after] : end];
    let count = 0;
    let largest = -Infinity;
    for (let form = 0; form < this.tables.length; form++) {
      const table = this.tables[form];
      let rest = this.logWeights[form];
      for (let i = 1; i < place; i++) rest += table[cell(starts[i - 1], starts[i])];
      for (let i = after; i < starts.length; i++)
        rest += table[cell(starts[i], i + 1 < starts.length ? starts[i + 1] : end)];
      logs[count++] = rest + table[cell(before, next)];
      for (let point = first; point <= last; point++)
        logs[count++] = rest + table[cell(before, point)] + table[cell(point, next)];
    }
    if (before === 0 && next === end) logs[0] = this.series.logUnbroken;
    for (let i = 0; i < count; i++) if (logs[i] > largest) largest = logs[i];
    likelihoods[0] = 0;
    likelihoods.fill(0, first, last + 1);
    for (let i = 0; i < count;)
      for (let point = first - 1; point <= last; point++) {
        const gap = logs[i++] - largest;
        if (gap > -negligibleLog) likelihoods[point < first ? 0 : point] += Math.exp(gap);
      }
  }
}
