import { modelName, modelWithId } from '../../models/list.ts';
import { describeValue } from '../../models/options/options.ts';
import { numberRepeats, type Entry } from './entry.ts';
import { gridOfModels } from './grid.ts';

/** The grid's labels are the papers' abbreviations, which scripts look up. Only a label given by hand is a name. */
const isGridLabel = ({ model, label, options }: Entry) =>
  [true, false]
    .flatMap((isCounts) => gridOfModels(isCounts, options.priors === 'paper' ? 'paper' : 'scaled'))
    .some(
      (variant) =>
        variant.model === model &&
        variant.label === label &&
        Object.entries(variant.options).every(([name, value]) => options[name] === value),
    );

/** Leaves a capital where it belongs to a person's name or a symbol. */
const inSentence = (text: string) =>
  text.replace(/^(?!Chib|Poisson|Student|Gauss|Beta|Gamma)[A-Z](?=[a-z ])/, (capital) => capital.toLowerCase());

/** The settings that tell an entry from the others of its model, in the form's words. */
function differencesOf(entry: Entry, entries: Entry[]): string[] {
  const siblings = entries.filter(({ model }) => model === entry.model);
  const differing = Object.entries(modelWithId(entry.model)?.options ?? {}).flatMap(([key, option]) => {
    const valueIn = ({ options }: Entry) =>
      describeValue(option, options[key] === undefined ? option.default : options[key]);
    if (siblings.every((sibling) => valueIn(sibling) === valueIn(entry))) return [];
    const value = option.kind === 'choice' ? inSentence(valueIn(entry)) : valueIn(entry);
    return [{ isSet: entry.options[key] !== undefined, words: `${inSentence(option.label)}: ${value}` }];
  });
  // Among many differences the defaults would bury the ones that were set.
  const stated = differing.length > 1 ? differing.filter(({ isSet }) => isSet) : differing;
  return [...stated.map(({ words }) => words), ...(entry.from ? [`learns from ${entry.from}`] : [])];
}

/** What people are shown for each entry: its model's name, and whatever tells it from the others. */
export function namesOf(entries: Entry[]): string[] {
  const names = entries.map((entry) => {
    if (entry.label && !isGridLabel(entry)) return entry.label;
    const differences = differencesOf(entry, entries);
    return modelName(entry.model) + (differences.length ? ` (${differences.join('; ')})` : '');
  });
  return numberRepeats(names);
}

/** A result that release 0.2.0 stored has labels but no names. */
export const nameOf = ({ name, label }: { name?: string; label: string }): string => name ?? label;
