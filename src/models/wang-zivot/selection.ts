import { logChoose } from '../../durations/fixed-count.ts';
import { logBeta, logTwoPi, normalise } from '../../math/special.ts';
import { squaredResiduals } from '../../regimes/range-regression.ts';
import { logJacobian } from '../../series/design.ts';
import { numberColumn, percentColumn, textColumn, type Exhibit } from '../exhibit.ts';
import type { MemberFindings } from '../fit.ts';
import { countTable } from '../fixed-breaks/exhibits.ts';
import { evidenceAgainst } from '../fixed-breaks/layouts.ts';
import type { WangZivotOptions } from './model.ts';
import { bestFit, type Setup } from './setup.ts';
import type { TrendSystem } from './system.ts';

// Choosing the number of breaks: section 2.5, with the constants of section 3.

/** The log prior of a number of breaks, up to a constant: a break at each date with chance 2/T, or with a Beta(2, T) chance. */
export function logCountPrior(kind: WangZivotOptions['countPrior'], breaks: number, rows: number): number {
  if (kind === 'binomial') return logChoose(rows - 1, breaks) + breaks * Math.log(2 / (rows - 2));
  return kind === 'beta-binomial' ? logChoose(rows, breaks) + logBeta(2 + breaks, 2 * rows - breaks) : 0;
}

/** At the given dates and the parameters that best fit them. Each date counts as a parameter. */
export function schwarzCriterion(setup: Setup, system: TrendSystem, starts: number[]): number {
  const { design, moments, form } = setup;
  const { coefficients, variances } = bestFit(setup, system, starts);
  const deviance = starts.reduce(
    (total, start, i) => {
      const end = starts[i + 1] ?? design.rows;
      const squares = squaredResiduals(moments.of(start, end), coefficients[i]);
      return total + moments.count(start, end) * (logTwoPi + Math.log(variances[i])) + squares / variances[i];
    },
    -2 * logJacobian(design),
  );
  const parameters = system.size + (form.varianceBreaks ? starts.length : 1) + starts.length - 1;
  return deviance + parameters * Math.log(design.observedCount);
}

export function compareCounts(members: (MemberFindings & { probability: number })[], dates: string[]): Exhibit[] {
  const criteria = [
    ...(['equal', 'binomial', 'beta-binomial'] as const).map((kind) =>
      members.map(
        ({ breaks, logEvidence }) => (logEvidence?.value ?? -Infinity) + logCountPrior(kind, breaks, dates.length),
      ),
    ),
    members.map(({ score }) => -score / 2),
  ];
  const labels = ['Evidence', 'Binomial odds', 'Beta-binomial odds', 'BIC'];
  const chosen = criteria.map((scores, i) => `${labels[i]}: ${members[scores.indexOf(Math.max(...scores))].breaks}`);
  return [
    countTable(members, dates, 'BIC'),
    {
      kind: 'table',
      id: 'count-criteria',
      view: 'breaks',
      title: 'The number of breaks by four criteria',
      help: `Each criterion as probabilities, with Kass and Raftery’s verdict. The number that each chooses — ${chosen.join('; ')}.`,
      columns: [
        numberColumn('Breaks'),
        ...labels.flatMap((label) => [percentColumn(label), textColumn(`${label}, verdict`)]),
      ],
      rows: members.map(({ breaks }, i) => [
        breaks,
        ...criteria.flatMap((scores) => [normalise(scores)[i], evidenceAgainst(Math.max(...scores) - scores[i])]),
      ]),
    },
  ];
}
