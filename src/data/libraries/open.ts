import { InputError } from '../../core/model/errors';
import { count } from '../../core/model/words';
import type { DataHost } from '../host';
import { memoryByteStore } from '../byteStore';
import { findManifest, listManifests, sweep, type Manifest } from './catalog';
import { importLibrary } from './importer';
import { SAMPLE_RELEASE, starterFile, STARTERS } from './starters';
import { StoredLibrary } from './stored';

const starters = new Map<string, StoredLibrary>();

/** A starter is small enough to be imported into memory whenever it is needed. */
async function openStarter(host: DataHost, name: string): Promise<StoredLibrary> {
  const known = starters.get(name);
  if (known) return known;
  const byteStore = memoryByteStore();
  const origin = starterFile(name);
  async function* stream(): AsyncGenerator<Uint8Array> {
    yield await host.readStarter(origin);
  }
  const options = { name, release: SAMPLE_RELEASE };
  const source = { origin, stream: stream() };
  const { manifest } = await importLibrary(byteStore, source, options, () => {});
  const notice =
    `This ${name} is only a sample of ${STARTERS[name]} (${count(manifest.records, 'sequence')}), so most relatives are missing. ` +
    `Import the full one on the Libraries screen, or with: patina library import ${name}`;
  const library = new StoredLibrary(byteStore, manifest, notice);
  starters.set(name, library);
  return library;
}

/** An imported library, or else the sample of that name. */
export async function openLibrary(
  host: DataHost,
  name: string,
): Promise<StoredLibrary | undefined> {
  const manifest = await findManifest(host.byteStore, name);
  if (manifest) return new StoredLibrary(host.byteStore, manifest);
  const lower = name.toLowerCase();
  return Object.hasOwn(STARTERS, lower) ? openStarter(host, lower) : undefined;
}

export async function openSequenceLibrary(
  host: DataHost,
  name: string,
): Promise<StoredLibrary | undefined> {
  const library = await openLibrary(host, name);
  if (!library || library.manifest.content === 'sequences') return library;
  const tool = library.manifest.content === 'profiles' ? 'hmmsearch' : 'prosite';
  throw new InputError(`The library ${name} holds no sequences.`, `It is for ${tool}.`);
}

export async function libraryNames(host: DataHost): Promise<string[]> {
  return [...new Set([...Object.keys(STARTERS), ...(await host.byteStore.list('catalog'))])].sort();
}

export interface Listed extends Manifest {
  sample: boolean;
}

/** Every library that a macro can name. Listing also frees what interrupted imports left. */
export async function listLibraries(host: DataHost): Promise<Listed[]> {
  await sweep(host.byteStore);
  const listed = (await listManifests(host.byteStore)).map((each) => ({ ...each, sample: false }));
  for (const name of Object.keys(STARTERS)) {
    if (listed.some((each) => each.name === name)) continue;
    listed.push({ ...(await openStarter(host, name)).manifest, sample: true });
  }
  return listed;
}
