import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { GLOBINS, run } from '../../../../test/run';
import { protein, structures } from '../../../../test/structures';
import { readInput } from '../../formats/read';
import { distance, pointAt } from '../../methods/structure/vector';
import { ungap, type Alignment } from '../../model/alignment';
import { sequencesData, type Matrix, type Table } from '../../model/data';
import { sliceSequence } from '../../model/sequence';
import {
  hasCoordinates,
  listProteins,
  structuresData,
  extractTrace,
  type Protein,
  type Structures,
} from '../../model/structure';

const [alpha, beta, alpha2] = ['2hhbA', '2hhbB', '2hhbC'].map(protein);
const globin = (name: string) =>
  GLOBINS.split(/^(?=>)/m).find((record) => record.startsWith(`>${name}`))!;
const gapless = (...sequences: Protein[]): Alignment => ({
  kind: 'alignment',
  sequences,
  rows: sequences.map(({ residues }) => residues),
});
const firstRow = ({ sides }: { sides: { value: unknown }[] }) => {
  const { columns, rows } = sides[0].value as Table;
  return Object.fromEntries(columns.map((column, k) => [column, rows[0][k] as number]));
};

/** A protein whose residues `from` to `to` have no coordinates. */
function withGap(whole: Protein, from: number, to: number): Protein {
  const [model] = whole.chain.models;
  const residues = model.residues.filter(({ position = -1 }) => position < from || position >= to);
  return { ...whole, chain: { ...whole.chain, models: [{ ...model, residues }] } };
}

describe('structalign', () => {
  it('gives the figures of TM-align 20190822 for the two chains of haemoglobin', async () => {
    const result = await run('ce', sequencesData([alpha, beta]));
    const pair = firstRow(result);
    expect(pair).toMatchObject({ aligned: 139, rmsd: 1.41, identity: 43.2 });
    expect(pair.tm_score1).toBeCloseTo(0.90439, 3);
    expect(pair.tm_score2).toBeCloseTo(0.87577, 3);
    expect(result.provenance.method).toMatch(/^Patina structalign/);
    expect((result.value as Alignment).sequences.every(hasCoordinates)).toBe(true);
  });

  it('leaves residues without coordinates unaligned, or on request takes them out', async () => {
    const input = sequencesData([withGap(alpha, 20, 25), withGap(alpha2, 138, 141)]);
    const result = await run('structalign', input);
    const { rows } = result.value as Alignment;
    expect([rows.map(ungap), result.warnings]).toEqual([[alpha.residues, alpha.residues], []]);
    expect([...rows[0]].filter((letter, column) => letter === rows[1][column])).toHaveLength(133);
    expect(firstRow(result)).toMatchObject({ length1: 136, length2: 138, aligned: 133 });

    const { value, warnings } = await run('structalign -residues standard', input);
    expect(
      (value as Alignment).sequences.filter(hasCoordinates).map(({ residues }) => residues.length),
    ).toEqual([136, 138]);
    expect(warnings[0]).toMatch(/row of 2hhbA leaves out 5 residues without coordinates/);
  });

  it('aligns selenomethionine, or on request leaves it out as TM-align does', async () => {
    const input = sequencesData([protein('1a8oA'), protein('1a8oA')]);
    expect(firstRow(await run('structalign -residues observed', input)).aligned).toBe(70);
    expect(firstRow(await run('structalign', input)).aligned).toBe(70);
    expect(firstRow(await run('structalign -residues standard', input)).aligned).toBe(66);
  });

  it('keeps a modified residue that its file has in ATOM records, as TM-align does', async () => {
    const { text } = await run('pdb', structures('1a8o'));
    const edited = text.replace(/^HETATM(?=.{11}MSE)/gm, 'ATOM  ');
    const result = await run('structalign -residues standard', `${edited}#!PAT\n${edited}`);
    expect(firstRow(result).aligned).toBe(70);
    expect((await run('pdb', edited)).text).toBe(edited);
  });

  it.each([
    ['residues without coordinates', [withGap(alpha, 20, 25), withGap(alpha2, 138, 141)]],
    ['segments', [sliceSequence(withGap(alpha, 20, 25), 10, 100), sliceSequence(beta, 5, 120)]],
    ['models and alternate locations', [withGap(protein('1ejgA'), 3, 5), protein('1ejgA')]],
  ])('gives fit the same chains whatever its rows leave out: %s', async (_, proteins) => {
    const fitted = async (residues: string) => {
      const aligned = await run(
        `structalign -residues ${residues} | json`,
        sequencesData(proteins),
      );
      return [
        (await run('fit | cif', aligned.text)).text,
        (await run('fit | table', aligned.text)).text,
      ];
    };
    expect(await fitted('standard')).toEqual(await fitted('all'));
  });

  it('gives the positions of what a row keeps, and fit the selenium too', async () => {
    const input = sequencesData([protein('1a8oA'), protein('1a8oA')]);
    const { steps, text } = await run('structalign -residues standard | fit -out pdb', input);
    const [{ residues, tracks }] = (steps[0].value as Alignment).sequences;
    const letters = tracks!['structalign.position'].map((at) => protein('1a8oA').residues[at - 1]);
    expect(letters.join('')).toBe(residues);
    expect(text.match(/^HETATM.* SE +MSE/gm)).toHaveLength(8);
  });

  it('has model build the whole sequence of a row that lacks residues', async () => {
    const input = sequencesData([alpha, withGap(withGap(alpha2, 20, 23), 139, 141)]);
    const [model, wanted] = await Promise.all(
      ['standard', 'all'].map((residues) =>
        run(`structalign -residues ${residues} | model`, input),
      ),
    );
    expect(listProteins(model.value as Structures)[0].residues).toBe(alpha.residues);
    expect(model.text).toBe(wanted.text);
  });

  it('lets later tools compute on the whole chains', async () => {
    const input = sequencesData([protein('1a8oA'), protein('1ubiA')]);
    const [{ tracks }] = (
      (await run('structalign -residues standard | pdbgeo', input)).value as Alignment
    ).sequences;
    const [whole] = listProteins((await run('pdbgeo', input)).value as Structures);
    for (const name of ['pdbgeo.phi', 'pdbgeo.rsa', 'dssp.ss']) {
      const wanted = tracks!['structalign.position'].map((at) => whole.tracks![name][at - 1]);
      expect([...tracks![name]]).toEqual(wanted);
    }
    const scores = async (macro: string) =>
      ((await run(macro, input)).value as Alignment).sequences[0].tracks!;
    const thinned = await scores('structalign -residues standard | envclass');
    const all = await scores('structalign -residues all | envclass');
    const wanted = thinned['structalign.position'].map((at) => all['envclass.score'][at - 1]);
    expect(thinned['envclass.score']).toEqual(wanted);
  });

  it('still gives later tools the whole chains of rows that the first release stored', async () => {
    const path = 'src/core/tools/superposition/fixtures/thinnedRows.json.gz';
    const [stored] = readInput(readFileSync(path)).parts as Alignment[];
    const { residues } = protein('1a8oA');
    expect(stored.rows[0]).toBe(residues.replaceAll('M', ''));
    const fitted = await run('fit -out pdb', stored);
    expect(firstRow(fitted)).toMatchObject({ fitted: 66, rmsd: 0 });
    expect(fitted.text.match(/^HETATM.* SE +MSE/gm)).toHaveLength(8);
    expect(listProteins((await run('model', stored)).value as Structures)[0].residues).toBe(
      residues,
    );
    expect((await run('view3d', stored)).presentation).toMatchObject({ figure: 'structure' });
  });

  it('takes the best chain of whole entries, and says so', async () => {
    const input = structuresData([
      ...structures('2hhb').structures,
      { entry: beta.chain.entry, proteins: [protein('2hhbD')], others: [] },
    ]);
    const ids = async (macro: string) =>
      ((await run(macro, input)).value as Alignment).sequences.map(({ id }) => id);
    const { warnings } = await run('structalign', input);
    expect(warnings[0]).toMatch(/\(2hhbB and 2hhbD\), and left out 2hhbA/);
    expect(await ids('structalign -chains first')).toEqual(['2hhbA', '2hhbD']);
  });

  it('aligns all chains of a lone entry, with a matrix of their scores', async () => {
    const { value, sides } = await run('structalign', structures('2hhb'));
    const { rows, sequences } = value as Alignment;
    expect(rows.map(ungap)).toEqual(sequences.map(({ residues }) => residues));
    expect([rows[2], rows[3]]).toEqual([rows[0], rows[1]]);
    // The histidine that binds the iron.
    expect(rows[1][rows[0].indexOf('HAHKL')]).toBe('H');
    const { values } = sides[1].value as Matrix;
    expect(values[1]).toBeCloseTo(89, 0);
    expect(values[2]).toBeGreaterThan(99);
  });

  it('says when a structure is compared with itself, and when there is too little or too much', async () => {
    const { notes, warnings } = await run('structalign', globin('HBA_MACFA') + globin('HBA_ANSSE'));
    expect(notes[0]).toMatch(/closest known is 2hhbA/);
    expect(warnings.join()).toMatch(/compared with itself/);
    await expect(run('structalign', structures('1ubi'))).rejects.toThrow(/has only 1ubiA/);
    await expect(run('structalign', sequencesData(new Array(251).fill(alpha)))).rejects.toThrow(
      /250 chains/,
    );
  });
});

describe('fit', () => {
  it.each([
    ['', 141, 0.23],
    ['-atoms backbone', 564, 0.23],
    ['-atoms all', 1068, 0.578],
    ['-zone 5-40', 36, 0.125],
  ])('gives the RMSD of Biopython’s Superimposer: fit %s', async (options, atoms, rmsd) => {
    expect(firstRow(await run(`fit ${options}`, gapless(alpha, alpha2)))).toMatchObject({
      atoms,
      rmsd,
    });
  });

  it('writes coordinates that lie as it says, with the haem moved along', async () => {
    const { text, value } = await run(
      'ce | profit -ref 2 -out pdb',
      sequencesData([alpha2, alpha]),
    );
    const read = listProteins(readInput(text).parts[0] as Structures);
    const [mobile, fixed] = read.map((one) => extractTrace(one, 'CA'));
    const [moved] = listProteins(value as Structures);
    (moved.tracks!['fit.deviation'] as number[]).forEach((deviation, i) =>
      expect(Math.abs(distance(pointAt(mobile, i), pointAt(fixed, i)) - deviation)).toBeLessThan(
        0.01,
      ),
    );
    expect(fixed).toEqual(extractTrace(alpha, 'CA'));
    expect(moved.chain.entry.frame).toBe('2hhbC fitted on 2hhbA');
    const [a, b] = read.map(({ chain: { models } }) =>
      pointAt(models[0].atoms.xyz, models[0].atoms.names.indexOf('FE')),
    );
    expect(distance(a, b)).toBeLessThan(0.5);
  });

  it('leaves outliers out of the fit, and still measures them', async () => {
    const result = await run('fit -cutoff 1', sequencesData([alpha, beta]));
    const { tracks } = listProteins(result.value as Structures)[1];
    const marked = (mark: string) =>
      (tracks!['fit.deviation'] as number[]).filter((_, i) => tracks!['fit.used'][i] === mark);
    expect(Math.max(...marked('F'))).toBeLessThanOrEqual(1);
    expect(Math.max(...marked('O'))).toBeGreaterThan(3);
    expect(marked('-').every(Number.isNaN)).toBe(true);
    expect(firstRow(result).fitted).toBe(marked('F').length);
  });

  it('follows an alignment from a file, even a wrong one', async () => {
    const sources = { shifted: `>one\n${alpha.residues}--\n>2hhbC.pdb\n--${alpha.residues}\n` };
    const result = await run('fit -alignment shifted', structures('2hhb'), { sources });
    expect(firstRow(result)).toMatchObject({ id: '2hhbC', reference: '2hhbA', fitted: 139 });
    expect(firstRow(result).rmsd).toBeGreaterThan(3);
    expect(result.warnings.join()).toMatch(/in no row: 2hhbB and 2hhbD/);
  });

  it('gives rows without coordinates their closest structures', async () => {
    const { notes } = await run('align | fit', globin('HBA_MACFA') + globin('HBB_SPETO'));
    expect(notes.join('\n')).toMatch(/closest known is 2hhbB[^]*2hhbB on 2hhbA: RMSD/);
  });

  it.each([
    ['fit -ref 3', /has the name or number “3”/],
    ['fit -zone 100-200', /runs from 1 to 141/],
    ['fit -zone 5-6', /Fewer than three residues/],
  ])('refuses %s', (macro, message) =>
    expect(run(macro, gapless(alpha, alpha2))).rejects.toThrow(message),
  );
});
