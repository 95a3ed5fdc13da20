import { create } from 'zustand';
import { failureInPage } from '../../browser/notLoaded';
import { describeFailure } from '../../core/model/errors';

export interface Toast {
  message: string;
  /** A toast replaces an earlier one on the same topic. By default, that is its message. */
  topic?: string;
  tone?: 'info' | 'warning' | 'error';
  action?: { title: string; run: () => void };
  /** Called when it goes without its action having been taken. */
  onExpire?: () => void;
}

export const useToasts = create<{ toasts: (Toast & { id: number })[] }>(() => ({ toasts: [] }));

const PLAIN_MS = 6_000;
const WITH_ACTION_MS = 20_000;

let lastId = 0;

export function closeToast(id: number, acted = false): void {
  const { toasts } = useToasts.getState();
  const toast = toasts.find((each) => each.id === id);
  useToasts.setState({ toasts: toasts.filter((each) => each !== toast) });
  if (acted) toast?.action?.run();
  else toast?.onExpire?.();
}

export function closeTopic(topic: string): void {
  const toast = useToasts.getState().toasts.find((each) => each.topic === topic);
  if (toast) closeToast(toast.id);
}

/** Shows a passing message. Warnings and errors stay until they are dismissed. */
export function tell(message: string, options: Partial<Toast> = {}): void {
  const { tone = 'info', topic = message, ...rest } = options;
  closeTopic(topic);
  const id = ++lastId;
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts, { ...rest, id, message, tone, topic }],
  }));
  if (tone === 'info') setTimeout(() => closeToast(id), rest.action ? WITH_ACTION_MS : PLAIN_MS);
}

export function tellFailure(error: unknown): void {
  tell(describeFailure(failureInPage(error)), { tone: 'error' });
}
