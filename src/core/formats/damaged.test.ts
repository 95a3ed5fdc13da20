import { gzipSync, strToU8, zipSync } from 'fflate';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { expectMutantsHandled } from '../../../test/mutants';
import { SAMPLES as TEXTS, STOCKHOLM } from '../../../test/samples';
import { InputError } from '../model/errors';
import { readInput } from './read';
import { FORMATS } from './registry';
import { SCHEMAS } from './schemas';

const SAMPLES = Object.entries({
  ...Object.fromEntries(Object.entries(TEXTS).map(([name, text]) => [name, strToU8(text)])),
  gzip: gzipSync(strToU8(STOCKHOLM)),
  zip: zipSync({ 'a.sto': strToU8(STOCKHOLM) }),
});

it('there is a sample for every reader', () => {
  const read = Object.values(TEXTS).flatMap((text) => readInput(text).formats);
  const unread = FORMATS.filter(({ reader, title }) => reader && !read.includes(title));
  expect(unread.map(({ name }) => name)).toEqual([]);
});

/** Data that keeps the model's rules, or an error for the user. */
function expectNoCrash(input: Uint8Array | string) {
  let parts = [];
  try {
    ({ parts } = readInput(input));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.hint).not.toBe('');
  }
  for (const part of parts) v.parse(SCHEMAS[part.kind], part);
}

describe('damaged input gives a result or a clear error', () => {
  it.each(SAMPLES)('%s, mutated', (_, sample) => expectMutantsHandled(sample, expectNoCrash));

  // A pattern that backtracks through repeats would never end on these.
  it.each(Object.entries(TEXTS))('%s, with a line repeated and the rest lost', (_, text) => {
    const lines = text.split(/^/m);
    for (let i = 0; i < lines.length; i += Math.ceil(lines.length / 12))
      expectNoCrash(`${lines.slice(0, i).join('')}${lines[i].repeat(60)}?`);
  });

  it.each(SAMPLES)('%s, cut short anywhere', (_, sample) => {
    const step = Math.ceil(sample.length / 150);
    for (let end = 0; end < sample.length; end += step) expectNoCrash(sample.subarray(0, end));
  });
});
