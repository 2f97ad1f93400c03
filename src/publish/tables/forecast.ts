import type { Result } from '../../analysis/summary/result.ts';
import { forecastFormats, scenariosAt } from '../text/forecast.ts';
import { formatPercent } from '../text/numbers.ts';
import { emptyCell, labelColumn, numberColumn, type TableData } from './table-data.ts';

export function forecastTable(result: Result): TableData {
  const { forecast, forecastWithoutBreaks: without } = result;
  const { mean, quantile, interval } = forecastFormats(result);
  const extra = without ? ['Chance of a new break', 'Median with none', '90% interval with none'] : [];
  const caveat = forecast.every(({ meanIsReliable }) => meanIsReliable)
    ? ''
    : ' The mean is left out where rare extreme paths dominate it.';
  return {
    title: 'Forecast by date',
    help: `The figures behind the fan.${caveat}`,
    columns: [labelColumn('Date'), ...['Median', 'Mean', '90% interval', ...extra].map(numberColumn)],
    rows: forecast.map((step, index) => [
      step.date,
      quantile(step.median),
      step.meanIsReliable ? mean(step.mean) : emptyCell,
      interval(step),
      ...(without ? [formatPercent(step.breakChance), quantile(without[index].median), interval(without[index])] : []),
    ]),
    csvData: () => ({
      header: [
        'Date',
        'Median',
        'Mean',
        '5%',
        '95%',
        ...(without ? [...extra.slice(0, 2), '5% with none', '95% with none'] : []),
      ],
      rows: forecast.map((step, index) => [
        ...[step.date, step.median, step.meanIsReliable ? step.mean : null, step.lower, step.upper],
        ...(without ? [step.breakChance, without[index].median, without[index].lower, without[index].upper] : []),
      ]),
    }),
  };
}

export function scenariosTable(result: Result, index: number): TableData {
  const { quantile, interval } = forecastFormats(result);
  const step = result.forecast[index];
  const scenarios = [{ label: 'Allowing new breaks', chance: 1, step }, ...scenariosAt(result, index)];
  return {
    title: `Scenarios for ${step.date}`,
    help: 'The first row averages over everything. Each other row takes its assumption as given; they can overlap.',
    columns: [labelColumn('Assumption'), ...['Probability', 'Median', '90% interval'].map(numberColumn)],
    rows: scenarios.map(({ label, chance, step }) => [
      label,
      formatPercent(chance),
      quantile(step.median),
      interval(step),
    ]),
    csvData: () => ({
      header: ['Assumption', 'Probability', 'Median', '5%', '95%'],
      rows: scenarios.map(({ label, chance, step }) => [label, chance, step.median, step.lower, step.upper]),
    }),
  };
}
