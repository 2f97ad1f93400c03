import { create } from 'zustand';

interface Notices {
  /** Something that the user asked for and that could not be done. */
  problem?: string;
  /** Something that happened to the user's work elsewhere. */
  warning?: string;
  /** A word of confirmation, which fades. */
  toast?: string;
}

export const useNotices = create<Notices>(() => ({}));

const toastMilliseconds = 4000;
let fading: ReturnType<typeof setTimeout> | undefined;

export function toast(text: string): void {
  useNotices.setState({ toast: text });
  clearTimeout(fading);
  fading = setTimeout(() => useNotices.setState({ toast: undefined }), toastMilliseconds);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const reportProblem = (error: unknown): void => useNotices.setState({ problem: messageOf(error) });
