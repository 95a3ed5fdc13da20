import type { Resources } from '../core/model/context';
import type { Sequence } from '../core/model/sequence';
import type { Pace, ServerAccess } from './http';
import type { Settings } from './settings';
import type { ByteStore } from './byteStore';

export interface Held {
  label: string;
  sequences: Sequence[];
}

/** The little in which the page and the command line differ. */
export interface Host {
  byteStore: ByteStore;
  settings(): Promise<Settings>;
  /** The address under which the user has agreed to send sequences to EBI. Fails if there is none. */
  consent(): Promise<string>;
  /** A server that the user has added and agreed to send to. Fails if there is none. */
  server?(name: string): Promise<ServerAccess>;
  /** The row of the history that the step runs for. */
  row?: string;
  /** A row of the history, or a file. */
  load: Resources['load'];
  /** A file of `public/libraries`. */
  readStarter(file: string): Promise<Uint8Array>;
  /** The sequences of the history's rows, newest first. */
  history?(): AsyncIterable<Held>;
  /** How patiently services are waited for, where it is not the usual. */
  pace?: Pace;
}
