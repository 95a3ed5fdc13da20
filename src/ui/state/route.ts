import { useMemo, useSyncExternalStore } from 'react';

/** The page's place is kept after `#`, like a link's state: `#screen=help&tool=leaf`. */
export function toHref(screen: string, parameters: Record<string, string> = {}): string {
  return `#${new URLSearchParams({ screen, ...parameters })}`;
}

export function goTo(screen: string): void {
  location.hash = toHref(screen);
}

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export function useRoute(): URLSearchParams {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => new URLSearchParams(hash.slice(1)), [hash]);
}
