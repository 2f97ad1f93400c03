import { numberColumn, percentColumn, textColumn, type Curve, type Exhibit } from '../../models/exhibit.ts';
import { nameOf } from '../spec/entry-names.ts';
import type { BriefStep, ComparedFit, Comparison } from './types.ts';

const view = 'compare';
/** More lines than this cannot be told apart. */
const mostDrawn = 5;

const strongestFirst = (fits: ComparedFit[]) =>
  fits.toSorted(
    (a, b) =>
      (b.probability ?? -1) - (a.probability ?? -1) || (b.logEvidence?.value ?? 0) - (a.logEvidence?.value ?? 0),
  );

function rankingTables(fits: ComparedFit[]): Exhibit[] {
  const kinds = [...new Set(fits.map(({ isCounts }) => isCounts))];
  return kinds.map((isCounts) => ({
    kind: 'table',
    id: isCounts ? 'count-ranking' : 'ranking',
    view,
    title: kinds.length > 1 ? `${isCounts ? 'Count' : 'Continuous'} models by evidence` : 'Models by evidence',
    help: 'All are scored on the same rows, and were equally likely beforehand. The verdicts are Kass and Raftery’s.',
    columns: [
      textColumn('Model'),
      ...['Log evidence', 'Standard error'].map(numberColumn),
      percentColumn('Probability'),
      ...['Evidence', 'Breaks'].map(textColumn),
    ],
    rows: strongestFirst(fits.filter((fit) => fit.isCounts === isCounts)).map((fit) => [
      nameOf(fit),
      fit.logEvidence?.value ?? null,
      fit.logEvidence?.se ?? null,
      fit.probability ?? null,
      fit.verdict,
      fit.breaks.map(({ date }) => date).join(', '),
    ]),
  }));
}

export function comparisonExhibits({
  name,
  dates,
  fits,
  average,
}: Pick<Comparison, 'name' | 'dates' | 'fits' | 'average'>): Exhibit[] {
  const drawn = strongestFirst(fits).slice(0, mostDrawn);
  const which = fits.length > mostDrawn ? `The ${mostDrawn} most probable models` : 'Each model';
  const each = (steps: BriefStep[], part: 'median' | 'lower' | 'upper') => steps.map((step) => step[part]);
  const overlay = (of: (fit: ComparedFit) => number[], averaged?: Omit<Curve, 'name' | 'style'>): Curve[] => [
    ...(averaged ? [{ name: 'Average', style: 'line' as const, ...averaged }] : []),
    ...drawn.map((fit) => ({ name: nameOf(fit), style: 'dashed' as const, y: of(fit) })),
  ];
  const chart = { kind: 'chart', view, xLabel: 'Date' } as const;
  return [
    ...rankingTables(fits),
    {
      ...chart,
      id: 'compared-breaks',
      title: 'Break probabilities',
      help: `${which}, and the average of all by their probabilities.`,
      x: dates,
      yLabel: 'Probability',
      yFormat: 'percent',
      curves: overlay(({ breakProbability }) => breakProbability, average && { y: average.breakProbability }),
    },
    {
      ...chart,
      id: 'compared-forecasts',
      title: 'Forecasts',
      help: `${which}, by the median, and the average with its 90% interval.`,
      x: fits[0].forecast.map(({ date }) => date),
      yLabel: name,
      yFormat: 'number',
      curves: overlay(
        ({ forecast }) => each(forecast, 'median'),
        average && {
          y: each(average.forecast, 'median'),
          lower: each(average.forecast, 'lower'),
          upper: each(average.forecast, 'upper'),
        },
      ),
    },
  ];
}
