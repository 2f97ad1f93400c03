import type { Explanation } from '../explanation.ts';
import { explanation as structural } from '../structural/explanation.ts';

export const explanation: Explanation = {
  ...structural,
  use: 'Start here. It weighs the features that are most often mistaken for breaks, averages over those that the evidence leaves open, and says which lead. “Edit this model” turns the leading form into ordinary settings.',
};
