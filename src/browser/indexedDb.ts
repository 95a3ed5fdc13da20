/** Opening one of the browser's databases, and putting its faults into words. */
import { openDB, type IDBPDatabase } from 'idb';
import { InputError, toFailure } from '../core/model/errors';

/** Entry `n` takes a database from version `n` to `n + 1`. Only ever append. */
export type Migrations = readonly ((database: IDBPDatabase) => void)[];

const NEWER = 'What this browser keeps was written by a newer Patina, and is left untouched.';
const NO_ROOM = 'The browser has no room left to store this.';

/** These go by the message, which is all that crosses from a worker. */
export const isNewer = (error: unknown): boolean => toFailure(error).message === NEWER;
export const isNoRoom = (error: unknown): boolean => toFailure(error).message === NO_ROOM;

const getErrorName = (error: unknown): string | undefined => (error as Error | null)?.name;

/** Throws an error again, as one that the user can mend if it is about the quota. */
export function explainQuota(error: unknown): never {
  if (getErrorName(error) !== 'QuotaExceededError') throw error;
  throw new InputError(
    NO_ROOM,
    'Delete rows of the history or a library, or free some disk space.',
  );
}

/** Gives a function that opens the database when it is first needed, and again once it has closed. */
export function connector(name: string, migrations: Migrations): () => Promise<IDBPDatabase> {
  let connection: Promise<IDBPDatabase> | undefined;
  async function connect(): Promise<IDBPDatabase> {
    const database = await openDB(name, migrations.length, {
      upgrade: (opened, from) => migrations.slice(from).forEach((migrate) => migrate(opened)),
      // A newer page is waiting to migrate it.
      blocking() {
        database.close();
        connection = undefined;
      },
      terminated: () => (connection = undefined),
    });
    return database;
  }
  return () =>
    (connection ??= connect().catch((error: unknown) => {
      // A refusal may pass, so the next caller tries again.
      connection = undefined;
      throw getErrorName(error) === 'VersionError'
        ? new InputError(NEWER, 'Go online and reload the page to get that version.')
        : new InputError(
            'The browser does not let Patina store anything.',
            'Allow site data for this address, then reload the page.',
          );
    }));
}
