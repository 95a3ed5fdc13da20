import { LONGEST_MACRO } from '../../core/macro/syntax';
import { fromBase64, toBase64 } from '../../core/model/base64';
import { InputError } from '../../core/model/errors';
import { count } from '../../core/model/words';

/** What a link holds after its `#`: `macro=…&input=…`, or the same deflated, as `z=…`. */
export interface Link {
  macro?: string;
  input?: string;
}

/** A shorter link stays readable, and can be edited by hand. */
const LONGEST_PLAIN = 1_500;

/** Of what follows the `#`. Firefox opens no longer address. */
export const LONGEST_LINK = 1_000_000;

/** Of a packed link, once it is inflated. */
export const MOST_LINK_BYTES = 2_000_000;

/** A link without `v=` has version 1. */
const VERSION = 1;

function tooLarge(limit: string): InputError {
  return new InputError(
    `A link may hold ${limit}, and this one holds more.`,
    'Send the input as a file, with a link that has only the macro.',
  );
}

function checkLength(fragment: string): string {
  if (fragment.length > LONGEST_LINK) throw tooLarge(count(LONGEST_LINK, 'character'));
  return fragment;
}

const tooMuchInflated = (): InputError =>
  tooLarge(`${MOST_LINK_BYTES / 1e6} MB once it is unpacked`);

function transform(content: BlobPart, stream: CompressionStream): ReadableStream<Uint8Array> {
  return new Blob([content]).stream().pipeThrough(stream);
}

export async function encodeLink({ macro, input }: Link): Promise<string> {
  const plain = Object.entries({ macro, input })
    .flatMap(([name, text]) =>
      text === undefined ? [] : `${name}=${encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD'))}`,
    )
    .join('&');
  if (plain.length <= LONGEST_PLAIN) return plain;
  if (plain.length > MOST_LINK_BYTES) throw tooMuchInflated();
  const bytes = await new Response(
    transform(plain, new CompressionStream('deflate')),
  ).arrayBuffer();
  const base64 = toBase64(new Uint8Array(bytes));
  return checkLength(`z=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`);
}

async function inflate(packed: string): Promise<string> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_LINK_BYTES) controller.error();
      else controller.enqueue(chunk);
    },
  });
  try {
    const bytes = fromBase64(packed.replaceAll('-', '+').replaceAll('_', '/'));
    return await new Response(
      transform(bytes, new DecompressionStream('deflate')).pipeThrough(limit),
    ).text();
  } catch {
    throw size > MOST_LINK_BYTES
      ? tooMuchInflated()
      : new InputError(
          'This link is damaged or cut short.',
          'Copy the whole link, or ask for it again.',
        );
  }
}

export async function decodeLink(fragment: string): Promise<Link> {
  const outer = new URLSearchParams(checkLength(fragment));
  if (Number(outer.get('v')) > VERSION) {
    throw new InputError(
      'This link was made by a newer Patina.',
      'Go online and reload the page to get that version.',
    );
  }
  const packed = outer.get('z');
  const fields = packed === null ? outer : new URLSearchParams(await inflate(packed));
  const field = (name: string): string | undefined => fields.get(name)?.replace(/\r\n?/g, '\n');
  const macro = field('macro');
  if (macro && macro.length > LONGEST_MACRO) {
    throw new InputError(
      `A macro may have ${count(LONGEST_MACRO, 'character')}, and the one in this link has more.`,
      'Ask for a new link that has the sequences in its input, not in its macro.',
    );
  }
  return { macro, input: field('input') };
}
