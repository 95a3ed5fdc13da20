/** What the history needs of a database. IndexedDB provides it, and so does `memory.ts`. */
import type { NamedMacro } from '../core/macro/standard';
import type { SavedView } from '../core/model/view';
import type { HistoryNode, Project, Run, StoredValue } from './records';

/** By the index of the item. */
export type Views = Record<number, SavedView>;

export interface Records {
  /** `targets` repeats the targets of the links, because an index can only read a plain list. */
  nodes: HistoryNode & { targets: string[] };
  /** These two are stored under the label of their node. */
  values: StoredValue;
  views: Views;
  runs: Run;
  projects: Project;
  macros: NamedMacro;
  /** The last number that was given after each letter (I, O, P). None is ever given twice. */
  counters: number;
  /** The files beside the input editor, by their ids. */
  attachments: File;
}

export type StoreName = keyof Records;

/** The field that is a record's key. In the other stores, the key is given with the record. */
export const KEY_FIELDS: Partial<Record<StoreName, string>> = {
  nodes: 'label',
  runs: 'id',
  projects: 'id',
  macros: 'name',
};

/** An index has the name of its field. Where the field is a list, each entry is indexed. */
interface Indexes {
  nodes: 'run' | 'project' | 'targets' | 'owner';
  runs: 'project';
}

export interface ObjectStore<Value, Index extends string = string> {
  get(key: string): Promise<Value | undefined>;
  /** In the order of their keys. */
  getAll(): Promise<Value[]>;
  getAllKeys(): Promise<string[]>;
  index(field: Index): { getAll(value: string): Promise<Value[]> };
  put(value: Value, key?: string): Promise<string>;
  /** Fails where the key is taken. */
  add(value: Value, key?: string): Promise<string>;
  delete(key: string): Promise<void>;
}

export interface Transaction {
  objectStore<Name extends StoreName>(
    name: Name,
  ): ObjectStore<Records[Name], Name extends keyof Indexes ? Indexes[Name] : never>;
}

export type Work<T> = (transaction: Transaction) => Promise<T>;

/** Does some work in one transaction over all the stores. */
export type Database = <T>(mode: 'readonly' | 'readwrite', work: Work<T>) => Promise<T>;
