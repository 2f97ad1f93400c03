// The build replaces this file's declarations with ones made from the list of models (scripts/option-types.ts), in
// which the type of `options` follows from `model` and each option carries its help.
import type { OptionValues } from '../models/options/options.ts';

export type ModelId = string;

export interface ModelSettings {
  model?: ModelId;
  options?: OptionValues;
}
