import type { Entry } from './entry.ts';

const variants: [string, string, Entry['options']][] = [
  ['Hierarchical SB-LSV', 'maheu-song', {}],
  ['Non-hierarchical SB-LSV', 'maheu-song', { hierarchical: false }],
  ['SB-V', 'maheu-song', { breaksIn: 'variance' }],
  ['SB-LS', 'maheu-song', { breaksIn: 'coefficients' }],
  ['SB-LS-V', 'maheu-song', { breaksIn: 'separate' }],
  ['DDSB-LSV', 'maheu-song', { durations: 'poisson' }],
  ['GARCH', 'ar-garch', {}],
  ['No breaks', 'ar', {}],
];

const countPriors = ['chib', 'restricted-uniform'];

/** Each variant at one, two and three lags, as in Maheu and Song's Table 1; for counts, Koop and Potter's Table 1. */
export function gridOfModels(isCounts: boolean, priors: 'scaled' | 'paper' = 'scaled'): Entry[] {
  const counting = (label: string, options: Entry['options']) => ({
    label,
    model: 'koop-potter',
    options: { priors, ...options },
  });
  if (isCounts) {
    return [
      counting('No break', { durations: 'restricted-uniform', breaks: 0 }),
      ...countPriors.flatMap((durations) =>
        [1, 2].map((breaks) =>
          counting(`${breaks === 1 ? 'One break' : 'Two breaks'}, ${durations}`, { durations, breaks }),
        ),
      ),
      ...['unrestricted-uniform', 'generalized-uniform'].map((durations) =>
        counting(`Up to two breaks, ${durations}`, { durations, breaks: 2 }),
      ),
    ];
  }
  return variants.flatMap(([name, model, options]) =>
    [1, 2, 3].map((lags) => ({ label: `${name}, AR(${lags})`, model, options: { priors, lags, ...options } })),
  );
}
