/** What a job can reach. */
import type { Resources } from '../../core/model/context';
import { InputError } from '../../core/model/errors';
import { ISOLATED } from '../../data/http';
import type { DataHost } from '../../data/host';
import { readSource, type Source } from '../../runtime/input';
import { nodeHost } from '../resources';
import { createResources } from '../../data/resources';
import { memoryByteStore, type ByteStore } from '../../data/byteStore';

/** Of all that the operator has stored, it shows the shared libraries, and lets nothing be changed. */
function shareLibraries(own: ByteStore, libraries: readonly string[]): ByteStore {
  const scratch = memoryByteStore();
  // Only a library's manifest tells the keys of its parts.
  const isShared = (key: string): boolean =>
    key.startsWith('parts/') || libraries.some((name) => key === `catalog/${name}`);
  return {
    ...scratch,
    get: (key) => (isShared(key) ? own : scratch).get(key),
    list: (folder) =>
      folder === 'catalog' ? Promise.resolve([...libraries]) : scratch.list(folder),
  };
}

/**
 * What a server's job can reach: the starter samples and the shared libraries. It takes nothing else
 * from the server's own host, so that whatever is added to that stays out of reach, and it takes
 * the network away from this thread.
 */
export function isolateHost(libraries: readonly string[]): DataHost {
  const own = nodeHost();
  const refuse = (): Promise<never> =>
    Promise.reject(
      new InputError('A server does not send data to other services.', 'Leave out -remote.'),
    );
  globalThis.fetch = refuse;
  return {
    byteStore: shareLibraries(own.byteStore, libraries),
    readStarter: (file) => own.readStarter(file),
    load: () => Promise.resolve(undefined),
    settings: () => Promise.resolve(ISOLATED),
    consent: refuse,
  };
}

/** What came with a job goes before a file or a library of the same name. */
export function jobResources(host: DataHost, attached: readonly Source[]): Resources {
  const resources = createResources(host);
  const find = (name: string): Source | undefined => attached.find((each) => each.name === name);
  return {
    ...resources,
    load(name, warn) {
      const source = find(name);
      return source ? readSource(source, warn) : resources.load(name, warn);
    },
    library: (name) => (find(name) ? Promise.resolve(undefined) : resources.library(name)),
  };
}
