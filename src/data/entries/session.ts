import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import type { Warn } from '../../core/model/context';
import { InputError } from '../../core/model/errors';
import { tryParseJson } from '../../core/model/json';
import type { Structure } from '../../core/model/structure';
import { hashName } from '../libraries/nameIndex';
import type { ByteStore } from '../byteStore';
import { Client, Unavailable, type Pace, type Reply } from '../http';
import type { Service, Settings } from '../settings';

/** A database has answered that it has no such entry. The message says what it knows of it. */
export class Missing extends InputError {
  constructor(message: string) {
    super(message, '');
  }
}

/** An entry as its service wrote it, so that a later release can read more out of it. */
export interface Fetched {
  text: string;
  /** What the user must be told each time that it is used. */
  notes?: string[];
}

interface Kept extends Fetched {
  version: 1;
  key: string;
  /** Milliseconds since 1970. */
  fetched: number;
}

export const DAY_MS = 86_400_000;
const FRESH_MS = 30 * DAY_MS;

const toCacheKey = (key: string): string =>
  `entries/${key.slice(0, 60).replace(/\W/g, '_').toLowerCase()}-${(hashName(key) >>> 0).toString(16)}`;

/** The requests for one list of names, behind the cache. */
export class Session {
  /** A service that has failed is not waited for again, name after name. */
  private readonly down = new Map<string, Unavailable>();
  private readonly underWay = new Map<string, Promise<string>>();
  /** The entries that have been read with their atoms, by their codes. */
  readonly structures = new Map<string, Structure>();

  constructor(
    private readonly byteStore: ByteStore,
    private readonly settings: Settings,
    readonly warn: Warn,
    private readonly pace?: Pace,
  ) {}

  client(service: Service): Client {
    return new Client(service, this.settings, this.pace);
  }

  async ask(service: Service, path: string): Promise<Reply> {
    // A host's API may refuse a page that may read its files.
    const part = `${service} ${path.split('/')[1]}`;
    const failure = this.down.get(part);
    if (failure) throw failure;
    try {
      return await this.client(service).ask(path);
    } catch (error) {
      if (error instanceof Unavailable && error.lasting) this.down.set(part, error);
      throw error;
    }
  }

  /** Nothing where the service says that it has nothing. */
  async askJson<T>(service: Service, path: string): Promise<T | undefined> {
    const { status, text } = await this.ask(service, path);
    return status === 200 && text.trim() ? this.parseJson<T>(service, text) : undefined;
  }

  parseJson<T>(service: Service, text: string): T {
    const parsed = tryParseJson<T>(text);
    if (parsed !== undefined) return parsed;
    throw this.client(service).unreadable();
  }

  private async recall(key: string): Promise<Kept | undefined> {
    try {
      const bytes = await this.byteStore.get(toCacheKey(key));
      const kept = bytes && (JSON.parse(strFromU8(inflateSync(bytes))) as Kept);
      return kept?.version === 1 && kept.key === key ? kept : undefined;
    } catch {
      // A damaged copy is as good as none: the entry is fetched again.
      return undefined;
    }
  }

  async isFresh(key: string): Promise<boolean> {
    return Date.now() - ((await this.recall(key))?.fetched ?? 0) < FRESH_MS;
  }

  private async fetchOrRecall(
    key: string,
    fetch: () => Promise<Fetched>,
    freshMs: number,
  ): Promise<Fetched> {
    const kept = await this.recall(key);
    if (kept && Date.now() - kept.fetched < freshMs) return kept;
    try {
      const fetched = await fetch();
      const record: Kept = { version: 1, key, fetched: Date.now(), ...fetched };
      await this.byteStore
        .put(toCacheKey(key), deflateSync(strToU8(JSON.stringify(record)), { level: 1 }))
        .catch((error: Error) =>
          this.warn(`Entries were not kept for offline use. ${error.message}`),
        );
      return fetched;
    } catch (error) {
      if (!kept || !(error instanceof Unavailable)) throw error;
      const day = new Date(kept.fetched).toISOString().slice(0, 10);
      this.warn(`${error.message} The copy that was fetched on ${day} was used.`);
      return kept;
    }
  }

  /** A fresh copy from the cache, else the service's, else an old copy. */
  cached(key: string, fetch: () => Promise<Fetched>, freshMs = FRESH_MS): Promise<string> {
    const text =
      this.underWay.get(key) ??
      this.fetchOrRecall(key, fetch, freshMs).then(({ text, notes }) => {
        notes?.forEach(this.warn);
        return text;
      });
    this.underWay.set(key, text);
    return text;
  }
}
