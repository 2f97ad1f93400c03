import type { Entry } from '../../analysis/spec/entry.ts';
import { models } from '../../models/list.ts';
import { describeValue } from '../../models/options/options.ts';
import { changedOptions } from '../command/command.ts';

/** A model and how it differs from its defaults, in the form's own words. */
export function describeEntry({ model: id, options, from }: Entry): string {
  const model = models.find((candidate) => candidate.id === id);
  const changes = Object.entries(changedOptions(id, options)).map(([name, value]) => {
    const option = model && Object.hasOwn(model.options, name) && model.options[name];
    return option ? `${option.label}: ${describeValue(option, value)}` : `${name}: ${value}`;
  });
  return [model?.name ?? id, ...changes, ...(from ? [`Learns from ${from}`] : [])].join(' · ');
}
