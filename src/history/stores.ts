/** What the history asks of a database. IndexedDB gives it, and so does the stand-in in memory. */
import type { NamedMacro } from '../core/macro/standard';
import type { SavedView } from '../core/model/view';
import type { InputInfo, Row, StoredValue } from './records';

export interface Records {
  inputs: InputInfo;
  rows: Row;
  /** By the label of their input or row. */
  values: StoredValue;
  /** By the same label, and then by the index of the item. */
  views: Record<number, SavedView>;
  macros: NamedMacro;
  /** The last number given to an input (`I`) and to an output (`O`). None is ever given twice. */
  counters: number;
  /** The files beside the input editor, by their ids. */
  attachments: File;
}

export type StoreName = keyof Records;

/** The field that is a record's key. In the other stores, the key is given with the record. */
export const KEY_FIELDS: Partial<Record<StoreName, string>> = {
  inputs: 'label',
  rows: 'label',
  macros: 'name',
};

export interface ObjectStore<Value> {
  get(key: string): Promise<Value | undefined>;
  /** In the order of their keys. */
  getAll(): Promise<Value[]>;
  getAllKeys(): Promise<string[]>;
  put(value: Value, key?: string): Promise<string>;
  /** Fails where the key is taken. */
  add(value: Value, key?: string): Promise<string>;
  delete(key: string): Promise<void>;
}

export interface Transaction {
  objectStore<Name extends StoreName>(name: Name): ObjectStore<Records[Name]>;
}

export type Work<T> = (transaction: Transaction) => Promise<T>;

/** Does some work in one transaction over all the stores. */
export type Database = <T>(mode: 'readonly' | 'readwrite', work: Work<T>) => Promise<T>;
