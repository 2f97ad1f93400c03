import type { Option, OptionTable } from './options.ts';

const bound = { kind: 'number', group: 'knowledge', min: -1e100, max: 1e100, default: null } as const;

/** The values that a series can take. `assumes` is whether bounds are read from the series by default. */
export function boundOptions(assumes: boolean) {
  const whenEmpty = assumes ? 'automatic' : 'none';
  return {
    lowerBound: { ...bound, label: 'Lowest possible value', help: 'No forecast goes below it.', whenEmpty },
    upperBound: { ...bound, label: 'Highest possible value', help: 'No forecast goes above it.', whenEmpty },
    assumeBounds: {
      kind: 'flag',
      group: 'knowledge',
      label: 'Assume plain bounds',
      help: 'Keep a share between 0 and 100%, and sales or counts above zero, where the name and values make that plain.',
      default: assumes,
    },
  } satisfies OptionTable;
}

export const scaleLabels = {
  raw: 'The series’ own units',
  sqrt: 'Square root',
  log: 'Logarithm',
  logit: 'Log odds, between two bounds',
};

export const scaleHelp =
  'The scale on which trends, seasons and shocks add up. On a logarithm they are percentages. Results stay in your units.';

export const clockOption = {
  kind: 'choice',
  group: 'priors',
  label: 'Clock',
  help: 'Whether a trend runs on through gaps and uneven dates, or takes one step a row.',
  choices: { real: 'Real time', rows: 'One step a row' },
} as const;

/** For a regression with a `trend` option. */
export const trendClockOption = {
  ...clockOption,
  default: 'rows',
  appliesWhen: ({ trend }) => Boolean(trend),
} satisfies Option;
