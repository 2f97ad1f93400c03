import { survivalAhead } from '../durations/prior.ts';
import { zeros } from '../math/matrix.ts';
import type { Random } from '../math/random.ts';
import { thinTo } from '../math/summary.ts';
import type { Design } from '../series/design.ts';
import { mixturesAhead, startNewRegime, type BreakRule, type TerminalState } from './paths.ts';
import type { Scenario } from './prediction.ts';
import { predictSteps } from './regression.ts';

// For a single track whose regimes all have the same lifetime.

/** The steps over which forced breaks are spread. It is not the horizon, so that a longer one changes no earlier step. */
const reach = 600;

/** A break soon is too rare to wait for, so each path is given one, at a log-uniform step, and weighted by how likely that is. */
const breakOnce: BreakRule = (path, random) => {
  const [track] = path.tracks;
  const step = Math.floor((reach + 1) ** random.uniform());
  const breakRow = track.prior.rows + step - 1;
  let weight = Math.log(reach + 1) / Math.log1p(1 / step);
  return (row) => {
    const hazard = track.prior.hazard(track.ordinal, track.start, row);
    weight *= row === breakRow ? hazard : 1 - hazard;
    if (row === breakRow) startNewRegime(path, track, row, random);
    // Before its break a path counts only at steps where no break is possible yet.
    path.weight = row >= breakRow ? weight : 1e-100;
  };
};

function chancesOfOneBreak(terminals: TerminalState[], horizon: number): number[] {
  const chances = zeros(horizon);
  for (const {
    tracks: [track],
  } of terminals) {
    const lasting = [1, ...survivalAhead(track, horizon)];
    const fresh = [1, ...survivalAhead({ ...track, start: track.prior.rows - 1 }, horizon)];
    for (let first = 0; first < horizon; first++) {
      const chance = (lasting[first] - lasting[first + 1]) / terminals.length;
      for (let step = first; step < horizon; step++) chances[step] += chance * fresh[step - first];
    }
  }
  return chances;
}

/** Each step given exactly one new break by then: Pesaran, Pettenuzzo and Timmermann (2005), section 3.1.2. */
export function oneBreakScenario(
  design: Design,
  terminals: TerminalState[],
  horizon: number,
  random: Random,
): Scenario {
  const chances = chancesOfOneBreak(thinTo(terminals, 1000), horizon);
  const certain = chances.map((chance) => Math.ceil(chance));
  return {
    label: 'Exactly one new break',
    chances,
    steps: predictSteps(design, mixturesAhead(design, terminals, breakOnce, random), certain),
  };
}
