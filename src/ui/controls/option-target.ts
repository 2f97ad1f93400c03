import { createContext } from 'react';
import type { OptionValue } from '../../models/options/options.ts';
import { actions } from '../state/app.ts';

interface OptionTarget {
  setOption(name: string, value: OptionValue): void;
  /** Whether the options are those of the fit on screen, rather than of an entry in a contest. */
  isOnScreen: boolean;
}

/** Whose options the fields within are editing. */
export const OptionTargetContext = createContext<OptionTarget>({ setOption: actions.setOption, isOnScreen: true });
