import { mergeSettings, type Settings } from '../data/settings';
import { browserByteStore } from './byteStore';
import { getJson, putJson } from '../data/byteStore';

/** The one byte store of this page or worker. */
export const byteStore = browserByteStore();

/** A file of the site. A built script, the page's or a worker's, lies one folder below it. */
export function siteAddress(path: string): URL {
  const script = import.meta.url;
  return new URL(`${import.meta.env.DEV ? '/' : '../'}${path}`, script);
}

/** What whoever serves the site has set, in `settings.json` beside it. */
export async function siteSettings(): Promise<Settings> {
  try {
    const response = await fetch(siteAddress('settings.json'), {
      signal: AbortSignal.timeout(15_000),
    });
    const settings = (await response.json()) as Settings;
    await putJson(byteStore, 'settings/site', settings).catch(() => undefined);
    return settings;
  } catch {
    return (await getJson<Settings>(byteStore, 'settings/site')) ?? {};
  }
}

export async function ownSettings(): Promise<Settings> {
  return (await getJson<Settings>(byteStore, 'settings/own')) ?? {};
}

export async function changeSettings(change: Settings): Promise<void> {
  const own = await ownSettings();
  const addresses = { ...own.addresses, ...change.addresses };
  await putJson(byteStore, 'settings/own', { ...own, ...change, addresses });
}

export async function browserSettings(): Promise<Settings> {
  return mergeSettings(await Promise.all([siteSettings(), ownSettings()]));
}
