import { InputError } from '../../core/model/errors';
import { getJson, putJson, type ByteStore } from '../byteStore';

export const STORE_VERSION = 1;

export type Content = 'sequences' | 'profiles' | 'prosite';

/** A library exists from the moment that its manifest is written, which is the import's last act. */
export interface Manifest {
  version: number;
  name: string;
  content: Content;
  /** The file or address that it came from. */
  origin: string;
  release?: string;
  /** ISO 8601. */
  imported: string;
  records: number;
  residues: number;
  bytes: number;
  /** The folder of its parts. Every import gets a new one, so a failed one leaves the old library as it was. */
  folder: string;
  /** The index of each chunk's first record. */
  firsts: number[];
}

const NAME = /^[a-z0-9][a-z0-9_.-]{0,63}$/;

export const partKey = (folder: string, part: string, index: number): string =>
  `parts/${folder}/${part}-${index}`;

/** Names ignore case. */
export function checkedName(name: string): string {
  const lower = name.toLowerCase();
  if (NAME.test(lower) && !/^[io]\d+$|\.draft$/.test(lower)) return lower;
  throw new InputError(
    `A library cannot be called “${name}”.`,
    'Use up to 64 letters, digits, dots, dashes and underscores. A history label such as I2 is not allowed.',
  );
}

export async function findManifest(
  byteStore: ByteStore,
  name: string,
): Promise<Manifest | undefined> {
  const lower = name.toLowerCase();
  if (!NAME.test(lower)) return undefined;
  return getJson<Manifest>(byteStore, `catalog/${lower}`).catch((error: unknown) => {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(`The library ${lower} is damaged.`, 'Remove it, and import it again.');
  });
}

export async function listManifests(byteStore: ByteStore): Promise<Manifest[]> {
  const names = (await byteStore.list('catalog')).sort();
  const manifests = await Promise.all(names.map((name) => findManifest(byteStore, name)));
  return manifests.filter((manifest) => manifest !== undefined);
}

export async function publish(byteStore: ByteStore, manifest: Manifest): Promise<void> {
  const replaced = await findManifest(byteStore, manifest.name);
  await putJson(byteStore, `catalog/${manifest.name}`, manifest);
  // The new library stands whatever happens now; a later sweep frees what this cannot.
  if (replaced) await byteStore.remove(`parts/${replaced.folder}`).catch(() => undefined);
}

/** Returns whether there was such a library. */
export async function removeLibrary(byteStore: ByteStore, name: string): Promise<boolean> {
  const lower = name.toLowerCase();
  if (!(await byteStore.list('catalog')).includes(lower)) return false;
  const manifest = await findManifest(byteStore, lower).catch(() => undefined);
  await byteStore.remove(`catalog/${lower}`);
  if (manifest) await byteStore.remove(`parts/${manifest.folder}`);
  return true;
}

/** Frees the parts of imports whose tab or process ended before they did. */
export async function sweep(byteStore: ByteStore): Promise<void> {
  const idle: string[] = [];
  for (const folder of await byteStore.list('parts')) {
    if (!(await byteStore.isClaimed(folder))) idle.push(folder);
  }
  // Read after the claims: an import that has just ended is in the catalogue by now.
  const manifests = await listManifests(byteStore);
  if (manifests.some(({ version }) => version > STORE_VERSION)) return;
  for (const folder of idle) {
    if (!manifests.some((each) => each.folder === folder))
      await byteStore.remove(`parts/${folder}`);
  }
}
