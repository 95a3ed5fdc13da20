/** A row that is under way names the tab that runs it. If that tab is closed, another settles the row. */
import { endOfLife, holdForLife, uniqueName } from '../../browser/lifeLock';
import { withRoom } from '../storage/room';
import { inBackground } from './background';

const TAB = uniqueName('patina-tab');

let locked: Promise<boolean> | undefined;
const holdsLock = (): Promise<boolean> => (locked ??= holdForLife(TAB));

/** This tab's name, once other tabs can tell that it is open. */
export async function thisTab(): Promise<string> {
  await holdsLock();
  return TAB;
}

/** Where there are no locks, a tab counts as open for as long as it answers to its name. */
const tabChannel = new BroadcastChannel('patina-roll-call');
const ANSWER_MS = 3_000;
const silent = new Set<string>();

tabChannel.addEventListener(
  'message',
  ({ data }: MessageEvent<{ ask?: string; answer?: string }>) => {
    if (data.ask === TAB) tabChannel.postMessage({ answer: TAB });
    if (data.answer) silent.delete(data.answer);
  },
);

async function awaitSilence(tab: string): Promise<void> {
  while (!silent.has(tab)) {
    silent.add(tab);
    tabChannel.postMessage({ ask: tab });
    await new Promise((resolve) => setTimeout(resolve, ANSWER_MS));
  }
}

const watched = new Set([TAB]);

/** Waits until another tab is closed, and settles its rows. False if it is being watched already. */
export async function settleWhenClosed(owner: string): Promise<boolean> {
  if (watched.has(owner)) return false;
  watched.add(owner);
  await ((await holdsLock()) ? endOfLife(owner) : awaitSilence(owner));
  await withRoom(() => inBackground('settleTabRows', owner));
  return true;
}
