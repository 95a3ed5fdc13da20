import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { protein, starterPath } from '../../../../test/structures';
import { atomIndex, extractTrace } from '../../model/structure';
import { readInput } from '../read';
import { writeAs } from '../write';
import { placeResidues } from './placement';

/** An atom in its columns. Residues whose `x` differ by 3.8 are bonded. */
function atom(residue, number, x, more = {}) {
  const { name = ' CA ', chain = 'A', alt = ' ', code = ' ', occupancy = 1, het, tail = '' } = more;
  const xyz = [x, 0, 0].map((value) => value.toFixed(3).padStart(8)).join('');
  const where = `${alt}${residue.padEnd(4)}${chain}${String(number).padStart(4)}${code}`;
  return `${het ? 'HETATM' : 'ATOM  '}    1 ${name}${where}   ${xyz}${occupancy.toFixed(2).padStart(6)} 10.00${tail}`;
}

function read(lines, source?) {
  const { parts, warnings } = readInput([lines].flat(2).join('\n'), source);
  const { structures } = parts[0];
  return { structures, ...structures[0], warnings: warnings.join('\n') };
}

const listPositions = ({ chain }) => chain.models[0].residues.map(({ position }) => position);
const readText = (code) => String(gunzipSync(readFileSync(starterPath(code))));
const faultAt = (line) => expect.objectContaining({ name: 'InputError', place: { line } });

describe('observed residues lie in SEQRES', () => {
  const SEQRES = 'SEQRES   1 A    7  GLY SER GLY SER GLY SER TRP';
  it.each([
    [
      'by their numbers',
      [
        [1, 0],
        [2, 3.8],
        [5, 20],
        [6, 23.8],
      ],
      [0, 1, 4, 5],
    ],
    [
      'by their bonds, where the numbers jump',
      [
        [3, 0],
        [4, 3.8],
        [90, 7.6],
        [91, 11.4],
      ],
      [2, 3, 4, 5],
    ],
    [
      'apart, where a break hides in the numbers',
      [
        [1, 0],
        [2, 3.8],
        [3, 20],
        [4, 23.8],
        [5, 27.6],
      ],
      [0, 1, 4, 5, 6],
    ],
  ])('%s', (_, places, expected) => {
    const names = ['GLY', 'SER', 'GLY', 'SER', 'TRP'];
    const { proteins, warnings } = read([
      SEQRES,
      places.map(([number, x], i) => atom(names[i], number, x)),
    ]);
    expect([proteins[0].residues, listPositions(proteins[0]), warnings]).toEqual([
      'GSGSGSW',
      expected,
      '',
    ]);
  });

  it('by the list of missing residues, where the sequence repeats', () => {
    const missing = ['GLY A    -9', 'SER A    -8', 'GLY A    -5', 'SER A    -4', 'TRP A    -3'];
    const lines = [
      missing.map((each) => `REMARK 465     ${each}`),
      SEQRES,
      atom('GLY', -7, 0),
      atom('SER', -6, 3.8),
    ];
    expect(listPositions(read(lines).proteins[0])).toEqual([2, 3]);
  });

  it('exactly, for any stretches of a sequence that is numbered in order', () => {
    const residues = fc.array(fc.tuple(fc.constantFrom(...'AG'), fc.boolean()), {
      minLength: 1,
      maxLength: 30,
    });
    fc.assert(
      fc.property(residues, (all) => {
        const kept = [...all.keys()].filter((i) => all[i][1]);
        const observed = kept.map((at) => ({
          letters: all[at][0],
          number: at + 1,
          linked: !!all[at - 1]?.[1],
          expected: at,
        }));
        expect(placeResidues(observed, all.map(([letter]) => letter).join(''))).toEqual(kept);
      }),
      { seed: 7 },
    );
  });

  it('or the atoms are followed, with a warning', () => {
    const atoms = (...names) => names.map((name, i) => atom(name, i + 1, 3.8 * i));
    const mutant = read([SEQRES, atoms('GLY', 'SER', 'LYS', 'SER')]);
    expect([mutant.proteins[0].residues, mutant.warnings]).toEqual([
      'GSKSGSW',
      expect.stringContaining('LYS 3'),
    ]);
    const other = read([SEQRES, atoms('LYS', 'LYS', 'LYS')]);
    expect([other.proteins[0].residues, other.warnings]).toEqual([
      'KKK',
      expect.stringContaining('do not fit'),
    ]);
    const cut = read([SEQRES.replace(' 7 ', '70 '), atoms('GLY')]);
    expect([cut.proteins[0].residues, cut.warnings]).toEqual([
      'G',
      expect.stringContaining('states 70'),
    ]);
  });
});

describe('a PDB file', () => {
  it('has its modified residues in the chain, and free amino acids beside it', () => {
    const { proteins } = read([
      atom('GLY', 1, 0),
      atom('MSE', 1, 3.8, { code: 'A', het: true }),
      atom('ALA', 3, 11.4),
      'TER',
      atom('TRP', 301, 50, { het: true }),
      atom('SEP', 2, 7.6, { het: true }),
      atom('HOH', 401, 60, { het: true, name: ' O  ' }),
    ]);
    const { residues } = proteins[0].chain.models[0];
    expect(proteins[0].residues).toBe('GMSA');
    expect(
      residues.map(({ number, insertion, type }) => `${number}${insertion} ${type}`).join(),
    ).toBe('1 amino,1A amino,2 amino,3 amino,301 ligand,401 water');
  });

  it('gives the location with the highest occupancy, and keeps the other', () => {
    const [{ chain }] = read([
      atom('SER', 1, 0),
      atom('SER', 1, 1, { name: ' OG ', alt: 'A', occupancy: 0.3 }),
      atom('SER', 1, 2, { name: ' OG ', alt: 'B', occupancy: 0.7 }),
    ]).proteins;
    const [{ atoms, alternates }] = chain.models;
    expect([atoms.names, atoms.altLocs, atoms.xyz[3]]).toEqual([['CA', 'OG'], ['', 'B'], 2]);
    expect([alternates.atoms.altLocs, alternates.atoms.xyz[0]]).toEqual([['A'], 1]);
  });

  it('gives the residue type of SEQRES where two share a position', () => {
    const [{ residues, atoms, alternates }] = protein('1ejgA').chain.models;
    expect([residues[21].name, atomIndex(atoms, residues[21], 'OG')]).toEqual(['PRO', -1]);
    expect(
      alternates.residues.filter(({ number }) => number === 22).map(({ name }) => name),
    ).toContain('SER');
  });

  it('need not state elements', () => {
    const names = [
      ['ALA', ' CA '],
      ['ALA', 'HG21'],
      ['ALA', '1HB '],
      ['MSE', 'SE  '],
      [' CA', 'CA  '],
      ['HEM', ' NA '],
      ['HEM', 'FE  '],
    ];
    const lines = names.map(([residue, name], i) =>
      atom(residue, i < 3 ? 1 : i, 0, { name, het: i > 3, tail: '      1ABC 123' }),
    );
    expect(read(lines).proteins[0].chain.models[0].atoms.elements.join()).toBe('C,H,H,SE,CA,N,FE');
  });

  it('reads the same with its spaces collapsed', () => {
    const [whole, collapsed] = [readText('1ejg'), readText('1ejg').replace(/ +/g, ' ')].map(
      (text) => read(text),
    );
    expect(collapsed.proteins).toEqual(whole.proteins);
  });

  it.each([
    ['dir/my model.pdb.gz', 'my_modelA'],
    ['pdb1rei.ent', '1reiA'],
    ['1REI_A.pdb', '1reiA'],
    ['standard input', 'chainA'],
  ])('without a code, called %s, gives %s', (source, id) => {
    expect(read(atom('GLY', 1, 0), source).proteins[0].id).toBe(id);
  });

  it('may give two chains one id', () => {
    const { proteins, warnings } = read([
      atom('GLY', 1, 0),
      'TER',
      atom('ALA', 5, 20),
      'TER',
      atom('TRP', 1, 40),
    ]);
    expect(proteins.map(({ id, residues }) => `${id} ${residues}`)).toEqual([
      'chainA GA',
      'chainA-2 W',
    ]);
    expect(warnings).toMatch(/1 break[^]*share an id/);
  });

  it('has models of one molecule, or else several structures', () => {
    const models = (...all) => read(all.map((lines) => ['MODEL', ...lines, 'ENDMDL']));
    const [first, second] = [atom('GLY', 1, 0), atom('ALA', 2, 3.8)];
    const [ensemble] = models([second], [first, second]).proteins;
    expect([
      ensemble.residues,
      extractTrace(ensemble, 'CA')[0],
      extractTrace(ensemble, 'CA', 1)[0],
    ]).toEqual(['GA', NaN, 0]);
    const { structures } = models([first], [atom('TRP', 1, 0)]);
    expect(structures.map(({ proteins }) => proteins[0].residues)).toEqual(['G', 'W']);
  });

  it('says which chains have no atoms', () => {
    expect(read(['SEQRES   1 B    1  TRP', atom('GLY', 1, 0)]).warnings).toContain(
      'Left out chainB',
    );
  });
});

describe('an mmCIF file', () => {
  const CIF = `data_model
_struct.title 'It's "whole"' # a comment
loop_
_pdbx_struct_oper_list.id
${[1, 2, 3].map((i) => `${[1, 2, 3].map((j) => `_pdbx_struct_oper_list.matrix[${i}][${j}]`).join(' ')} _pdbx_struct_oper_list.vector[${i}]`).join('\n')}
1 1 0 0 0  0 1 0 0 0 0 1 0
2 0 -1 0 0 1 0 0 0 0 0 1 0
P 1 0 0 5  0 1 0 0 0 0 1 0
_pdbx_struct_assembly_gen.assembly_id 1
_pdbx_struct_assembly_gen.oper_expression (1-2)(P)
_pdbx_struct_assembly_gen.asym_id_list
;Long
;
loop_
_atom_site.label_atom_id _atom_site.label_comp_id _atom_site.label_asym_id _atom_site.label_seq_id
_atom_site.Cartn_x _atom_site.Cartn_y _atom_site.Cartn_z
CA GLY Long 1 0 0 0
CA ALA Long 2
3.8 0 1e-1
"C1'" A1AAA Long . 9 9 9
`;

  it('needs few columns, and multiplies its operations out', () => {
    const { entry, proteins } = read(CIF, 'fold.cif');
    expect([entry.title, proteins[0].id, proteins[0].residues]).toEqual([
      `It's "whole"`,
      'foldLong',
      'GA',
    ]);
    expect(proteins[0].chain.models[0].atoms.names).toEqual(['CA', 'CA', "C1'"]);
    // Shifted along x, and then turned onto y.
    expect(entry.assemblies[0].parts[0].motions[1]).toEqual([0, -1, 0, 0, 1, 0, 0, 5, 0, 0, 1, 0]);
  });

  it.each([
    ['a cut row', CIF.slice(0, -5), 22],
    ['a lost value', CIF.replace('1 0 0 0\nCA ALA', '1 0 0\nCA ALA'), 19],
    ['an open quote', CIF.replace(`"' #`, '" #'), 2],
    ['an open text', CIF.replace('Long\n;', 'Long\n'), 14],
  ])('with %s names the line', (_, text, line) => {
    expect(() => readInput(text)).toThrow(faultAt(line));
  });
});

describe('a damaged file', () => {
  const lines = readText('1ubi').split('\n');
  const at = lines.findIndex((line) => line.startsWith('ATOM')) + 5;

  it.each([20, 44, 52])('whose last line stops at column %i names the line', (column) => {
    expect(() => read([lines.slice(0, at), lines[at].slice(0, column)])).toThrow(faultAt(at + 1));
  });

  it.each(['pdb', 'cif', 'json'])(
    'of %s is refused as input, or reads as something that can be written',
    (format) => {
      const small = readInput([lines.slice(0, at + 30), lines.slice(-4)].flat(2).join('\n'))
        .parts[0];
      const { text } = writeAs(format, small, () => {});
      const edit = fc.tuple(
        fc.nat(text.length),
        fc.nat(12),
        fc.constantFrom('', ' ', '\n', '9', '-', 'A', '.', "'"),
      );
      fc.assert(
        fc.property(edit, ([from, length, put]) => {
          try {
            for (const part of readInput(text.slice(0, from) + put + text.slice(from + length))
              .parts) {
              if (part.kind === 'structures') readInput(writeAs('json', part, () => {}).text);
            }
          } catch (error) {
            expect(error.name).toBe('InputError');
          }
        }),
        { seed: 3, numRuns: 80 },
      );
    },
  );
});
