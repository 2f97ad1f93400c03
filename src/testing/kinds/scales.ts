// Series that are simple on a log or logit scale. A break is a step on that scale.
import { between, drawCalendar, drawPattern, drawSeasonalCalendar, drawSteppedNoise } from './ingredients.ts';
import { logBetween, oneOf, seriesOn, type SeriesKind } from './ingredients.ts';

const percentOf = (logOdds: number, decimals: number) => Number((100 / (1 + Math.exp(-logOdds))).toFixed(decimals));

export const scaleKinds: Record<string, SeriesKind> = {
  'percentage growth'(rows, random, hasBreak) {
    const { values: noise, breakRows } = drawSteppedNoise(rows, random, hasBreak);
    const [first, volatility] = [logBetween(1, 1e5, random), logBetween(0.015, 0.08, random)];
    const growth = Math.min(0.15, Math.log(logBetween(3, 100, random)) / rows);
    const values = noise.map((shock, row) => first * Math.exp(growth * row + volatility * shock));
    const calendar = drawCalendar(oneOf(['monthly', 'weekly'], random), rows, random);
    return { series: seriesOn(calendar, values, oneOf(['revenue', 'value'], random)), breakRows };
  },

  'season that grows with the level'(rows, random, hasBreak) {
    const { values: noise, breakRows } = drawSteppedNoise(rows, random, hasBreak);
    const { periods, calendar } = drawSeasonalCalendar(rows, 3, random);
    const pattern = drawPattern(periods, between(0.1, 0.3, random), random);
    const [first, volatility] = [logBetween(10, 1e5, random), logBetween(0.015, 0.05, random)];
    const growth = Math.min(0.3 / periods, Math.log(logBetween(2, 10, random)) / rows);
    const values = noise.map(
      (shock, row) => first * Math.exp(growth * row + pattern[row % periods] + volatility * shock),
    );
    return { series: seriesOn(calendar, values, oneOf(['sales', 'value'], random)), breakRows };
  },

  'sales that decline towards zero'(rows, random, hasBreak) {
    const { values: noise, breakRows } = drawSteppedNoise(rows, random, hasBreak);
    const [last, volatility] = [logBetween(15, 300, random), between(0.04, 0.12, random)];
    const decay = Math.min(0.2, Math.log(logBetween(8, 60, random)) / rows);
    const values = noise.map((shock, row) => Math.round(last * Math.exp(decay * (rows - row) + volatility * shock)));
    const calendar = drawCalendar(oneOf(['monthly', 'weekly'], random), rows, random);
    return { series: seriesOn(calendar, values, 'units sold'), breakRows };
  },

  'share near 100%'(rows, random, hasBreak) {
    const { values: noise, breakRows } = drawSteppedNoise(rows, random, hasBreak);
    const [centre, volatility] = [between(3.5, 6, random), between(0.2, 0.6, random)];
    const values = noise.map((shock) => percentOf(centre + volatility * shock, 3));
    return { series: seriesOn(drawCalendar('daily', rows, random), values, 'uptime (%)'), breakRows };
  },

  'share that saturates'(rows, random, hasBreak) {
    const { values: noise, breakRows } = drawSteppedNoise(rows, random, hasBreak);
    const [first, last, volatility] = [between(-3, -1, random), between(2.5, 4.5, random), between(0.05, 0.2, random)];
    const values = noise.map((shock, row) => percentOf(first + ((last - first) * row) / rows + volatility * shock, 2));
    const calendar = drawCalendar(oneOf(['monthly', 'weekly'], random), rows, random);
    return { series: seriesOn(calendar, values, 'share (%)'), breakRows };
  },
};
