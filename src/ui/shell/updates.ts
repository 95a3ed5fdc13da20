import { create } from 'zustand';
import { tell } from '../state/toasts';
import { cacheStarterStructures } from './starterCache';

interface Updates {
  /** Set once a new version is there: switches to it, and reloads the page. */
  apply?: () => void;
}

const HEAD_START_MS = 500;

export const useUpdates = create<Updates>(() => ({}));

/** Caches the site for offline use, and watches for new versions. Never reloads by itself. */
export async function registerServiceWorker(): Promise<void> {
  if (import.meta.env.DEV || !('serviceWorker' in navigator)) return;
  // The download of the whole site is not to compete with the first screen.
  await new Promise((resolve) => setTimeout(resolve, HEAD_START_MS));
  const { Workbox } = await import('workbox-window');
  const workbox = new Workbox('sw.js');
  const reload = (): void => location.reload();
  workbox.addEventListener('waiting', () => {
    const apply = (): void => {
      workbox.addEventListener('controlling', reload);
      workbox.messageSkipWaiting();
    };
    useUpdates.setState({ apply });
  });
  let controlled = !!navigator.serviceWorker.controller;
  workbox.addEventListener('controlling', () => {
    // With a controller before, another tab has switched versions, and this one's files are gone.
    if (controlled) useUpdates.setState({ apply: reload });
    else tell('Patina now works offline too.');
    controlled = true;
  });
  await workbox.register();
  await navigator.serviceWorker.ready;
  await cacheStarterStructures();
}
