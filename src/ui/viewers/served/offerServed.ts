import type { Kind } from '../../../core/model/data';

/** A viewer that a plugin of `patina open` has registered. */
export interface Served {
  name: string;
  title: string;
  kinds: Kind[];
}

/** Offers the viewers that `patina open` lists in its settings. Only loopback can be that server. */
export async function offerServedViewers(): Promise<void> {
  if (!['localhost', '127.0.0.1'].includes(location.hostname)) return;
  const { viewers } = await fetch('settings.json')
    .then((response) => response.json() as Promise<{ viewers?: Served[] }>)
    .catch(() => ({ viewers: [] }));
  if (viewers?.length) (await import('./ServedViewer')).addServedViewers(viewers);
}
