import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { editAtoms } from '../../../../test/editedStructures';
import { parseSvg } from '../../../../test/figures';
import { run } from '../../../../test/run';
import { hasShared, sharedPath } from '../../../../test/shared';
import { protein, readStructure, structures } from '../../../../test/structures';
import { parseRows } from '../../../../training/labelled';
import { buildDrawing } from '../../figures/registry';
import { sequencesData } from '../../model/data';
import { sliceSequence } from '../../model/sequence';
import { structuresData, extractTrace } from '../../model/structure';
import peers from './fixtures/peers.json';
import { listRecords } from './subjects';

const getTrack = ({ value }, name, index = 0) => listRecords(value)[index].tracks[name];
const runForRows = async (macro, input) => parseRows((await run(macro, input)).text);
const sum = (rows, column) => rows.reduce((total, row) => total + Number(row[column]), 0);

const WITH_GAP = editAtoms('1ubi', (line, { number }) => (number < 27 || number > 29) && line);
const TRACE = editAtoms('1ubi', (line, { name }) => name === 'CA' && line);

describe('dssp', () => {
  it.each(['1ubi', '2hhb'])('gives the letters of mkdssp for %s', async (code) => {
    const { value } = await run('dssp -ppii', structures(code));
    const letters = listRecords(value).map(({ tracks }) => tracks['dssp.ss8']);
    expect(letters.join('')).toBe(peers.dssp[code]);
  });

  it('has eight states and three, and names what ran under a borrowed name', async () => {
    const output = await run('stride', structures('1ubi'));
    expect(getTrack(output, 'dssp.ss8')).toBe(peers.dssp['1ubi'].replaceAll('P', '-'));
    expect(getTrack(output, 'dssp.ss').slice(20, 42)).toBe('CEHHHHHHHHHHHHCCCHHHEE');
    expect(output.provenance.method).toContain('DSSP');
  });

  it('leaves residues without coordinates blank, and ends the helix at them', async () => {
    const { text, steps } = await run('dssp | table', WITH_GAP);
    expect(getTrack(steps[0], 'dssp.ss').slice(25, 30)).toBe('C   C');
    expect(text).toContain('1ubiA\t28\tA\t\t\n');
    expect(steps[0].notes).toEqual([expect.stringContaining('3 of 1ubiA')]);
  });

  it('assigns a segment within its chain, where its strand has partners', async () => {
    const output = await run('dssp', sequencesData([sliceSequence(protein('1ubiA'), 63, 73)]));
    expect(getTrack(output, 'dssp.ss8')).toBe(peers.dssp['1ubi'].slice(63, 73));
  });

  it('keeps an alignment, and tells of rows without a structure', async () => {
    const { residues } = protein('2hhbB');
    const input = sequencesData([{ id: 'bare', description: '', residues }, protein('2hhbA')]);
    const output = await run('align | dssp', input);
    expect(output.value.kind).toBe('alignment');
    expect(getTrack(output, 'dssp.ss8', 1)).toBe(peers.dssp['2hhb'].slice(0, 141));
    expect(output.warnings).toEqual([expect.stringContaining('bare')]);
  });

  it('refuses a trace of CA atoms, and a model that is not there', async () => {
    await expect(run('dssp', TRACE)).rejects.toThrow('needs the atoms N, CA, C and O');
    await expect(run('dssp -model 4', structures('1lcd'))).rejects.toThrow('has 3 models');
  });
});

describe('pdbgeo', () => {
  it('gives the torsions of Biopython and the areas of FreeSASA', async () => {
    const output = await run('pdbgeo -chi 4', structures('1ubi'));
    const near = (values) => values.map((it) => (it === null ? NaN : expect.closeTo(it, 0.8)));
    for (const [name, angles] of Object.entries(peers.torsions)) {
      expect(getTrack(output, `pdbgeo.${name}`)).toEqual(near(angles));
    }
    expect(getTrack(output, 'pdbgeo.area')).toEqual(near(peers.residueAreas));
    expect(getTrack(output, 'pdbgeo.rsa').slice(-3)).toEqual([0.775, 0.698, 1]);
  });

  it('measures DNA too, in the model that is asked for', async () => {
    const [first, second] = await Promise.all(
      [1, 2].map((model) => runForRows(`pdbgeo -out areas -model ${model}`, structures('1lcd'))),
    );
    expect(first.map(({ type }) => type)).toEqual(['protein', 'nucleic acid', 'nucleic acid']);
    expect(sum(first, 'total') / peers.areaWithDna).toBeCloseTo(1, 3);
    expect(sum(second, 'total')).not.toBeCloseTo(sum(first, 'total'), 0);
  });

  it('finds the three disulfides of crambin', async () => {
    const output = await run('pdbgeo', structures('1ejg'));
    const { rows } = output.sides.find(({ name }) => name === 'Disulfides.tsv').value;
    expect(rows.map((row) => `${row[2]}-${row[5]}`)).toEqual(['3-40', '4-32', '16-26']);
    expect(getTrack(output, 'pdbgeo.disulfide').replaceAll('-', '')).toBe('abccba');
  });

  it('measures no torsion across a gap', async () => {
    const output = await run('pdbgeo', WITH_GAP);
    const missing = (name) => getTrack(output, name).flatMap((it, i) => (isNaN(it) ? i + 1 : []));
    expect(missing('pdbgeo.phi')).toEqual([1, 27, 28, 29, 30]);
    expect(missing('pdbgeo.psi')).toEqual([26, 27, 28, 29, 76]);
    expect(missing('pdbgeo.rsa')).toEqual([27, 28, 29]);
  });

  it('lists and plots the outliers of a mirror image, where its original has none', async () => {
    const mirrored = editAtoms(
      '1ubi',
      (line) => line.slice(0, 30) + (-line.slice(30, 38)).toFixed(3).padStart(8) + line.slice(38),
    );
    expect(await runForRows('pdbgeo -out outliers', structures('1ubi'))).toEqual([]);
    const { text, sides, value, presentation } = await run('pdbgeo -out ramachandran', mirrored);
    const { rows } = sides.find(({ name }) => name === 'Outliers.tsv').value;
    expect(rows.map((row) => row[2])).toContain('PRO');
    expect(rows.map((row) => row[2])).not.toContain('GLY');
    expect(parseSvg(text).texts).toContain('PRO 19');
    const drawing = await buildDrawing('ramachandran', value, presentation.settings);
    const [, , , , , phi, psi] = rows.find((row) => row[3] === 19);
    expect(drawing.describe(208 + phi / 1.2, 554 - psi / 1.2)).toMatch(/^PRO 19 .* outlier$/);
  });

  it('refuses atoms that lie in a heap', async () => {
    const heap = editAtoms(
      '1ubi',
      (line) => line.slice(0, 30) + '   0.000'.repeat(3) + line.slice(54),
    );
    await expect(run('pdbgeo', heap)).rejects.toThrow('impossible in a real molecule');
  });
});

describe('contacts', () => {
  it('finds the pairs of brute force, in a trace too', async () => {
    const ca = extractTrace(protein('1ubiA'), 'CA');
    const wanted = [];
    for (let i = 0; i < 76; i++) {
      for (let j = i + 5; j < 76; j++) {
        const apart = Math.hypot(...[0, 1, 2].map((axis) => ca[3 * i + axis] - ca[3 * j + axis]));
        if (apart <= 7) wanted.push([i + 1, j + 1, apart.toFixed(2)].map(Number));
      }
    }
    const rows = await runForRows('contacts -atoms ca -cutoff 7 -separation 5', TRACE);
    expect(rows.map((it) => [it.position1, it.position2, it.distance].map(Number))).toEqual(wanted);
    expect((await run('contacts', TRACE)).warnings).toEqual([expect.stringContaining('-atoms ca')]);
  });

  it('measures the interfaces of haemoglobin as FreeSASA does, and finds the haem’s histidine', async () => {
    const output = await run('contacts -ligands', structures('2hhb'));
    const side = (name) => output.sides.find((it) => it.name === name).value;
    const [first] = side('Interfaces.tsv').rows;
    expect(first.slice(0, 2)).toEqual(['2hhbA', '2hhbB']);
    expect(first.at(-1)).toBeCloseTo(peers.buried, 0);
    const lining = side('InterfaceResidues.tsv').rows.map((row) => row.slice(0, 5).join(' '));
    expect(lining).toContainEqual(expect.stringMatching(/^2hhbA 87 HIS 87 2hhbA:HEM\d+$/));
    expect(getTrack(output, 'contacts.interface')[86]).toBe('X');
    expect(parseSvg(side('ContactMap.svg').text).texts).toContain('contact between chains');
  });

  it('draws a map that tells gaps from empty rows, and names what is pointed at', async () => {
    const { text, value, presentation } = await run('contacts -out map', WITH_GAP);
    expect(parseSvg(text).texts).toContain('no coordinates');
    const drawing = await buildDrawing('contacts', value, presentation.settings);
    const at = (position) => ((position - 0.5) * 600) / 76;
    expect(drawing.describe(62 + at(67), 14 + at(4))).toMatch(/^1ubiA PHE 4 .* LEU 67 /);
    expect(drawing.describe(62 + at(76), 14 + at(1))).toBeUndefined();
  });
});

describe.skipIf(!hasShared)('on the reference entries', () => {
  const path = (name) => sharedPath('data/structures/entries', name);
  const entry = (name) => structuresData([readStructure(path(name))]);

  it.each(['1a8o', '5zng'])('%s gives the same from PDB and mmCIF', async (code) => {
    const macro = 'dssp, pdbgeo, contacts, eval23d, verify3d, evdtree | table';
    const [pdb, cif] = await Promise.all(
      ['pdb', 'cif'].map((form) => run(macro, entry(`${code}.${form}.gz`))),
    );
    expect(pdb.text).toContain('envtree.score');
    expect(cif.text).toBe(pdb.text);
  });

  it('assigns sheets between chains, bulges and residues beside gaps as mkdssp does', async () => {
    const wanted = parseRows(readFileSync(path('dssp.tsv'), 'utf8'));
    for (const file of ['1igy.pdb.gz', '1f2n.pdb.gz', '1a4w.pdb.gz']) {
      const { value } = await run('dssp', entry(file));
      const found = listRecords(value).map((it) => [
        it.chain.id,
        it.tracks['dssp.ss8'].replaceAll(' ', ''),
      ]);
      const rows = wanted.filter((row) => row.file === file).map((row) => [row.chain, row.dssp8]);
      expect(Object.fromEntries(found)).toEqual(Object.fromEntries(rows));
    }
  });
});
