import { expect, test } from 'vitest';
import { calibrate } from '../testing/calibration.ts';
import { subjects } from './testing/subjects.ts';

// `npm run validate` takes every variant, with five times the replications.
test.each(Object.keys(subjects))('the first variant of %s is calibrated, and its intervals cover', (model) => {
  const [subject] = Object.values(subjects[model]);
  expect(calibrate(subject, 100).faults).toEqual([]);
});
