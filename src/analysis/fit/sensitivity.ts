import { chainCount } from '../../inference/chains/schedule.ts';
import { numberColumn, percentColumn, textColumn, type Exhibit } from '../../models/exhibit.ts';
import { listInWords } from '../../series/words.ts';
import type { Run } from '../run/run.ts';
import type { Summary } from '../summary/summarise.ts';

const mostDatesListed = 12;

function verdict(looser: number | null, tighter: number | null): string {
  const failed = [looser !== null && looser <= 0.5 && 'looser', tighter !== null && tighter <= 0.5 && 'tighter'].filter(
    Boolean,
  );
  if (failed.length) return `Lost under the ${failed.join(' and the ')} prior`;
  return looser === null || tighter === null ? 'Not fully tested' : 'Survives both';
}

/** Refits under a prior that expects more breaks and one that expects fewer, and says which breaks survive. */
export async function priorSensitivity(
  { job: { spec, series }, rows, task, report }: Run,
  { result, basins }: Summary,
): Promise<Exhibit[]> {
  const changes = result.allowsBreaks ? await task('priorChanges', { spec, chosen: result.chosen, rows }) : [];
  if (changes.length === 0) return [];
  let done = 0;
  report('trying other priors', 0);
  const fits = await Promise.all(
    changes.map(async ({ options }) => {
      const varied = { ...spec, options };
      const fit = await task('refit', {
        spec: varied,
        series,
        spans: basins,
        chains: chainCount,
        iterations: spec.minIterations,
      });
      report('trying other priors', ++done / changes.length);
      return fit;
    }),
  );

  const breakRows = result.breaks.map(({ date, probability }, i) => {
    const [loose, tight] = fits.map((fit) => ('chances' in fit ? fit.chances[i] : null));
    return [date, loose, probability, tight, verdict(loose, tight)];
  });
  const survivors = breakRows.filter((row) => row[4] === 'Survives both').map(([date]) => String(date));
  const summary = result.breaks.length
    ? `${survivors.length} of ${result.breaks.length} stay more likely than not under both${survivors.length > 0 && survivors.length <= mostDatesListed ? `: ${listInWords(survivors)}` : ''}.`
    : 'No break is likely under the present prior.';
  const listed = (dates: string[]) =>
    dates.length > mostDatesListed ? `${dates.length} dates` : dates.join(', ') || 'None';
  const [looseRow, tightRow] = fits.map((fit, i) => {
    const { settings } = changes[i];
    const start = [['Looser', 'Tighter'][i], settings.join('; ') || 'No change is possible'];
    if ('refusal' in fit) return [...start, null, fit.refusal];
    return [
      ...start,
      fit.meanBreakCount,
      listed(fit.breakDates) + (fit.agreed ? '' : ' (rough: the chains disagreed)'),
    ];
  });
  return [
    {
      kind: 'table',
      id: 'sensitivity',
      view: 'priors',
      title: 'Which breaks survive other priors?',
      help: summary,
      columns: [
        textColumn('Break'),
        percentColumn('Looser prior'),
        percentColumn('This prior'),
        percentColumn('Tighter prior'),
        textColumn('Verdict'),
      ],
      rows: breakRows,
    },
    {
      kind: 'table',
      id: 'sensitivity-settings',
      view: 'priors',
      title: 'The priors that were tried',
      help: 'The looser prior expects more breaks, and the tighter one fewer.',
      columns: [
        textColumn('Prior'),
        textColumn('What differs'),
        numberColumn('Mean number of breaks'),
        textColumn('Likely breaks'),
      ],
      rows: [
        looseRow,
        ['Present', '', result.parameters.breakCount.mean, listed(result.breaks.map(({ date }) => date))],
        tightRow,
      ],
    },
  ];
}
