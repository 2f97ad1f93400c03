// Writes the published type of `{ model, options }` from the tables in which the models declare their options.
import { defaultModel, models } from '../src/models/list.ts';
import type { Model } from '../src/models/model.ts';
import type { Option } from '../src/models/options/options.ts';

const literal = (value: unknown) => JSON.stringify(value);

function typeOf(option: Option): string {
  if (option.kind === 'choice') return Object.keys(option.choices).map(literal).join(' | ');
  if (option.kind === 'flag') return 'boolean';
  if (option.kind === 'list') return 'string[]';
  return option.whenEmpty ? 'number | null' : 'number';
}

function valuesOf(option: Option): string[] {
  if (option.kind === 'choice')
    return Object.entries(option.choices).map(([value, label]) => `- \`${value}\`: ${label}`);
  if (option.kind === 'list') return [`An entry looks like \`${option.example}\`.`];
  if (option.kind === 'flag') return [];
  const empty = option.whenEmpty ? ` \`null\` means “${option.whenEmpty}”.` : '';
  return [`A ${option.whole ? 'whole ' : ''}number from ${option.min} to ${option.max}.${empty}`];
}

const comment = (lines: string[]) => ['/**', ...lines.map((line) => ` * ${line}`), ' */'].join('\n');

function declare({ id, name, authors, description, options }: Model): string {
  const fields = Object.entries(options).map(([name, option]) => {
    const help = [`${option.label}. ${option.help}`, ...valuesOf(option), `@default ${literal(option.default)}`];
    return `${comment(help)}\n${name}?: ${typeOf(option)};`;
  });
  return `{
${comment([`\`${id}\`: ${name} (${authors}). ${description}`])}
model${id === defaultModel.id ? '?' : ''}: ${literal(id)};
${comment([`The options of \`${id}\`. Those left out take their defaults.`])}
options?: {\n${fields.join('\n')}\n};
}`;
}

export const modelSettingsDeclaration = `/** The name of a model. */
export type ModelId = ${models.map(({ id }) => literal(id)).join(' | ')};

/** A model and its options. */
export type ModelSettings = ${models.map(declare).join(' | ')};
`;
