import { endsOf } from '../../analysis/findings/forecast.ts';
import { whenInWords } from '../../analysis/findings/wording.ts';
import { shortDate } from '../../series/date-words.ts';
import { forecastView, type ForecastView } from '../forecast-view.ts';
import { wordingFor, type ShownResult } from '../shown-result.ts';
import { endNames, forecastFormats, scenariosAt } from '../text/forecast.ts';
import { formatPercent } from '../text/numbers.ts';
import { emptyCell, labelColumn, numberColumn, type TableData } from './table-data.ts';

function unitsSentence(view: ForecastView): string[] {
  const units = view.originalUnits ? view.caption.units : wordingFor(view).units;
  return units ? [`Units: ${units}.`] : [];
}

export function forecastTable(shown: ShownResult): TableData {
  const view = forecastView(shown);
  const { interval } = view;
  const { forecast, forecastWithoutBreaks: without } = view.result;
  const { mean, quantile, range } = forecastFormats(view);
  const extra = without ? ['Chance of a new break', 'Median with none', `${interval}% interval with none`] : [];
  const caveats = forecast.every(({ meanIsReliable }) => meanIsReliable)
    ? []
    : ['The mean is left out where rare extreme paths dominate it.'];
  const ends = endNames(view);
  return {
    title: view.originalUnits ? 'Forecast by date, in the original units' : 'Forecast by date',
    help: ['The figures behind the fan.', ...unitsSentence(view), ...caveats, ...view.remarks].join(' '),
    columns: [labelColumn('Date'), ...['Median', 'Mean', `${interval}% interval`, ...extra].map(numberColumn)],
    rows: forecast.map((step, index) => [
      shortDate(step.date),
      quantile(step.median),
      step.meanIsReliable ? mean(step.mean) : emptyCell,
      range(step),
      ...(without ? [formatPercent(step.breakChance), quantile(without[index].median), range(without[index])] : []),
    ]),
    csvData: () => ({
      header: [
        ...['Date', 'Median', 'Mean', ...ends],
        ...(without ? [...extra.slice(0, 2), ...ends.map((end) => `${end} with none`)] : []),
      ],
      rows: forecast.map((step, index) => [
        ...[step.date, step.median, step.meanIsReliable ? step.mean : null, ...endsOf(step, interval)],
        ...(without ? [step.breakChance, without[index].median, ...endsOf(without[index], interval)] : []),
      ]),
    }),
  };
}

/** Undefined where the model sets no scenarios of its own beside the forecast. */
export function scenariosTable(shown: ShownResult, index: number): TableData | undefined {
  const view = forecastView(shown);
  const { result, interval } = view;
  if (result.forecastScenarios.length === 0) return undefined;
  const { quantile, range } = forecastFormats(view);
  const step = result.forecast[index];
  const scenarios = [{ label: 'Allowing new breaks', chance: 1, step }, ...scenariosAt(result, index)];
  const reading =
    'The first row averages over everything. Each other row takes its assumption as given; they can overlap.';
  return {
    title: `Scenarios for ${whenInWords(step.date, result)}`,
    fileName: `Scenarios for ${step.date}`,
    help: [reading, ...unitsSentence(view)].join(' '),
    columns: [labelColumn('Assumption'), ...['Probability', 'Median', `${interval}% interval`].map(numberColumn)],
    rows: scenarios.map(({ label, chance, step }) => [
      label,
      formatPercent(chance),
      quantile(step.median),
      range(step),
    ]),
    csvData: () => ({
      header: ['Assumption', 'Probability', 'Median', ...endNames(view)],
      rows: scenarios.map(({ label, chance, step }) => [label, chance, step.median, ...endsOf(step, interval)]),
    }),
  };
}
