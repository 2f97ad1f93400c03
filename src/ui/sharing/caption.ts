import { createContext } from 'react';
import type { Caption } from '../../publish/shown-result.ts';

/** What the charts and tables within are about, for their exports' names and credits. */
export const CaptionContext = createContext<Caption>({ title: '', units: '', origin: '' });
