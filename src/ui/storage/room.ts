import { create } from 'zustand';
import { isNoRoom } from '../../browser/indexedDb';
import { nextChange } from '../state/changes';

/** Room may also come from outside the page, which nobody announces. */
const RETRY_MS = 5_000;

/** How many writes are waiting for room. */
export const useRoom = create(() => ({ waiting: 0 }));

const countWaiting = (more: number): void =>
  useRoom.setState(({ waiting }) => ({ waiting: waiting + more }));

/** Tries a write until the browser has room for it, so that a full quota costs no result. */
export async function withRoom<T>(write: () => Promise<T>, onWait?: () => void): Promise<T> {
  let waits = false;
  try {
    for (;;) {
      const change = nextChange();
      try {
        return await write();
      } catch (error) {
        if (!isNoRoom(error)) throw error;
      }
      if (!waits) countWaiting(1);
      waits = true;
      onWait?.();
      await Promise.race([change, new Promise((resolve) => setTimeout(resolve, RETRY_MS))]);
    }
  } finally {
    if (waits) countWaiting(-1);
  }
}
