import { RareBreaks, usualBreaks } from '../../durations/rare-breaks.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { requireCounts } from '../../series/values.ts';
import type { Announcement, ExactEngine, Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import { explore, glance } from './explore.ts';
import { likelihoodsFor } from './likelihoods/choose.ts';
import { weighForms } from './members.ts';
import type { StructuralOptions } from './model.ts';
import { formsTable, seasonExhibits } from './posterior/exhibits.ts';
import { rowMapOf, structuralFrame } from './posterior/frame.ts';
import { structuralFuture } from './posterior/future.ts';
import { gradualForecast, type Gradual } from './posterior/gradual.ts';
import {
  drawFrom,
  terminalDrawOf,
  hazardOf,
  priorDating,
  samplePosterior,
  visibleStarts,
} from './posterior/posterior.ts';
import { formsInWords, groupForms, leadingForm } from './posterior/words.ts';
import { sampleOf } from './sample.ts';
import { readSeasons } from './seasons/request.ts';
import { outlineOf } from './space.ts';

/** The break probabilities come from the draws, so there are never fewer. */
const [fewestDraws, fewestRoughDraws] = [1000, 300];

function announcementsOf({ values }: Series, dates: string[], { rowOf }: Context): Announcement[] {
  return dates.map((date) => {
    const step = rowOf(date) - values.length + 1;
    if (step < 1) throw new Refusal(`The announced break at ${date} is not after the data. Choose a later date.`);
    return { step, what: `a break at ${date}` };
  });
}

export function fitStructural(series: Series, options: StructuralOptions, context: Context) {
  if (options.family === 'counts') requireCounts(series);
  const { sample, firstRow, notes, warnings } = sampleOf(series, options, context.horizon);
  const announcements = announcementsOf(series, options.announcedBreaks, context);
  const request = readSeasons(options.seasons, sample);
  const prior = new RareBreaks(sample.rows, options.expectedBreaks ?? usualBreaks(sample.rows));
  const { likelihoods, isCounts } = likelihoodsFor(sample, options, request.cycles, context.isCounts);
  const outlines = likelihoods.flatMap((likelihood) => outlineOf(likelihood, sample, options, request, prior) ?? []);
  if (outlines.length === 0)
    throw new Refusal('This kind of data cannot have that memory or a changing pattern. Leave both automatic.');
  const { members, logEvidence } = weighForms(outlines, prior, context.isRough ? glance : explore);
  const groups = groupForms(members);
  const map = rowMapOf(sample, firstRow, series.values.length);
  const bounds = isCounts ? { ...sample.bounds, lower: Math.max(0, sample.bounds.lower) } : sample.bounds;
  const support = { bounds, step: isCounts ? 1 : sample.resolution, origin: sample.values[0], isCounts };
  let drifting: { found?: Gradual } | undefined;
  const gradual = () =>
    (drifting ??= {
      found: options.drift && !context.isRough ? gradualForecast(sample, likelihoods, members, logEvidence) : undefined,
    }).found;

  const engine: ExactEngine = {
    kind: 'exact',
    method: 'sums over the break dates, with what regimes share fitted by a variational approximation',
    monitors: [
      { id: 'breakCount', label: 'Number of breaks', of: (draw) => visibleStarts(draw).length - 1 },
      {
        id: 'currentAge',
        label: 'Age of the current regime',
        of: (draw) => map.rows - (visibleStarts(draw).at(-1) ?? 0),
      },
      { id: 'hazard', label: 'Chance of a break each period', of: hazardOf },
    ],
    solve(drawCount, random) {
      const draws = drawFrom(
        members,
        sample,
        map,
        Math.max(context.isRough ? fewestRoughDraws : fewestDraws, drawCount),
        random,
      );
      return {
        ...samplePosterior(members, sample, map, draws),
        logEvidence,
        tabulated: [],
        future: structuralFuture(
          draws.map((draw) => terminalDrawOf(members, map, draw)),
          support,
          gradual,
          [
            ...(sample.assumptions ?? []),
            ...announcements.map(({ what }) => `The forecast takes as announced ${what}.`),
          ],
          announcements.map(({ step }) => step),
        ),
        exhibits: () => [...seasonExhibits(groups[0].members[0]), formsTable(groups, members, draws)],
      };
    },
  };
  const fit: Fit = {
    frame: structuralFrame(members, sample, map, isCounts),
    engine: context.isRough ? { ...engine, approximate: engine.solve } : engine,
    prior: (random) => priorDating(prior, map, random),
    chosen: { expectedBreaks: prior.expected },
    account: formsInWords(groups),
    announcements,
    hasFatTails: true,
    notes,
    warnings,
  };
  return { fit, leading: leadingForm(groups), members, sample };
}

export const build = (series: Series, options: StructuralOptions, context: Context): Fit =>
  fitStructural(series, options, context).fit;
