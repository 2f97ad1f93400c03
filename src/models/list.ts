import { adjustable } from './adjusted/model.ts';
import { arGarch } from './ar-garch/model.ts';
import { ar } from './ar/model.ts';
import { auto } from './auto/model.ts';
import { deschamps } from './deschamps/model.ts';
import { isNormal, koopPotter } from './koop-potter/model.ts';
import { levelShift } from './level-shift/model.ts';
import { maheuSong } from './maheu-song/model.ts';
import type { Model } from './model.ts';
import { ols } from './ols/model.ts';
import { pesaran } from './pesaran/model.ts';
import { randomSteps } from './random-steps/model.ts';
import { randomWalk } from './random-walk/model.ts';
import { structural } from './structural/model.ts';
import { target } from './target/model.ts';
import { timeVarying } from './time-varying/model.ts';
import { varianceShift } from './variance-shift/model.ts';
import { wangZivot } from './wang-zivot/model.ts';

/** Every model, in the order in which the page offers them. */
export const models: Model[] = [
  auto,
  structural,
  adjustable(maheuSong),
  adjustable(pesaran),
  adjustable(wangZivot),
  adjustable(koopPotter, isNormal),
  adjustable(deschamps),
  adjustable(ar),
  adjustable(ols),
  adjustable(randomWalk),
  target,
  adjustable(arGarch),
  adjustable(timeVarying),
  adjustable(levelShift),
  adjustable(varianceShift),
  adjustable(randomSteps),
];

export const defaultModel: Model = auto;

export const modelWithId = (id: string): Model | undefined => models.find((model) => model.id === id);

/** A link or a file may hold an id that this release does not have, which then stands for itself. */
export const modelName = (id: string): string => modelWithId(id)?.name ?? id;
