import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasShared, sharedPath } from '../../../../test/shared';
import { readStructure } from '../../../../test/structures';
import { listChains } from '../../model/structure';

const path = (name: string) => sharedPath('data/structures', name);
const expected = hasShared ? JSON.parse(readFileSync(path('entries/expected.json'), 'utf8')) : {};
const codes = [...new Set(Object.keys(expected).map((file) => file.replace(/\.\w+\.gz$/, '')))];

/** The polymers whole. The two forms of an entry need not list its water in one order. */
const fingerprint = (structure) =>
  listChains(structure).map(({ id, sequence, organism, models }) => {
    const hash = createHash('md5');
    for (const { residues, atoms } of models) {
      const polymer = residues.filter(({ type }) => type === 'amino' || type === 'nucleotide');
      const end = polymer.at(-1)?.to ?? 0;
      hash.update(
        JSON.stringify([polymer, atoms.names.slice(0, end), atoms.elements.slice(0, end)]),
      );
      hash.update(atoms.xyz.subarray(0, 3 * end)).update(atoms.bFactors.subarray(0, end));
    }
    return [id, sequence, organism, models[0].atoms.names.length, hash.digest('hex')];
  });

describe.skipIf(!hasShared)('the reference structures', () => {
  it('are all there', () => expect(Object.keys(expected)).toHaveLength(42));

  it.each(codes)('%s is as Biopython reads it, and the same from either format', (code) => {
    const forms = Object.keys(expected)
      .filter((file) => file.startsWith(code))
      .map((file) => {
        const structure = readStructure(path(`entries/${file}`));
        const { entry, proteins } = structure;
        const chains = proteins.map(({ residues, chain }) => {
          const observed = chain.models[0].residues.filter(({ type }) => type === 'amino').length;
          return [chain.id || ' ', { seqres: residues.length, observed }];
        });
        expect({
          method: entry.method,
          resolution: entry.resolution,
          r_work: entry.rWork,
          r_free: entry.rFree,
          models: proteins[0].chain.models.length,
          chains: Object.fromEntries(chains),
        }).toEqual(
          Object.fromEntries(Object.entries(expected[file]).filter(([, value]) => value !== null)),
        );
        return [proteins.map(({ id }) => id), fingerprint(structure)];
      });
    expect(forms.at(-1)).toEqual(forms[0]);
  });

  it('include files that are not whole entries', () => {
    const ids = readdirSync(path('entries/partial')).map(
      (file) => readStructure(path(`entries/partial/${file}`)).proteins[0].id,
    );
    expect(ids).toEqual(['1hh0ABCD', '4cpa_enzymeA', '4cpa_inhibitorB', '6ydwBj']);
    const { entry } = readStructure(path('antibodies/2p45.pdb.gz'));
    expect([entry.code, entry.remarks[5][3]]).toEqual([
      '2p45',
      'SINGLE HCHAIN=B AGCHAIN=A AGTYPE=PROTEIN',
    ]);
  });
});
