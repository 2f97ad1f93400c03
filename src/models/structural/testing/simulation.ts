import { randomWalk } from '../../../regimes/whitening.ts';
import type { Subject } from '../../../testing/calibration.ts';
import { countSubject, yesOrNoSubject } from './discrete.ts';
import { intermittentSubject } from './intermittent.ts';
import { normalSubject } from './normal.ts';

export const subjects: Record<string, Subject> = {
  'sloping, with memory': normalSubject({ persistence: 0.7, isSloping: true }),
  flat: normalSubject({ persistence: 0, isSloping: false }),
  'random walk': normalSubject({ persistence: randomWalk, isSloping: false }),
  'Poisson counts': countSubject(Infinity),
  'negative binomial counts': countSubject(4),
  'yes or no': yesOrNoSubject,
  intermittent: intermittentSubject,
};
