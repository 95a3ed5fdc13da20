/** Opening one of the browser's databases, and putting its faults into words. */
import { openDB, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { InputError, toFailure } from '../core/model/errors';

export type Upgrade = IDBPTransaction<unknown, string[], 'versionchange'>;

/** Entry `n` takes a database from version `n` to `n + 1`. It may await only its own requests. */
export type Migrations = readonly ((database: IDBPDatabase, upgrade: Upgrade) => unknown)[];

const NEWER = 'What this browser keeps was written by a newer Patina, and is left untouched.';
const NOT_CONVERTED =
  'What an earlier Patina stored could not be converted, and is left untouched.';
const NO_ROOM = 'The browser has no room left to store this.';

/** These go by the message, which is all that crosses from a worker. */
export const isNewer = (error: unknown): boolean => toFailure(error).message === NEWER;
export const isNotConverted = (error: unknown): boolean =>
  toFailure(error).message === NOT_CONVERTED;
export const isNoRoom = (error: unknown): boolean => toFailure(error).message === NO_ROOM;

const getErrorName = (error: unknown): string | undefined => (error as Error | null)?.name;

/** Throws an error again, as one that the user can correct if it is about the quota. */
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
  let hasOldVersion = false;
  /** All the migrations share one transaction, so a failure leaves the old version as it was. */
  async function migrate(database: IDBPDatabase, from: number, upgrade: Upgrade): Promise<void> {
    hasOldVersion = from > 0;
    upgrade.done.catch(() => undefined);
    try {
      for (const step of migrations.slice(from)) await step(database, upgrade);
    } catch {
      if (!upgrade.error) upgrade.abort();
    }
  }
  async function connect(): Promise<IDBPDatabase> {
    const database = await openDB(name, migrations.length, {
      upgrade: (opened, from, _to, upgrade) => void migrate(opened, from, upgrade),
      // A newer page is waiting to migrate it.
      blocking() {
        database.close();
        connection = undefined;
      },
      terminated: () => (connection = undefined),
    });
    hasOldVersion = false;
    return database;
  }
  return () =>
    (connection ??= connect().catch((error: unknown) => {
      // A refusal may pass, so the next caller tries again.
      connection = undefined;
      if (getErrorName(error) === 'VersionError')
        throw new InputError(NEWER, 'Go online and reload the page to get that version.');
      if (hasOldVersion)
        throw new InputError(NOT_CONVERTED, 'Free some disk space, then reload the page.');
      throw new InputError(
        'The browser does not let Patina store anything.',
        'Allow site data for this address, then reload the page.',
      );
    }));
}
