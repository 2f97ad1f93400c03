import { expect, test } from 'vitest';
import { range, sum } from '../math/summary.ts';
import { expectWithinError } from '../testing/monte-carlo.ts';
import { fit, seriesOf, simulate } from '../testing/series.ts';
import { koopPotterDurations } from './koop-potter/durations.ts';
import { lastingLength } from './regression/priors.ts';

const [breaks, length] = [20, 30];
const rows = (breaks + 1) * length;
/** With no shortest length, every row but the first is a break or a stay. */
const staysGiven = (count: number) => rows - 1 - count;

const levels = range(0, breaks + 1).map((regime) => ({ length, level: 30 * (regime % 2) }));
const stepping = seriesOf(simulate(1, levels));

/** Checks the hazard against its mean given each number of breaks, and returns it as a share of their rate. */
async function expectHazard(options, meanGiven: (count: number) => number) {
  const { parameters, breakCount } = await fit(stepping, 'maheu-song', { lags: 0, minLength: 1, ...options });
  const { mean, sd, ess } = parameters.hazard;
  expectWithinError(
    mean,
    sum(breakCount.map((chance, count) => chance && chance * meanGiven(count))),
    sd / Math.sqrt(ess),
  );
  return mean / (parameters.breakCount.mean / rows);
}

test('Maheu and Song’s automatic hazard follows the rate of twenty clear breaks', async () => {
  const hazards = range(1, 3000).map((i) => i / 10_000);
  const betaDensity = (b: number, hazard: number) => b * (1 - hazard) ** (b - 1);
  const density = (hazard: number) => 6 * betaDensity(3 * rows, hazard) + betaDensity(rows / 5, hazard);
  const shareOfPastRate = await expectHazard({}, (count) => {
    const weights = hazards.map((hazard) => density(hazard) * hazard ** count * (1 - hazard) ** staysGiven(count));
    return sum(hazards.map((hazard, i) => hazard * weights[i])) / sum(weights);
  });
  expect(shareOfPastRate).toBeGreaterThan(0.85);
});

test('a hazard that the user expects keeps its Beta prior', () =>
  expectHazard({ expectedHazard: 0.5 / rows }, (count) => (1 + count) / (2 * rows + count + staysGiven(count))));

const longRows = 2000;
const geometric = (options) =>
  koopPotterDurations(longRows, { durations: 'geometric', expectedBreaks: 1, priors: 'scaled', ...options });

function meanHazard(mixture, starts: number[]): number {
  const weights = mixture.given(starts);
  return sum(mixture.components.map(({ prior }, i) => weights[i] * prior.hazard(0, 0, longRows - 1)));
}

test.each([10, 14, 20, 28, 40])('Koop and Potter’s automatic hazard follows the rate of %i breaks', (count) => {
  const starts = range(0, count + 1).map((regime) => Math.floor((regime * longRows) / (count + 1)));
  const stays = longRows - starts.length * lastingLength({ rows: longRows });
  // Its grid doubles, so the nearest point may be a factor of √2 away.
  const ratio = meanHazard(geometric({}), starts) / (count / (count + stays));
  expect(Math.abs(Math.log2(ratio))).toBeLessThan(0.5);
});

test('and has the odds against any break of the exponential prior, which a guess or the paper’s priors keep', () => {
  const chanceOfNone = ({ components }) =>
    sum(components.map(({ prior, probability }) => probability * Math.exp(prior.logWeight(0, 0, longRows))));
  expect(chanceOfNone(geometric({}))).toBeCloseTo(chanceOfNone(geometric({ priors: 'paper' })), 2);
  for (const options of [{ priors: 'paper' }, { expectedBreaks: 3 }])
    expect(geometric(options).components[1].probability).toBeCloseTo(Math.exp(-0.5) - Math.exp(-2), 12);
});
