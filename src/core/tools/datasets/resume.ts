/**
 * Keeps each file's outcome in the step's store. An outcome lies under the fingerprint of all that
 * it was made from, and is put there after its arrays, which lie under their own fingerprints. So
 * nothing is reused that had other options or another file, or that is not whole.
 */
import { readBytes } from '../../formats/files';
import type { RunContext } from '../../model/context';
import type { HeldFile } from '../../model/files';
import { VERSION } from '../../model/version';
import { converter, type Conversion, type EntryRecord } from './convert';
import { fingerprint } from './fingerprint';
import type { FileJob, Survey, SurveyPlan } from './survey';
import { ARRAYS_VERSION } from './unitArrays';

/** Arrays are known by their key. */
export type KeptEntry = EntryRecord<string>;

export class Resumable implements SurveyPlan<Conversion, EntryRecord<Uint8Array>, KeptEntry> {
  readonly examiner = converter;
  /** The pieces of the store that this run stands on. */
  readonly pieces = new Map<string, HeldFile>();
  /** How many files an earlier run had done. */
  recalled = 0;
  private readonly settings: string;

  constructor(
    readonly shared: Conversion,
    private readonly afresh: boolean,
    private readonly context: RunContext,
  ) {
    const spelt = (_: string, value: unknown): unknown =>
      value instanceof Map ? [...value] : value;
    this.settings = fingerprint(JSON.stringify([VERSION, ARRAYS_VERSION, shared], spelt));
  }

  /** The file's name counts, since it names the entry. Its folder does not. */
  private makeKey({ path, bytes }: FileJob): string {
    const name = path.slice(path.lastIndexOf('/') + 1);
    return `entry-${fingerprint([this.settings, name, fingerprint(bytes)].join('\n'))}`;
  }

  private async read(key: string): Promise<Uint8Array | undefined> {
    const piece = await this.context.store?.get(key);
    if (piece) this.pieces.set(key, piece);
    return piece && readBytes(piece, this.context.readDisk).catch(() => undefined);
  }

  private async write(key: string, bytes: Uint8Array): Promise<void> {
    const { store } = this.context;
    if (store) this.pieces.set(key, await store.put(key, bytes));
  }

  async recall(job: FileJob): Promise<Survey<KeptEntry> | undefined> {
    if (this.afresh || !this.context.store) return undefined;
    const [check, text = ''] = new TextDecoder()
      .decode(await this.read(this.makeKey(job)))
      .split('\n');
    if (check !== fingerprint(text)) return undefined;
    const survey = JSON.parse(text) as Survey<KeptEntry>;
    for (const { arrays } of survey.findings.flatMap(({ units }) => units)) {
      const bytes = arrays && (await this.read(arrays));
      if (!bytes || arrays !== `arrays-${fingerprint(bytes)}`) return undefined;
    }
    this.recalled++;
    return { ...survey, path: job.path };
  }

  async keep(survey: Survey<EntryRecord<Uint8Array>>, job?: FileJob): Promise<Survey<KeptEntry>> {
    const keys = new Map<unknown, string>();
    for (const { arrays } of survey.findings.flatMap(({ units }) => units)) {
      if (!arrays) continue;
      const key = `arrays-${fingerprint(arrays)}`;
      keys.set(arrays, key);
      await this.write(key, arrays);
    }
    const text = JSON.stringify(survey, (_, value: unknown) => keys.get(value) ?? value);
    const checked = new TextEncoder().encode(`${fingerprint(text)}\n${text}`);
    if (job && survey.findings.length) await this.write(this.makeKey(job), checked);
    return JSON.parse(text) as Survey<KeptEntry>;
  }
}
