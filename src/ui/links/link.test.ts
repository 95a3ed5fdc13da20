import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeLink, encodeLink, LONGEST_LINK, MOST_LINK_BYTES } from './link';

const packed = (text: string) => `z=${deflateSync(text).toString('base64url')}`;

it('any macro and input come back from their link, packed or not', async () => {
  const text = fc.string({ unit: 'grapheme', size: 'large' });
  const property = fc.asyncProperty(text, text, async (macro, input) => {
    expect(await decodeLink(await encodeLink({ macro, input }))).toEqual({ macro, input });
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

it.each([
  ['that is too long', `input=${'A'.repeat(LONGEST_LINK)}`, /may hold 1,000,000 characters/],
  ['that inflates too far', packed(`input=${'A'.repeat(10 * MOST_LINK_BYTES)}`), /may hold 2 MB/],
  ['with an endless macro', packed(`macro=${'seg|'.repeat(9000)}`), /macro may have 20,000/],
  ['of a later version', 'v=2&macro=seg', /newer Patina/],
  ['that is not base64', 'z=%%%', /damaged/],
])('refuses a link %s', async (_, fragment, message) => {
  await expect(decodeLink(fragment)).rejects.toThrow(message);
});

it('makes no link that would be refused', async () => {
  await expect(encodeLink({ input: 'A'.repeat(MOST_LINK_BYTES) })).rejects.toThrow(/2 MB/);
});
