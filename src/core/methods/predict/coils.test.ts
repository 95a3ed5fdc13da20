import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { encode } from '../../model/residues';
import { findCoils, type CoilSettings } from './coils';

const cases = readFileSync(new URL('./fixtures/ncoils.tsv', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => line.split('\t'));

it.each(cases)('agrees with ncoils %s', (flags, residues, heptad, probabilities) => {
  const window = Number(flags.split(' ')[1]) as CoilSettings['window'];
  const found = findCoils(encode(residues), { window, weighted: flags.endsWith('-w') });
  expect(found.heptad).toBe(heptad.replaceAll('x', '-'));
  probabilities
    .split(' ')
    .forEach((wanted, i) => expect(found.probabilities[i]).toBeCloseTo(Number(wanted), 2));
});
