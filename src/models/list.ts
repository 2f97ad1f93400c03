import type { Series } from '../series/series.ts';
import { ar } from './ar/model.ts';
import { koopPotter } from './koop-potter/model.ts';
import { maheuSong } from './maheu-song/model.ts';
import type { Model } from './model.ts';
import { ols } from './ols/model.ts';
import { pesaran } from './pesaran/model.ts';
import { randomWalk } from './random-walk/model.ts';
import { target } from './target/model.ts';
import { wangZivot } from './wang-zivot/model.ts';

/** Every model, in the order in which the page offers them. */
export const models: Model[] = [maheuSong, pesaran, wangZivot, koopPotter, ar, ols, randomWalk, target];

/** The count model for small counts that scatter no more than Poisson counts do from one period to the next. */
export function suggestModel({ values }: Pick<Series, 'values'>): Model {
  const present = values.filter((value) => !Number.isNaN(value));
  if (!present.every((value) => Number.isInteger(value) && value >= 0)) return maheuSong;
  const total = present.reduce((sum, value) => sum + value, 0);
  const scatter = present.reduce((sum, value, i) => sum + (value - (present[i - 1] ?? value)) ** 2 / 2, 0);
  return total < 30 * present.length && scatter > 0.4 * total && scatter < 2 * total ? koopPotter : maheuSong;
}

export const defaultModel: Model = maheuSong;
