import { z } from 'zod';
import { streams } from '../../inference/chains/schedule.ts';
import type { PanelPrior } from '../../inference/panel/prior.ts';
import { samplePanel, type PanelDraws } from '../../inference/panel/sampler.ts';
import type { TabulatedSeries } from '../../inference/panel/series-breaks.ts';
import { createRandom } from '../../math/random.ts';
import type { PanelSeries } from '../../series/panel.ts';
import { isRefusal, Refusal } from '../../series/refusal.ts';
import type { Column } from '../../series/series.ts';
import { isNumericalFault } from '../run/finite.ts';
import { completeSpec, findModel, parseBy, specSchema } from '../spec/validate.ts';
import type { LoneFit } from './alone.ts';
import { redundantSeries } from './redundant.ts';
import type { PlacedFit, Timeline } from './rows.ts';
import type { ScanInput, ScanSpec } from './types.ts';

const inputSchema = specSchema
  .pick({ version: true, series: true, model: true, options: true, seed: true })
  .extend({ columns: z.array(z.string()).optional(), by: z.string().optional() });

/** The models whose regimes are independent given their form, and that can tell a break from a trend, a season or memory. */
const scannableModels = ['auto', 'structural'];

export const scanTasks = {
  async planScan(input: ScanInput): Promise<ScanSpec> {
    const { columns, by, ...rest } = parseBy(inputSchema, input);
    const { version, series, model, options, seed } = completeSpec(rest);
    if (!scannableModels.includes(model)) {
      throw new Refusal(
        `A scan cannot pool the evidence of the model “${findModel(model).name}” (${model}). Use ${scannableModels.join(' or ')}, or fit each series by itself (fit --all-columns).`,
      );
    }
    return { version, series, ...(columns && { columns }), ...(by !== undefined && { by }), model, options, seed };
  },

  async fitAlone({ spec, series }: { spec: ScanSpec; series: PanelSeries }): Promise<LoneFit | { refusal: string }> {
    const { fitAlone } = await import('./alone.ts');
    try {
      return fitAlone(spec, series);
    } catch (error) {
      if (isRefusal(error) || isNumericalFault(error)) return { refusal: (error as Error).message };
      throw error;
    }
  },

  findRedundant: async ({ panel }: { panel: Column[] }) => [...redundantSeries(panel)],

  async samplePanel(input: {
    panel: TabulatedSeries[];
    prior: PanelPrior;
    sweeps: number;
    seed: number;
    chain: number;
  }) {
    const { panel, prior, sweeps, seed, chain } = input;
    return samplePanel(panel, prior, sweeps, createRandom(seed, streams.chain, chain));
  },

  async readJointDraws({ fits, draws, timeline }: { fits: PlacedFit[]; draws: PanelDraws[]; timeline: Timeline }) {
    const { readJointDraws } = await import('./joint.ts');
    return readJointDraws(fits, draws, timeline);
  },
};
