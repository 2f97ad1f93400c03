import type { Parameter, Result } from '../../analysis/summary/result.ts';
import { formatCount, formatFixed, numberStyle } from '../text/numbers.ts';
import { emptyCell, labelColumn, numberColumn, proseColumn, type TableData } from './table-data.ts';

const orAbsent = (value: number | undefined, format: (value: number) => string) =>
  value === undefined ? emptyCell : format(value);

function estimateCells({ label, mean, sd, lower, upper }: Parameter): string[] {
  const { format } = numberStyle([lower, upper, mean - sd, mean + sd]);
  return [label, format(mean), format(sd), `${format(lower)} to ${format(upper)}`];
}

function samplingCells({ rhat, ess, essTail, mcse }: Parameter): string[] {
  return [
    orAbsent(rhat, (value) => formatFixed(value, 3)),
    orAbsent(ess, formatCount),
    orAbsent(essTail, formatCount),
    orAbsent(mcse, numberStyle([10 * (mcse ?? 0)]).format),
  ];
}

export function parametersTable({ parameters, sampling }: Result): TableData {
  const diagnostics = sampling ? ['R-hat', 'Bulk ESS', 'Tail ESS', 'Monte Carlo error'] : [];
  return {
    title: 'Parameters',
    help: sampling
      ? 'R-hat (rank-normalised, split) compares the chains and should be close to 1. The effective sample size (ESS) is what the draws are worth as independent ones, in the bulk and in the tails. Monte Carlo error is the simulation error of the mean.'
      : 'The posterior of the quantities that belong to the whole sample.',
    columns: [labelColumn('Quantity'), ...['Mean', 'Std. dev.', '90% interval', ...diagnostics].map(numberColumn)],
    rows: Object.values(parameters).map((parameter) => [
      ...estimateCells(parameter),
      ...(sampling ? samplingCells(parameter) : []),
    ]),
    csvData: () => ({
      header: ['Quantity', 'Mean', 'Std. dev.', '5%', '95%', ...diagnostics],
      rows: Object.values(parameters).map(({ label, mean, sd, lower, upper, rhat, ess, essTail, mcse }) => [
        ...[label, mean, sd, lower, upper],
        ...(sampling ? [rhat, ess, essTail, mcse] : []),
      ]),
    }),
  };
}

export function evidenceTable({ value, se, method }: NonNullable<Result['logEvidence']>): TableData {
  return {
    title: 'Evidence',
    help: 'The log marginal likelihood: how well the model predicted these rows. Higher is better, between models fitted to the same rows.',
    columns: [proseColumn('Method'), numberColumn('Log evidence'), numberColumn('Standard error')],
    rows: [
      [method.charAt(0).toUpperCase() + method.slice(1), formatFixed(value, 2), se > 0 ? formatFixed(se, 3) : 'none'],
    ],
    csvData: () => ({ header: ['Method', 'Log evidence', 'Standard error'], rows: [[method, value, se]] }),
  };
}
