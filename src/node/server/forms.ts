import type { Field } from '../jobs/job';
import { InputError } from '../../core/model/errors';
import { printable } from '../../core/model/remote';
import { Refusal } from './refusal';

/** Bodies are held in memory until they are stored: at a time, as many bytes as this many of the largest. */
const LARGEST_AT_ONCE = 5;

/** Reads the fields of submissions, within a limit on each and on all that are arriving. */
export class FormReader {
  private arriving = 0;

  constructor(private readonly mostBytes: number) {}

  private checkSize(bytes: number): void {
    if (bytes <= this.mostBytes) return;
    const message = `The request is larger than this server’s limit of ${this.mostBytes / 1e6} MB.`;
    const hint = 'Send less, gzip the input, or ask the operator to raise --max-size.';
    throw new Refusal(413, message, hint);
  }

  async read(request: Request): Promise<Field[]> {
    this.checkSize(Number(request.headers.get('Content-Length') ?? 0));
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    try {
      // A body of unknown length is counted as it comes.
      const reader = request.body?.getReader();
      for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
        pieces.push(next.value);
        size += next.value.length;
        this.arriving += next.value.length;
        this.checkSize(size);
        if (this.arriving > LARGEST_AT_ONCE * this.mostBytes) {
          throw new Refusal(
            429,
            'The server is receiving too much data at once.',
            'Try again later.',
          );
        }
      }
      return await parseForm(new Blob(pieces), request.headers.get('Content-Type') ?? '');
    } finally {
      this.arriving -= size;
    }
  }
}

async function parseForm(body: Blob, type: string): Promise<Field[]> {
  const form = await new Response(body, { headers: { 'Content-Type': type } })
    .formData()
    .catch(() => {
      throw new InputError(
        'The request holds no form.',
        'Send multipart/form-data or application/x-www-form-urlencoded, as curl -F does.',
      );
    });
  const fields: Field[] = [];
  for (const [name, value] of form) {
    if (typeof value === 'string') fields.push({ name, value });
    else {
      const file = printable(value.name.replace(/.*[\\/]/, '')).slice(0, 100) || undefined;
      fields.push({ name, value: new Uint8Array(await value.arrayBuffer()), file });
    }
  }
  return fields;
}
