import { mayTurnNegative } from '../../series/bounds.ts';
import type { Series } from '../../series/series.ts';
import { presentValues } from '../../series/values.ts';
import type { EffectSpec } from './types.ts';

const anyOf = (words: string) => new RegExp(`(^| )(${words.replaceAll(' ', '|')})(e?s)?( |$)`);
/** Levels, which are there at a moment, and ratios. */
const levels = anyOf(
  'price rate ratio share percent percentage pct index indices cpi average avg mean median score rating level ' +
    'temperature temp humidity pressure speed latency duration weight height depth concentration population stock ' +
    'inventory balance debt headcount employment unemployment subscriber follower member active occupancy uptime ' +
    'availability utili[sz]ation conversion retention churn probability proportion fraction close cumulative margin ' +
    'capita rank age wage ppm ms [kmg]w',
);
/** Amounts that arise within a period. */
const flows = anyOf(
  'sale sold revenue turnover order unit visit visitor view pageview click session passenger rider ride trip call ' +
    'request download signup count quantity qty volume shipment booking ticket case death birth admission accident ' +
    'casualty casualties injury injuries production output consumption demand usage rain rainfall precipitation ' +
    'spend spending cost expense profit income earning export import emission traffic transaction error [kmg]wh',
);

export const isTemperature = ({ name, units = '' }: Series): boolean =>
  /°|temperature|celsius|fahrenheit|(^|[^a-z])temp([^a-z]|$)/i.test(`${name} ${units}`);

/** Whether the sum of the series over several periods means something. In doubt it does not. */
export function addsUp({ total, series: choices }: EffectSpec, { name, units = '', values }: Series): boolean {
  if (total !== undefined) return total;
  if ((choices.transform ?? 'none') !== 'none' || choices.carryForward) return false;
  if (choices.aggregate && choices.aggregateBy === 'count') return true;
  const label = `${name} ${units}`;
  const words = label
    .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, ' ');
  const isRatio = / per (?!day|week|month|quarter|year|hour)/.test(words);
  if (/[%‰°]/.test(label) || isRatio || levels.test(words) || /\b(growth|change|log)\b/.test(words)) return false;
  if (flows.test(words) || (choices.aggregate && choices.aggregateBy === 'sum')) return true;
  return !mayTurnNegative(name) && presentValues(values).every((value) => Number.isInteger(value) && value >= 0);
}
