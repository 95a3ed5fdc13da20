import { create } from 'zustand';
import type { StepNews } from '../../runtime/step';

/** From here on, a wait deserves an estimate. */
export const LONG_SECONDS = 10;

export interface StepProgress extends StepNews {
  /** Milliseconds since 1970. */
  started: number;
  threads: number;
  /** It has its result, which the browser has no room to store. */
  needsRoom?: boolean;
}

/** The steps that this tab is computing, by their labels. */
export const useProgress = create<Record<string, StepProgress | undefined>>(() => ({}));

export function startProgress(label: string, threads: number): void {
  useProgress.setState({ [label]: { started: Date.now(), threads } });
}

export function noteProgress(label: string, news: Partial<StepProgress>): void {
  useProgress.setState(({ [label]: known }) => ({ [label]: known && { ...known, ...news } }));
}

export function endProgress(label: string): void {
  useProgress.setState({ [label]: undefined });
}

export function hasRunLong(label: string): boolean {
  const progress = useProgress.getState()[label];
  return !!progress && Date.now() - progress.started > 1000 * LONG_SECONDS;
}
