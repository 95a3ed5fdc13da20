import { describe, expect, it } from 'vitest';
import { protein, structure, structures } from '../../../../test/structures';
import { buildAssembly, moveChain } from '../../methods/structure/assembly';
import { sequencesData } from '../../model/data';
import { toJson } from '../../model/json';
import { sliceSequence } from '../../model/sequence';
import { listProteins, structuresData, extractTrace } from '../../model/structure';
import { readInput } from '../read';
import { writeAs, writeNatural } from '../write';

function written(format, data) {
  const warnings = [];
  const { text } = writeAs(format, data, (message) => warnings.push(message));
  return { text, warnings: warnings.join('\n'), parts: readInput(text).parts };
}

const alone = (one) => structuresData([{ entry: one.chain.entry, proteins: [one], others: [] }]);
const shift = (x) => [1, 0, 0, x, 0, 1, 0, 0, 0, 0, 1, 0];

describe.each(['pdb', 'cif', 'json'])('%s', (format) => {
  it.each(['1ejg', '1a8o', '1lcd'])('gives %s back as it was', (code) => {
    const data = structures(code);
    const { parts, warnings } = written(format, data);
    expect([
      toJson(parts[0].structures[0].proteins) === toJson(listProteins(data)),
      warnings,
    ]).toEqual([true, '']);
    expect(toJson(parts[0].structures[0].others)).toBe(toJson(data.structures[0].others));
  });

  it('gives back several structures, with their names and frames', () => {
    const { chain, ...rest } = protein('1cihA');
    const entry = { ...chain.entry, code: 'my model', frame: 'fitted on 1lcdA' };
    const moved = { ...rest, id: 'sp|P1|X', chain: { ...chain, entry } };
    const data = structuresData([...alone(moved).structures, structure('1lcd')]);
    const summary = (all) =>
      listProteins(all).map((one) => [
        one.id,
        one.description,
        { ...one.chain.entry, checksum: undefined },
        one.chain.models.length,
        extractTrace(one, 'CA'),
      ]);
    expect(summary(written(format, data).parts[0])).toEqual(summary(data));
  });

  it('gives a segment back in its place', () => {
    const segment = sliceSequence(protein('1ubiA'), 9, 14);
    const [back] = listProteins(written(format, alone(segment)).parts[0]);
    expect([back.id, back.residues, extractTrace(back, 'CB')]).toEqual([
      '1ubiA/10-14',
      'GKTIT',
      extractTrace(segment, 'CB'),
    ]);
    expect(back.chain.models[0].residues).toHaveLength(format === 'json' ? 157 : 5);
  });
});

describe('pdb', () => {
  it('writes atoms in the archive’s columns', () => {
    const { text } = written('pdb', structures('1a8o'));
    // As in the deposited file, but for the serial number.
    expect(text).toContain(
      ' SE   MSE A 151      21.718  33.262  23.918  1.00 19.31          SE  \n',
    );
    expect(text).toContain(
      '  CA  ASP A 152      21.835  36.306  28.144  1.00 20.88           C  \n',
    );
  });

  it('says what it changes, where the natural form is mmCIF', () => {
    const dimer = structuresData([
      buildAssembly(structure('1a8o'), structure('1a8o').entry.assemblies[0]),
    ]);
    const { warnings, parts } = written('pdb', dimer);
    expect(warnings).toContain('Wrote A-2 as B');
    expect(listProteins(parts[0]).map(({ id }) => id)).toEqual(['1a8oA', '1a8oA-2']);
    expect(
      [dimer, structures('1a8o')].map((data) => writeNatural(data, () => {}).extension),
    ).toEqual(['cif', 'pdb']);
  });

  it('refuses what it cannot hold', () => {
    const one = sliceSequence(protein('1ubiA'), 0, 2);
    const far = { ...one, chain: moveChain(one.chain, shift(-2000), one.chain.entry) };
    expect(() => written('pdb', alone(far))).toThrow('does not fit the 8 columns');
    const motions = Array.from({ length: 63 }, (_, i) => shift(i));
    const many = buildAssembly(alone(one).structures[0], {
      id: '1',
      parts: [{ chains: ['A'], motions }],
    });
    expect(() => written('pdb', structuresData([many]))).toThrow(
      '63 chains; a PDB file holds at most 62',
    );
    expect(listProteins(written('cif', structuresData([many])).parts[0])).toHaveLength(63);
  });

  it('writes the coordinates of the sequences that have some', () => {
    const { parts, warnings } = written(
      'pdb',
      sequencesData([protein('1ubiA'), { id: 'bare', description: '', residues: 'MKV' }]),
    );
    expect(parts.map(({ kind }) => kind)).toEqual(['structures', 'sequences']);
    expect(warnings).toContain('no coordinates for bare');
  });
});

it.each([
  ['a residue past its atoms', (chain) => (chain.models[0].residues.at(-1).to += 1)],
  ['a position past the sequence', (chain) => (chain.models[0].residues[0].position = 76)],
  ['a short column', (chain) => chain.models[0].atoms.elements.pop()],
  ['a coordinate that is no number', (chain) => (chain.models[0].atoms.xyz[0] = NaN)],
  ['no model', (chain) => (chain.models = [])],
  [
    'half a motion',
    (chain) => (chain.entry.assemblies = [{ id: '1', parts: [{ chains: [], motions: [[1]] }] }]),
  ],
])('JSON with %s is refused', (_, spoil) => {
  const one = protein('1ubiA');
  spoil(one.chain);
  expect(() => written('json', sequencesData([one]))).toThrow(/fault at data.sequences.0.chain/);
});
