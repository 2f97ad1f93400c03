import type { Subject } from '../../testing/calibration.ts';
import { subject as arGarch } from '../ar-garch/testing/simulation.ts';
import { subjects as deschamps } from '../deschamps/testing/simulation.ts';
import { subjects as koopPotter } from '../koop-potter/testing/simulation.ts';
import { subject as levelShift } from '../level-shift/testing/simulation.ts';
import { subjects as maheuSong } from '../maheu-song/testing/simulation.ts';
import { subjects as pesaran } from '../pesaran/testing/simulation.ts';
import { subject as randomSteps } from '../random-steps/testing/simulation.ts';
import { subjects as structural } from '../structural/testing/simulation.ts';
import { subject as timeVarying } from '../time-varying/testing/simulation.ts';
import { subject as varianceShift } from '../variance-shift/testing/simulation.ts';
import { subjects as wangZivot } from '../wang-zivot/testing/simulation.ts';

/** By model and variant, everything that is calibrated. */
export const subjects: Record<string, Record<string, Subject>> = {
  structural,
  'maheu-song': maheuSong,
  'koop-potter': koopPotter,
  'pesaran-pettenuzzo-timmermann': pesaran,
  'wang-zivot': wangZivot,
  deschamps,
  rivals: {
    'ar-garch': arGarch,
    'time-varying': timeVarying,
    'level-shift': levelShift,
    'variance-shift': varianceShift,
    'random-steps': randomSteps,
  },
};
