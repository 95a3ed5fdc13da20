import type { Progress } from '../../core/model/context';
import { InputError } from '../../core/model/errors';
import { openDownload, type Download } from '../../data/libraries/downloads';
import { browserHost } from '../resources';
import { removeLibrary } from '../../data/libraries/catalog';
import {
  importLibrary,
  suggestName,
  type Imported,
  type ImportOptions,
  type ImportSource,
} from '../../data/libraries/importer';
import { libraryNames, listLibraries, type Listed } from '../../data/libraries/open';
import { throttle } from '../../runtime/progress';

export interface LibraryRequest {
  source: File | Download;
  options: ImportOptions;
}

const SLICE = 1 << 20;

function reportChange(): never {
  throw new InputError('The file was moved or changed while it was read.', 'Choose it again.');
}

/** By slices, since a file's stream may read far ahead of a slow consumer. */
function openFile(file: File): ImportSource {
  async function* stream(): AsyncGenerator<Uint8Array> {
    for (let from = 0; from < file.size; from += SLICE) {
      const slice = await file
        .slice(from, from + SLICE)
        .arrayBuffer()
        .catch(reportChange);
      yield new Uint8Array(slice);
    }
  }
  return {
    origin: file.name,
    stream: stream(),
    size: file.size,
    modified: new Date(file.lastModified),
  };
}

export async function runImport(
  { source, options }: LibraryRequest,
  report: Progress,
): Promise<Imported> {
  const opened =
    source instanceof File
      ? openFile(source)
      : await openDownload(source, await browserHost.settings());
  return importLibrary(browserHost.byteStore, opened, options, throttle(report));
}

export const list = (): Promise<Listed[]> => listLibraries(browserHost);
export const names = (): Promise<string[]> => libraryNames(browserHost);
export const remove = (name: string): Promise<boolean> =>
  removeLibrary(browserHost.byteStore, name);
export const suggest = (file: File): Promise<string> => suggestName(openFile(file));
