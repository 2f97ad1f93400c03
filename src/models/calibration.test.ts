import { expect, test } from 'vitest';
import { buildFit } from '../analysis/run/job.ts';
import { isRefusal } from '../series/refusal.ts';
import { calibrate, checkForecasts, testReplications } from '../testing/calibration.ts';
import { seriesOf, simulate } from '../testing/series.ts';
import { models } from './list.ts';
import { defaultsOf } from './options/options.ts';
import { findSubjects } from './testing/subjects.ts';

const subjects = await findSubjects();
const calibrated = Object.keys(subjects);
const calibrations = new Map();

/** `npm run validate` takes every variant. Each model has its own seed, so that their trials can be pooled. */
function calibrationOf(model) {
  const [subject] = Object.values(subjects[model]);
  if (!calibrations.has(model))
    calibrations.set(model, calibrate(subject, testReplications, 1 + calibrated.indexOf(model)));
  return calibrations.get(model);
}

test.each(calibrated)('the first variant of %s is calibrated, and so are its forecasts', (model) => {
  expect(calibrationOf(model).faults).toEqual([]);
});

test('the forecasts of all the models together show no fault too small to see in one', () => {
  expect(checkForecasts(calibrated.flatMap((model) => calibrationOf(model).transforms)).faults).toEqual([]);
});

const counts = seriesOf(simulate(1, [{ length: 40, level: 9 }]).map(Math.round));

/** Whether it runs a chain by default, or with any one choice or flag changed. */
async function hasSampler({ id, options }) {
  const changes = Object.entries(options).flatMap(([name, { kind, choices = {} }]) =>
    (kind === 'flag' ? [true, false] : Object.keys(choices)).map((value) => ({ [name]: value })),
  );
  for (const change of [{}, ...changes]) {
    const spec = { model: id, options: { ...defaultsOf(options), ...change }, horizon: 1 };
    const fit = await buildFit(spec, counts).catch((error) => {
      if (!isRefusal(error)) throw error;
    });
    if (fit && fit.engine.kind !== 'exact') return true;
  }
  return false;
}

test('every model with a sampler exports subjects from its testing/simulation.ts', async () => {
  for (const model of models) if (!calibrated.includes(model.id)) expect(await hasSampler(model), model.id).toBe(false);
});

test.each(['ar-garch', 'wang-zivot'])('the sampler of %s is noticed', async (model) => {
  expect(await hasSampler(models.find(({ id }) => id === model))).toBe(true);
});
