import { percent } from '../../series/words.ts';
import type { Finding, Result } from '../summary/result.ts';
import { amountsInWords, whenInWords, type Wording } from './wording.ts';

export function forecastFinding({ forecast, forecastWithoutBreaks }: Result, wording: Wording): Finding {
  const { date, median, lower, upper, breakChance } = forecast[forecast.length - 1];
  const [low, high, middle] = amountsInWords([lower, upper, median], upper - lower, wording);
  const opening = `The forecast for ${whenInWords(date, wording)} is ${middle}, and 90% likely to be between ${low} and ${high}.`;
  const steady = forecastWithoutBreaks?.[forecast.length - 1];
  if (!steady) return { kind: 'forecast', text: `${opening} It assumes no new break.` };
  const share = 1 - (steady.upper - steady.lower) / (upper - lower);
  const part = share >= 0.01 ? `${percent(share)} of that width` : 'almost none of that width';
  return {
    kind: 'forecast',
    text: `${opening} The chance of a new break by then is ${percent(breakChance)}, which accounts for ${part}.`,
  };
}
