import type { Subject } from '../../testing/calibration.ts';
import { subjects as koopPotter } from '../koop-potter/testing/simulation.ts';
import { subjects as maheuSong } from '../maheu-song/testing/simulation.ts';
import { subjects as pesaran } from '../pesaran/testing/simulation.ts';
import { subjects as wangZivot } from '../wang-zivot/testing/simulation.ts';

/** By model and variant, everything that is calibrated. */
export const subjects: Record<string, Record<string, Subject>> = {
  'maheu-song': maheuSong,
  'koop-potter': koopPotter,
  'pesaran-pettenuzzo-timmermann': pesaran,
  'wang-zivot': wangZivot,
};
