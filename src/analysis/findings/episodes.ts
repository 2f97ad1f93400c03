import type { Span } from '../summary/break-windows.ts';
import type { Break, Episode, Regime } from '../summary/result.ts';

/** An episode ends within this share of its depth from where it began, and takes at most this share of the sample. */
const [widestMiss, longestShare] = [1 / 3, 1 / 5];

/** Pairs of breaks between which the level is briefly away from where it was. `spans` are the regimes around the breaks. */
export function findEpisodes(
  breaks: Break[],
  spans: Span[],
  dates: string[],
  figures: Pick<Regime, 'estimates'>[],
): Episode[] {
  const episodes: Episode[] = [];
  const levels = breaks.map(({ changes }) => changes.find(({ id }) => id === 'level'));
  const lengths = spans.map(({ from, to }) => to - from);
  for (let i = 0; i + 1 < breaks.length; i++) {
    const [away, back, length] = [levels[i], levels[i + 1], lengths[i + 1]];
    if (breaks[i].imposed || breaks[i + 1].imposed) continue;
    if (!away || !back || length > longestShare * dates.length || length >= lengths[i]) continue;
    // Where the level slopes, it is the two jumps that must cancel.
    const depth = away.after - away.before;
    if (Math.abs(back.after - back.before + depth) > widestMiss * Math.abs(depth)) continue;
    episodes.push({
      from: breaks[i].date,
      to: dates[spans[i + 1].to - 1],
      recovery: breaks[i + 1].date,
      length,
      probability: Math.min(breaks[i].probability, breaks[i + 1].probability),
      before: away.before,
      during: figures[i + 1].estimates.level.mean,
      after: back.after,
    });
    i++;
  }
  return episodes;
}
