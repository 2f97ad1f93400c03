import { format } from 'd3-format';
import { scaleLinear, scaleUtc } from 'd3-scale';
import { utcFormat } from 'd3-time-format';
import { unescapeText } from '../charts/figure.ts';
import type { Axis } from '../charts/layout.ts';
import { positionToNumber, type Position } from '../charts/time-axis.ts';

interface Tick {
  at: number;
  label: string;
}

export interface Scale {
  /** In pixels, to a tenth. */
  at(position: Position): number;
  ticks: Tick[];
}

function ticksOf(axis: Axis, domain: [number, number], count: number): Tick[] {
  const labelled = (values: number[], write: (value: number) => string) =>
    values.map((at) => ({ at, label: write(at) })).filter(({ label }, index, all) => label !== all[index - 1]?.label);
  if (axis.type === 'date') {
    const times = scaleUtc().domain(domain).ticks(count);
    const areYears = times.every((time) => time.toISOString().includes('-01-01T00:00'));
    const write = utcFormat(areYears ? '%Y' : (axis.hoverformat ?? '%Y-%m-%d'));
    return labelled(times.map(Number), (time) => write(new Date(time)));
  }
  const scale = scaleLinear().domain(domain);
  const { categoryarray: names, labelalias = {}, tickformat, tickvals } = axis;
  const values = (tickvals as number[] | undefined) ?? scale.ticks(count);
  const aliases = new Map(Object.entries(labelalias as Record<string, string>));
  if (names)
    return labelled(
      values.filter((index) => index in names),
      (index) => unescapeText(aliases.get(String(names[index])) ?? String(names[index])),
    );
  if (tickformat)
    return labelled(tickformat.endsWith('d') ? values.filter(Number.isInteger) : values, format(tickformat));
  const size = Math.max(...domain.map(Math.abs));
  return labelled(values, scale.tickFormat(count, size >= 1e11 || size < 1e-4 ? 'g' : ',f'));
}

export function scaleOf(axis: Axis, domain: [number, number], pixels: [number, number], tickCount: number): Scale {
  const measure = positionToNumber(axis);
  const scale = scaleLinear(domain, pixels);
  const pixel = (value: number) => Math.round(10 * scale(value)) / 10;
  return {
    at: (position) => pixel(measure(position)),
    ticks: ticksOf(axis, domain, tickCount).map(({ at, label }) => ({ at: pixel(at), label })),
  };
}
