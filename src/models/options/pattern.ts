import type { OptionTable, OptionValues } from './options.ts';

export const periodOption = {
  kind: 'number',
  label: 'Length of the cycle',
  help: 'In periods. Left empty it is the calendar’s: a year of quarters, months or weeks, a week of days, or a day of hours.',
  whole: true,
  min: 2,
  max: 366,
  default: null,
  whenEmpty: 'from the calendar',
} as const;

/** What is taken apart from the regimes, so that it is not mistaken for breaks. */
export function patternOptions(appliesWhen: (options: OptionValues) => boolean = () => true) {
  const flag = { kind: 'flag', default: false, appliesWhen } as const;
  return {
    seasonal: {
      ...flag,
      label: 'Seasonal pattern',
      help: 'Estimate one repeating pattern for all regimes, and carry it into the forecast.',
    },
    period: { ...periodOption, appliesWhen: (values) => appliesWhen(values) && values.seasonal === true },
    outliers: {
      ...flag,
      label: 'Allow outliers',
      help: 'A few wild values are listed as outliers, and neither count as breaks nor bend the forecast.',
    },
  } satisfies OptionTable;
}
