import { dot } from '../../math/matrix.ts';
import { drawIndex, drawWeighted, type Random } from '../../math/random.ts';
import { normalise } from '../../math/special.ts';
import { range, sum } from '../../math/summary.ts';
import type { PanelPrior } from './prior.ts';
import { SeriesBreaks, type TabulatedSeries } from './series-breaks.ts';

/** Windows find their way one break at a time. This often, a series is drawn whole, which can add an episode or change its form. */
const sweepsPerRedraw = 60;
const narrowingSweeps = 25;
/** A product over so many series cannot overflow. */
const seriesPerLogarithm = 16;
/** Widths are rounded up. Breaks on neighbouring dates can move only in a window that parts them. */
const narrowestWindow = 1.5;

/**
 * A collapsed Gibbs sampler. Each sweep cuts the calendar into windows. Within one, the common break is drawn with every
 * series' break there summed out, so a shift that no series shows alone can appear in all of them in a single step.
 */
export class PanelSampler {
  /** By date, the share of the common break there, or 0. */
  readonly shares: Float64Array;
  readonly series: SeriesBreaks[];
  /** Its place in the prior's `laws`. */
  law = 0;
  /** Its place in the prior's `blends`. */
  blend = 0;
  private commonCount = 0;
  private sweeps = 0;
  /** By date of a window and then by share. */
  private readonly products: Float64Array;
  private readonly logWeights: Float64Array;

  constructor(
    panel: TabulatedSeries[],
    private readonly prior: PanelPrior,
    private readonly random: Random,
  ) {
    const { dateCount, ownOdds, laws, shares } = prior;
    this.shares = new Float64Array(dateCount);
    this.products = new Float64Array(dateCount * shares.length);
    this.logWeights = new Float64Array(this.products.length + 1);
    this.series = panel.map((own) => new SeriesBreaks(own, ownOdds, this.shares));
    const chances = laws.map(({ probability }) => probability);
    this.law = drawWeighted(chances, random);
    for (const own of this.series) own.rate = drawWeighted(laws[this.law].chances, random);
    this.drawBlend();
  }

  sweep(): void {
    const { random, shares } = this;
    if (this.sweeps % sweepsPerRedraw === 0) for (const own of this.series) own.redraw(random);
    // Wide windows come first. Narrow ones could split one common break between two dates, which is slow to undo.
    const narrowing = Math.min(1, this.sweeps++ / narrowingSweeps) * random.uniform();
    const width = Math.ceil(shares.length * Math.min(1, narrowestWindow / shares.length) ** narrowing);
    for (let from = -drawIndex(width, random); from < shares.length; from += width)
      this.drawWindow(Math.max(0, from), Math.min(shares.length, from + width));
    this.drawRates();
    this.drawBlend();
  }

  private drawBlend(): void {
    const { blends } = this.prior;
    const likelihoods = this.series.map((own) => own.kindLikelihoods()).filter((own) => own !== undefined);
    const logWeights = blends.map((chances) => sum(likelihoods.map((own) => Math.log(dot(own, chances)))));
    this.blend = drawWeighted(normalise(logWeights), this.random);
    for (const own of this.series) own.setBlend(blends[this.blend]);
  }

  private drawWindow(from: number, to: number): void {
    const { shares, series } = this;
    let present = 0;
    for (let date = from; date < to; date++) present += Number(shares[date] > 0);
    const isFree = present < 2;
    if (isFree) {
      shares.fill(0, from, to);
      this.commonCount -= present;
    }
    for (const own of series) own.openWindow(from, to);
    const date = isFree ? this.drawCommonBreak(from, to) : -1;
    for (const own of series) own.closeWindow(date, this.random);
  }

  /** Its date, or −1 for none. */
  private drawCommonBreak(from: number, to: number): number {
    const { shares, dateCount, quietDates } = this.prior;
    const size = (to - from) * shares.length;
    const weights = this.logWeights.subarray(0, size + 1);
    const odds = (this.commonCount + 1) / (quietDates + dateCount - this.commonCount - 1);
    weights.fill(Math.log(odds / shares.length));
    for (let first = 0; first < this.series.length; first += seriesPerLogarithm) {
      this.products.fill(1, 0, size);
      for (const own of this.series.slice(first, first + seriesPerLogarithm)) this.multiplyBy(own, from, to);
      for (let i = 0; i < size; i++) weights[i] += Math.log(this.products[i]);
    }
    let largest = (weights[size] = 0);
    for (let i = 0; i < size; i++) if (weights[i] > largest) largest = weights[i];
    for (let i = 0; i <= size; i++) weights[i] = Math.exp(weights[i] - largest);
    const chosen = drawWeighted(weights, this.random);
    if (chosen === size) return -1;
    const date = from + Math.floor(chosen / shares.length);
    this.shares[date] = shares[chosen % shares.length];
    this.commonCount++;
    return date;
  }

  private multiplyBy({ pointOf, ratios }: SeriesBreaks, from: number, to: number): void {
    const { products } = this;
    const { shares } = this.prior;
    for (let date = from; date < to; date++) {
      if (pointOf[date] === 0) continue;
      const excess = ratios[pointOf[date]] - 1;
      for (let j = 0, at = (date - from) * shares.length; j < shares.length; j++)
        products[at + j] *= 1 + shares[j] * excess;
    }
  }

  /** The law with every series' rate summed out, and then those rates. */
  private drawRates(): void {
    const { series, random } = this;
    const { laws } = this.prior;
    const likelihoods = series.map((own) => own.rateLikelihoods());
    const logWeights = laws.map(
      ({ probability, chances }) => Math.log(probability) + sum(likelihoods.map((own) => Math.log(dot(own, chances)))),
    );
    this.law = drawWeighted(normalise(logWeights), random);
    const { chances } = laws[this.law];
    series.forEach((own, i) => {
      const weights = likelihoods[i].map((likelihood, rate) => likelihood * chances[rate]);
      own.rate = drawWeighted(weights, random);
    });
  }
}

/** One chain's draws. */
export interface PanelDraws {
  /** By draw, the dates of the common breaks that two or more series took part in. */
  commonDates: number[][];
  /** By series, each break of each draw as two numbers: the draw and the date. */
  breaks: Int32Array[];
}

export function samplePanel(panel: TabulatedSeries[], prior: PanelPrior, sweeps: number, random: Random): PanelDraws {
  const sampler = new PanelSampler(panel, prior, random);
  for (let sweep = 0; sweep < sweeps / 4; sweep++) sampler.sweep();
  const breaks = panel.map((): number[] => []);
  const commonDates = range(0, sweeps).map((draw) => {
    sampler.sweep();
    const members = new Map<number, number>();
    sampler.series.forEach((own, i) => {
      for (const date of own.drawDates(random)) {
        breaks[i].push(draw, date);
        if (sampler.shares[date] > 0) members.set(date, (members.get(date) ?? 0) + 1);
      }
    });
    return [...members].flatMap(([date, count]) => (count > 1 ? [date] : [])).sort((a, b) => a - b);
  });
  return { commonDates, breaks: breaks.map((own) => Int32Array.from(own)) };
}
