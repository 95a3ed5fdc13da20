import type { Resources } from '../core/model/context';
import type { Sequence } from '../core/model/sequence';
import type { Pace, ServerAccess } from './http';
import type { Settings } from './settings';
import type { ByteStore } from './byteStore';

export interface HistoryRecords {
  label: string;
  sequences: Sequence[];
}

/** How the page or the command line reaches storage, settings and services. */
export interface DataHost {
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
  history?(): AsyncIterable<HistoryRecords>;
  /** Is told each name that was found among those sequences, with the label of its row. */
  onFound?(name: string, label: string): void;
  /** How long to wait for services, if not the usual times. */
  pace?: Pace;
}
