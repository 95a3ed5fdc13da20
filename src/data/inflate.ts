import { CheckedGunzip, isGzip, joinBytes, SLICE } from '../core/formats/input/gunzip';

/** The bytes as they come, inflated if they start as gzip does. */
export async function* inflated(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array();
  let gunzip: CheckedGunzip | undefined;
  for await (let bytes of stream) {
    if (head) {
      bytes = head = joinBytes([head, bytes]);
      if (head.length < 2) continue;
      if (isGzip(head)) gunzip = new CheckedGunzip();
      head = undefined;
    }
    for (let from = 0; from < bytes.length; from += SLICE) {
      const slice = bytes.subarray(from, from + SLICE);
      yield* gunzip ? gunzip.push(slice, false) : [slice];
    }
  }
  if (head) yield head;
  if (gunzip) yield* gunzip.push(new Uint8Array(), true);
}
