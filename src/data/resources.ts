import type { Resources } from '../core/model/context';
import { parseSegmentName } from '../core/model/sequence';
import type { DataHost } from './host';
import type * as Libraries from './libraries/open';
import { SAMPLE_DNA } from './libraries/starters';

/** Most steps need none of this, so all of it is loaded on first use. */
export function createResources(host: DataHost): Resources {
  const libraries = (): Promise<typeof Libraries> => import('./libraries/open');
  return {
    async load(name, warn) {
      const parts = await host.load(name, warn);
      if (parts) return parts;
      if (name === SAMPLE_DNA.name) {
        const { readInput } = await import('../core/formats/read');
        return readInput(await host.readStarter(SAMPLE_DNA.file)).parts;
      }
      const library = await (await libraries()).openLibrary(host, name);
      if (library?.info.sampleNotice) warn(library.info.sampleNotice);
      if (library) return library.load(warn);
      const { clearlyNamesEntry } = await import('./entries/references');
      const entry = clearlyNamesEntry(parseSegmentName(name).name);
      return entry ? [{ kind: 'names', names: [name] }] : undefined;
    },
    library: async (name) => (await libraries()).openSequenceLibrary(host, name),
    libraryNames: async () => (await libraries()).libraryNames(host),
    entries: async (...request) =>
      (await import('./entries/entries')).findEntries(host, ...request),
    pdbChains: async (...request) => (await import('./rcsbChains')).findPdbChains(host, ...request),
    remote: async (...request) => (await import('./remote/jobs')).runJobs(host, ...request),
  };
}
