import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { InputError } from '../src/core/model/errors';

const PIECES = [
  ...'\n\t >#/*-.:;,()[]\'"<&=0129aXé\0',
  '//',
  '\n\n',
  '#!PAT\n',
  '99999999999',
  '__proto__',
  'constructor',
];
const edit = fc.record({
  at: fc.nat(),
  cut: fc.oneof(fc.nat(2), fc.nat(40), fc.constant(Infinity)),
  put: fc.constantFrom('', '', '', ...PIECES),
});

/** A sample with up to four cuts and insertions, any of which may cut it short. */
const mutate = (sample: Uint8Array | string) =>
  fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const bytes = [...(typeof sample === 'string' ? strToU8(sample) : sample)];
    for (const { at, cut, put } of edits)
      bytes.splice(at % (bytes.length + 1), cut, ...strToU8(put));
    return Uint8Array.from(bytes);
  });

/** Fails unless each mutant gives a result, or an error for the user that says what to try. */
export function expectMutantsHandled(
  sample: Uint8Array | string,
  read: (bytes: Uint8Array) => unknown,
) {
  const property = fc.asyncProperty(mutate(sample), async (bytes) => {
    try {
      await read(bytes);
    } catch (error) {
      if (!(error instanceof InputError && error.hint)) throw error;
    }
  });
  return fc.assert(property, { numRuns: Number(process.env.MUTANTS ?? 100) });
}
