import type { RareBreaks } from '../../durations/rare-breaks.ts';
import type { Form } from './form.ts';
import { plugInWithBreaks, plugInWithoutBreaks, type PlugInFit } from './plug-in.ts';
import { logPriorOf, within, type Outline, type Space } from './space.ts';

/** A form this far behind the best, in log evidence, has its neighbours tried; one further than the second is dropped. */
const [worthExploring, worthKeeping] = [3, 6];
/** A changing pattern, or seasons of its own, can bring back a likelihood that is this far behind. */
const worthSecondLook = 25;

/** Steps, a trend and a random walk are separate peaks, so each is a place to start. */
const startingForms: Partial<Form>[] = [{ persistence: 0 }, { persistence: 1 }, { persistence: 0.5, trend: 'none' }];

/** The spaces that were searched, and the plug-in fits that are close to the best, each with its form's log prior. */
interface Found {
  spaces: Space[];
  kept: { plugIn: PlugInFit; logPrior: number }[];
}

/** For a first look: the starting forms alone, under the likelihood that does best with no break and the first one's seasons. */
export function glance(outlines: Outline[], prior: RareBreaks): Found {
  const seasons = outlines[0].evidentSeasons();
  const spaces = outlines.map((outline) => ({ ...outline, seasons }));
  const scores = spaces.map((space) => {
    const form = within(space, { persistence: 0.5 });
    return spaces.length > 1 ? logPriorOf(form, space) + plugInWithoutBreaks(form, prior).logEvidence : 0;
  });
  const space = spaces[scores.indexOf(Math.max(...scores))];
  let best = -Infinity;
  const kept = [...startingForms, { persistence: 0, trend: 'none' as const }].flatMap((wanted) => {
    const form = within(space, wanted);
    const logPrior = logPriorOf(form, space);
    const plugIns = [
      plugInWithoutBreaks(form, prior, best - logPrior),
      plugInWithBreaks(form, prior, [0], best - logPrior),
    ];
    const finite = plugIns.filter(({ logEvidence }) => Number.isFinite(logEvidence));
    best = Math.max(best, ...finite.map(({ logEvidence }) => logPrior + logEvidence));
    return finite.map((plugIn) => ({ plugIn, logPrior }));
  });
  return {
    spaces: [space],
    kept: kept.filter(({ plugIn, logPrior }) => logPrior + plugIn.logEvidence > best - worthExploring),
  };
}

function neighboursOf(form: Form, space: Space, spaces: Space[]): Form[] {
  const { persistences, trends, optional } = space;
  const place = persistences.indexOf(form.persistence);
  const toggled = (term: Form['seasons'][number]) =>
    form.seasons.includes(term) ? form.seasons.filter((own) => own !== term) : [...form.seasons, term];
  return [
    ...[place - 1, place + 1].filter((i) => i in persistences).map((i) => ({ ...form, persistence: persistences[i] })),
    ...trends.map((trend) => ({ ...form, trend })),
    ...optional.map((term) => ({ ...form, seasons: toggled(term) })),
    ...spaces.filter((other) => other !== space).map((other) => within(other, form)),
    { ...form, changing: space.changeable[0] },
  ];
}

/**
 * Occam's window (Madigan and Raftery 1994): from a few starting forms, the neighbours of every form that is close to
 * the best are tried, until none is left.
 */
export function explore(outlines: Outline[], prior: RareBreaks): Found {
  const spaces: Space[] = [];
  const spaceOf = ({ likelihood }: Form) => spaces.find((space) => space.likelihood === likelihood) ?? spaces[0];
  const keyOf = (form: Form) =>
    [
      spaces.indexOf(spaceOf(form)),
      form.persistence,
      form.trend,
      form.changing?.id,
      ...form.seasons.map(({ id }) => id).sort(),
    ].join();
  const tried = new Set<string>();
  const waiting: { form: Form; starts: number[]; score: number }[] = [];
  let kept: { plugIn: PlugInFit; logPrior: number; score: number }[] = [];
  const leaders = new Map<Space, { form: Form; starts: number[]; score: number }>();
  let best = -Infinity;

  function visit(form: Form, guess: number[]): void {
    if (tried.has(keyOf(form))) return;
    tried.add(keyOf(form));
    const logPrior = logPriorOf(form, spaceOf(form));
    const broken = plugInWithBreaks(form, prior, guess, best - logPrior);
    // A pattern that moves only a little is drifting, and nobody would call that a break.
    if (broken.conditional.isAlterationSlight?.(broken.starts) && spaceOf(form).changeable.includes(undefined)) return;
    const isSteadyAllowed = !form.changing || !spaceOf(form).changeable.includes(undefined);
    const plugIns = isSteadyAllowed
      ? [
          broken,
          plugInWithoutBreaks({ ...form, changing: undefined }, prior, Math.max(best - logPrior, broken.logEvidence)),
        ]
      : [broken];
    const scored = plugIns
      .map((plugIn) => ({ plugIn, logPrior, score: logPrior + plugIn.logEvidence }))
      .filter(({ score }) => Number.isFinite(score));
    const score = Math.max(...scored.map((own) => own.score));
    best = Math.max(best, score);
    kept = [...kept, ...scored].filter((own) => own.score > best - worthKeeping);
    waiting.push({ form, starts: broken.starts, score });
    if (!(score <= (leaders.get(spaceOf(form))?.score ?? -Infinity)))
      leaders.set(spaceOf(form), { form, starts: broken.starts, score });
  }

  function climb(): void {
    for (let next; (next = waiting.sort((a, b) => a.score - b.score).pop()) && next.score > best - worthExploring;)
      for (const form of neighboursOf(next.form, spaceOf(next.form), spaces)) visit(form, next.starts);
  }

  /** Whether a likelihood comes near the best with the best's own seasons. It saves looking for more. */
  function isPromising(outline: Outline): boolean {
    const leader = [...leaders.values()].find(({ score }) => score === best);
    if (!leader) return true;
    const { form, starts } = leader;
    const { seasons } = form;
    const rival = best - worthSecondLook - prior.rows / 100;
    const closest = { ...within(outline, form), seasons };
    const trending = { ...within(outline, {}), seasons };
    return (
      plugInWithoutBreaks(closest, prior, rival).logEvidence > rival ||
      plugInWithBreaks(closest, prior, starts, rival).logEvidence > rival ||
      (form.persistence > 0 && plugInWithBreaks(trending, prior, [0], rival).logEvidence > rival)
    );
  }

  for (const outline of outlines) {
    if (!isPromising(outline)) continue;
    const space = outline.withSeasons();
    spaces.push(space);
    for (const wanted of startingForms) visit(within(space, wanted), [0]);
  }
  climb();
  // A changing term is dear to fit, so it is tried only on each scale's best form, and on that form with no memory.
  const reach = best - worthSecondLook;
  for (const [space, { form }] of [...leaders].filter(([, { score }]) => score > reach)) {
    const seasons = form.seasons.filter(({ drifts }) => !drifts);
    for (const changing of space.changeable.filter((term) => term))
      for (const persistence of [form.persistence, space.persistences[0]])
        visit({ ...form, persistence, seasons, changing }, [0]);
  }
  climb();
  return { spaces, kept };
}
