import type { Draw } from '../../../inference/chains/draws.ts';
import { range } from '../../../math/summary.ts';
import { listInWords } from '../../../series/words.ts';
import { percentColumn, textColumn, type Exhibit } from '../../exhibit.ts';
import { seasonalExhibits } from '../../regression/seasonal-exhibits.ts';
import type { Member } from '../members.ts';
import { effectByPhase } from '../shared/term.ts';
import { memberOf } from './frame.ts';
import { visibleStarts } from './posterior.ts';
import type { FormGroup } from './words.ts';

const mostFormsListed = 8;
const mostPhasesInTable = 31;
/** A central 90% interval reaches so many standard deviations. */
const reach = 1.645;
const capitalised = (text: string) => text[0].toUpperCase() + text.slice(1);

export function formsTable(groups: FormGroup[], members: Member[], draws: Draw[]): Exhibit {
  const breakChance = (group: FormGroup) => {
    const own = draws.filter(({ regimes }) => group.members.includes(memberOf(members, regimes[0])));
    return own.filter((draw) => visibleStarts(draw).length > 1).length / Math.max(1, own.length);
  };
  return {
    kind: 'table',
    id: 'forms',
    view: 'diagnostics',
    title: 'The forms that were averaged',
    help: 'Each form counts in the answer by its weight, which comes from the evidence.',
    columns: [textColumn('Form'), percentColumn('Weight'), percentColumn('Chance of a break in it')],
    rows: groups
      .slice(0, mostFormsListed)
      .map((group) => [capitalised(listInWords(group.features)), group.weight, breakChance(group)]),
  };
}

/** Each season of the member: a chart, and a table too unless it has many phases. */
export function seasonExhibits({ interpretation: { shared, effectInUnits } }: Member): Exhibit[] {
  if (!shared || !effectInUnits) return [];
  const seasons = shared.terms.filter(({ labels }) => labels);
  return seasons.flatMap((term, number): Exhibit | Exhibit[] => {
    const { id, name, labels = [] } = term;
    const effect = effectByPhase(term, shared.coefficients[shared.terms.indexOf(term)]);
    const cells = labels.map((_, phase) => {
      const loadings = shared.terms.flatMap((own) =>
        own.columns.map(({ values }) => (own === term ? values[phase] : 0)),
      );
      const margin = reach * Math.sqrt(shared.varianceOf(loadings));
      return [0, -margin, margin].map((shift) => effectInUnits(effect[phase] + shift));
    });
    const help = 'What it adds at the series’ latest level, with the pattern as it was on average.';
    const naming = {
      id: number ? `seasonal-pattern-${id}` : 'seasonal-pattern',
      title: seasons.length > 1 ? capitalised(name) : 'The seasonal pattern',
    };
    if (labels.length <= mostPhasesInTable || id === 'holidays')
      return seasonalExhibits({ name: 'when', labels }, help, ['Effect', '5%', '95%'], cells, {
        ...naming,
        isScattered: id === 'holidays',
      });
    const [y, lower, upper] = [0, 1, 2].map((part) => cells.map((cell) => cell[part]));
    const length = term.cycle?.length ?? labels.length;
    const x = range(0, labels.length).map((phase) => Number(((phase * length) / labels.length).toPrecision(5)));
    const xLabel = `Periods after ${labels[0].replace(/^Period 1$/, 'the cycle begins')}`;
    return {
      kind: 'chart',
      view: 'regimes',
      ...naming,
      help,
      x,
      xLabel,
      yLabel: 'Effect',
      yFormat: 'number',
      curves: [{ name: 'Effect', style: 'line', y, lower, upper }],
    };
  });
}
