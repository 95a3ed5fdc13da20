import { consult, transact } from './database';

export interface Attachment {
  /** Tells a file from the others: a `File` loses its identity on the way to a worker. */
  id: string;
  file: File;
}

/** Makes these the files that outlast a reload, in place of those before. */
export function keepAttachments(attachments: readonly Attachment[]): Promise<void> {
  return transact(async (transaction) => {
    const store = transaction.objectStore('attachments');
    const kept = new Set(await store.getAllKeys());
    const added = attachments.filter(({ id }) => !kept.delete(id));
    await Promise.all([
      ...[...kept].map((id) => store.delete(id)),
      ...added.map(({ id, file }) => store.put(file, id)),
    ]);
  });
}

/** The files with these ids, where they are still kept. */
export function findAttachments(ids: readonly string[]): Promise<(File | undefined)[]> {
  return consult((transaction) =>
    Promise.all(ids.map((id) => transaction.objectStore('attachments').get(id))),
  );
}
