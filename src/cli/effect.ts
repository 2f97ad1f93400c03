import { mostPlacebos, type EffectInput } from '../analysis/effect/types.ts';
import { effect } from '../index.ts';
import type { EffectSettings } from '../library/types.ts';
import { modelName } from '../models/list.ts';
import type { ShownEffect } from '../publish/effect/shown-effect.ts';
import { controlsTable, effectTable, placeboTable } from '../publish/effect/tables.ts';
import { effectInputOf, type AnalysisConfig } from '../publish/stored/config.ts';
import { Refusal } from '../series/refusal.ts';
import { parseArguments } from './arguments.ts';
import { withContext } from './context.ts';
import { wholeNumberFlag } from './flags.ts';
import { readSpecFile, specFromFlags } from './model-flags.ts';
import { publish, shownEffectFrom } from './output.ts';
import { loadSeries } from './series-flags.ts';
import { blockLines, remarkLines, safeText } from './text.ts';

type Flags = ReturnType<typeof parseArguments<'effect'>>['values'];

function textOf(shown: ShownEffect): string {
  const { effect: found, caption } = shown;
  const { dates, spec, placebos } = found;
  return safeText([
    `${caption.title}, ${dates[0]} to ${dates.at(-1)}, model “${modelName(spec.model)}”`,
    '',
    found.headline,
    ...[...found.findings, found.assumption].map((sentence) => `- ${sentence}`),
    ...blockLines(effectTable(shown)),
    ...(placebos.length > 0 ? blockLines(placeboTable(shown)) : []),
    ...blockLines(controlsTable(found)),
    ...remarkLines(found),
  ]);
}

const settingsOfProject = ({ spec, effect: own }: AnalysisConfig) => (own ? effectInputOf(spec, own) : spec);

/** The settings of an effect or of a fit, overridden by the flags. */
function inputFromFlags(flags: Flags, content: unknown): EffectInput {
  if (flags.total && flags['no-total']) throw new Refusal('Give either --total or --no-total.');
  const isRecord = content instanceof Object && !Array.isArray(content);
  const { date: stored, end, total, placebos, ...ofFit }: Partial<EffectInput> = isRecord ? content : {};
  const { series, model, options, seed, force } = specFromFlags(flags, isRecord ? ofFit : content);
  const date = flags.date ?? stored;
  if (date === undefined) throw new Refusal('Give the first period affected with --date, as in: --date 2020-03');
  return {
    ...{ series, model, options, seed, force, date },
    end: flags.end === '' ? undefined : (flags.end ?? end),
    total: flags['no-total'] ? false : (flags.total ?? total),
    placebos: wholeNumberFlag('placebos', flags.placebos, 0, mostPlacebos) ?? placebos,
  };
}

export async function effectCommand(args: string[]): Promise<void> {
  const parsed = parseArguments('effect', args);
  const flags = parsed.values;
  const shown = await withContext('effect', parsed, async ({ pool, input, show }) => {
    const given = inputFromFlags(
      flags,
      await readSpecFile(flags.spec, input.config && settingsOfProject(input.config)),
    );
    const { series, choices } = await loadSeries(input, flags, given.series ?? {});
    const found = await effect(series, { ...given, series: choices } as EffectSettings, {
      pool,
      onProgress: ({ stage, fraction }) => show(`${series.name}: ${stage} ${Math.round(100 * fraction)}%`),
    });
    if (flags.out) await publish(flags.out, { effect: found }, input);
    return shownEffectFrom(found, input);
  });
  console.log(flags.json ? JSON.stringify(shown.effect) : textOf(shown));
}
