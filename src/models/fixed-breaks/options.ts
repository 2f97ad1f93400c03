import type { OptionTable, ValuesOf } from '../options/options.ts';

const mostBreaks = 30;
const count = { kind: 'number', whole: true, min: 0, max: mostBreaks } as const;

/** The options of every model that fixes the number of breaks and then compares numbers. */
export function countOptions(usualMost: number) {
  return {
    breaks: {
      ...count,
      label: 'Breaks',
      help: 'Fix the number of breaks, or leave it empty to compare numbers and average over them.',
      default: null,
      whenEmpty: 'averaged',
    },
    maxBreaks: {
      ...count,
      label: 'Most breaks tried',
      help: 'Every number of breaks from 0 to this one is fitted and weighed.',
      default: usualMost,
      appliesWhen: ({ breaks }) => breaks === null,
    },
    minLength: {
      ...count,
      group: 'priors',
      measures: 'length',
      label: 'Shortest regime',
      help: 'No finished regime is shorter. This keeps a single odd value from counting as two breaks.',
      min: 1,
      max: 1_000_000,
      default: null,
      whenEmpty: 'automatic',
    },
  } satisfies OptionTable;
}

export type CountValues = ValuesOf<ReturnType<typeof countOptions>> & { priors: 'scaled' | 'paper' };

/** The number of breaks is these models' prior, with the shortest regime. */
export function varyCount({ breaks, maxBreaks }: CountValues, { minLength }: Record<string, number>) {
  const shifted = (by: number) => {
    const bounded = (value: number) => Math.max(Math.min(1, value), Math.min(mostBreaks, value + by));
    return breaks === null ? { maxBreaks: bounded(maxBreaks) } : { breaks: bounded(breaks) };
  };
  return {
    looser: { ...shifted(2), minLength: Math.ceil(minLength / 2) },
    tighter: { ...shifted(-2), minLength: Math.min(1_000_000, Math.ceil(minLength * 1.5)) },
  };
}
