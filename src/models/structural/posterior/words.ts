import { listInWords, percent } from '../../../series/words.ts';
import type { OptionValues } from '../../options/options.ts';
import type { Form } from '../form.ts';
import type { Member } from '../members.ts';
import { memoryOf } from '../space.ts';

const trendWords = { none: 'no trend', straight: 'a trend', linear: 'a straight-line trend' };
const memoryWords = { none: 'no memory', fading: 'shocks that fade', lasting: 'shocks that last, as in a random walk' };
/** Something that the leading form lacks is named from this weight. */
const worthNaming = 0.1;

/** A form's features in words. Forms that differ only in how fast shocks fade have the same. */
function featuresOf({ likelihood, trend, persistence, seasons, changing }: Form): string[] {
  const isPercentage = likelihood.scale.id === 'log' && trend === 'straight';
  const changes =
    changing?.role === 'predictor' ? 'predictors whose effects can change' : `${changing?.name} that can change`;
  return [
    ...likelihood.words,
    ...(likelihood.trends.length > 1 ? [isPercentage ? 'growth by a percentage' : trendWords[trend]] : []),
    ...seasons
      .filter(({ id, drifts }) => (drifts ?? id) !== changing?.id && !seasons.some((other) => other.drifts === id))
      .sort((a, b) => a.id.localeCompare(b.id))
      .map(({ name }) => name),
    ...(changing ? [changes] : []),
    ...(likelihood.persistences.length > 1 ? [memoryWords[memoryOf(persistence)]] : []),
  ];
}

export interface FormGroup {
  features: string[];
  /** The weightiest first. */
  members: Member[];
  weight: number;
}

/** The members by their features, the weightiest group first. */
export function groupForms(members: Member[]): FormGroup[] {
  const groups = new Map<string, FormGroup>();
  for (const member of members) {
    const features = featuresOf(member.form);
    const group = groups.get(features.join()) ?? { features, members: [], weight: 0 };
    group.members.push(member);
    group.weight += member.weight;
    groups.set(features.join(), group);
  }
  return [...groups.values()].sort((a, b) => b.weight - a.weight);
}

/** The leading form as options of the structural model, and in words. */
export function leadingForm([{ features, members }]: FormGroup[]): { options: OptionValues; features: string[] } {
  const [{ form, interpretation }] = members;
  const { likelihood, trend, persistence, seasons, changing } = form;
  const { family, scale, trends } = likelihood;
  const ids = [
    ...new Set([...seasons, ...(changing?.role === 'season' ? [changing] : [])].map(({ id, drifts }) => drifts ?? id)),
  ];
  const isPlain = trends.length === 1;
  const options = {
    family,
    scale: isPlain || family === 'counts' ? 'automatic' : scale.id,
    trend,
    memory: memoryOf(persistence),
    seasons: isPlain ? ['automatic'] : ids.length ? ids : ['none'],
    pattern: changing ? 'changing' : 'fixed',
  };
  return { options, features: [...features, ...interpretation.words] };
}

/** Which form leads, and what else has weight. */
export function formsInWords(groups: FormGroup[]): string {
  const [leading, ...others] = groups;
  const opening = `The evidence favours a model with ${listInWords(leadingForm(groups).features)}.`;
  if (others.length === 0) return opening;
  const weights = new Map<string, number>();
  for (const { features, weight } of others)
    for (const feature of features)
      if (!leading.features.includes(feature)) weights.set(feature, (weights.get(feature) ?? 0) + weight);
  const named = [...weights]
    .filter(([, weight]) => weight >= worthNaming)
    .sort((a, b) => b[1] - a[1])
    .slice(0, 4)
    .map(([feature, weight]) => `${feature} (${percent(weight)})`);
  const rest = named.length ? `, and the answer also averages over forms with ${listInWords(named)}` : ' in the answer';
  return `${opening} That form has ${percent(leading.weight)} of the weight${rest}.`;
}
