import type { Bounds } from '../../series/bounds.ts';
import type { Scale } from '../../series/scales.ts';
import { presentValues } from '../../series/values.ts';
import type { Frame, Quantity } from '../fit.ts';
import { onScale } from './transform.ts';

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));

/**
 * From a level on the scale to the user's units. A wild draw, once exponentiated, would swamp every mean, so it is
 * held within one range of the `transformed` values.
 */
export function levelMap(scale: Scale, { lower, upper }: Bounds, transformed: Float64Array): (level: number) => number {
  const sorted = presentValues(transformed).sort();
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  return (level) => clamp(scale.inverse(clamp(level, 2 * lowest - highest, 2 * highest - lowest)), lower, upper);
}

function describeOnScale(quantity: Quantity, scale: Scale): Quantity {
  const { id, label, help } = quantity;
  if (id === 'level') return { ...quantity, help: `${help} It is found ${onScale(scale)}, and shown in your units.` };
  // Persistence alone has no units.
  return id === 'persistence' ? quantity : { ...quantity, label: `${label} ${onScale(scale)}`, inSeriesUnits: false };
}

/** A frame on the scale, with its level in the user's units. */
export function frameInUnits(frame: Frame, scale: Scale, levelInUnits: (level: number) => number): Frame {
  const { measure, conditionalMean, levelLine } = frame;
  return {
    ...frame,
    quantities: frame.quantities.map((quantity) => describeOnScale(quantity, scale)),
    measure(start, end, regime) {
      const values = measure(start, end, regime);
      return values.with(0, levelInUnits(values[0]));
    },
    conditionalMean: conditionalMean && ((regime, level, row) => conditionalMean(regime, scale.forward(level), row)),
    levelLine:
      levelLine &&
      ((span) => {
        const line = levelLine(span);
        return (row) => levelInUnits(line(row));
      }),
  };
}
