import { isSystemFile } from '../../core/formats/input/skippedFiles';

async function listEntries(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    // Each call gives the next batch, and an empty one at the end.
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (!batch.length) return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    entries.push(...batch);
  }
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isDirectory) {
    const entries = await listEntries(entry as FileSystemDirectoryEntry);
    const wanted = entries.filter(({ fullPath }) => !isSystemFile(fullPath));
    return (await Promise.all(wanted.map(filesUnder))).flat();
  }
  const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
  return [new File([file], entry.fullPath.slice(1))];
}

/** The files of a drop. Those in a folder are named by their paths. Call it during the event. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesUnder(entry) : (file ?? []);
  });
  return (await Promise.all(found)).flat();
}
