/** A file that is not read yet. */
export interface HeldFile {
  /** With `/` between folders. */
  path: string;
  size: number;
  /** Its bytes, the browser's handle to them, or where it lies on the disk of a Node host. */
  content: Uint8Array | Blob | { disk: string };
}

/**
 * Files that may not fit in memory together: an input that a tool reads one file at a time, or a
 * side result that is saved as a folder or a zip. A tool that does not take them gets what they hold.
 */
export interface Files {
  kind: 'files';
  files: HeldFile[];
}

/** The bytes `from` (included) to `to` (excluded) of a file on the disk. */
export type ReadDisk = (path: string, from: number, to: number) => Promise<Uint8Array>;

/**
 * Where a step keeps its work piece by piece. The pieces outlast a crash, so a later run finds
 * them. A key is letters, digits and dashes, and must tell all that its piece was made from.
 */
export interface Store {
  get(key: string): Promise<HeldFile | undefined>;
  /** All or nothing. A full disk gives an `InputError`. */
  put(key: string, bytes: Uint8Array): Promise<HeldFile>;
  /** Drops what earlier runs left. */
  keepOnly(keys: ReadonlySet<string>): Promise<void>;
}

export function filesData(files: HeldFile[]): Files {
  return { kind: 'files', files };
}

export function heldFile(path: string, content: Uint8Array | string): HeldFile {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { path, size: bytes.length, content: bytes };
}

export function totalSize(files: readonly { size: number }[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/** Whether a path stays inside the folder that it is saved in, on any system. */
export function isSafePath(path: string): boolean {
  return path.split('/').every((step) => /^\w([\w.+-]*\w)?$/.test(step));
}
