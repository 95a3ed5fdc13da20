import { describe, expect, it } from 'vitest';
import { atomsAlong, inspect } from '../../../../test/models';
import { GLOBINS, run } from '../../../../test/run';
import { protein } from '../../../../test/structures';
import { readInput } from '../../formats/read';
import { ungap, type Alignment } from '../../model/alignment';
import { sequencesData, type Data, type Table } from '../../model/data';
import { listProteins, residuesAlong, type Structures } from '../../model/structure';

const [alpha, beta, ubiquitin] = ['2hhbA', '2hhbB', '1ubiA'].map(protein);
const own = ubiquitin.residues;

async function runModel(macro: string, input: string | Data) {
  const result = await run(macro, input);
  const [model] = listProteins(result.value as Structures);
  return { ...result, model, origins: model.tracks!['model.origin'] as string };
}

const onUbiquitin = (row: string, template = own): Alignment => ({
  kind: 'alignment',
  sequences: [{ id: 'target', description: '', residues: ungap(row) }, ubiquitin],
  rows: [row, template],
});

const inserted = (at: number, letters: string) =>
  onUbiquitin(
    own.slice(0, at) + letters + own.slice(at),
    own.slice(0, at) + '-'.repeat(letters.length) + own.slice(at),
  );

describe('model', () => {
  it('builds one chain of haemoglobin on the other, soundly and no further from the truth', async () => {
    const { model, origins, text, steps } = await runModel(
      'structalign | model',
      sequencesData([alpha, beta]),
    );
    expect(model.residues).toBe(beta.residues);
    expect(origins).not.toContain('-');
    expect(inspect(listProteins(readInput(text).parts[0] as Structures)[0])).toEqual({
      faults: [],
      clashes: [],
    });

    const { atoms } = model.chain.models[0];
    const marks = { C: 10, S: 30, A: 60, B: 90 };
    expect(residuesAlong(model).map((residue) => atoms.bFactors[residue!.from])).toEqual(
      [...origins].map((mark) => marks[mark as 'C']),
    );

    const { rows } = steps[0].value as Alignment;
    const letters = [...rows[1]].flatMap((letter, column) =>
      letter === '-' ? [] : [rows[0][column] === '-' ? `${letter}-` : letter],
    );
    const row = letters.join('');
    const pair: Alignment = {
      kind: 'alignment',
      sequences: [beta, model],
      rows: [row, row.replace(/(.)-/g, '-$1')],
    };
    const { value } = await run('fit', pair);
    // The template is 1.41 Å from the truth.
    expect(listProteins(value as Structures)[1].properties!['fit.rmsd']).toBeLessThan(1.51);
  });

  it('copies exactly what it marks as copied, and gives the same model twice', async () => {
    const input = onUbiquitin(`${own.slice(0, 5)}F${own.slice(6)}`);
    const { model, origins, text } = await runModel('model', input);
    expect(origins).toBe(`CCCCCS${'C'.repeat(70)}`);
    const [built, given] = [model, ubiquitin].map(atomsAlong);
    built.forEach((atoms, i) => i === 5 || expect(given[i]).toMatchObject(atoms!));
    expect(built[5]!.CA).toEqual(given[5]!.CA);
    expect(inspect(model).faults).toEqual([]);
    expect((await run('model', input)).text).toBe(text);
  });

  it.each([
    ['an insertion', inserted(9, 'GPDSW'), /^[CSA]{9}B{5}[CSA]+$/],
    ['a deletion', onUbiquitin(`${own.slice(0, 8)}---${own.slice(11)}`), /^[CS]+A+[CS]+$/],
    ['a short tail', inserted(0, 'GSP'), /^BBB[CSA]+$/],
    ['a proline where phi is positive', onUbiquitin(`${own.slice(0, 46)}P${own.slice(47)}`), /A/],
  ])('closes the chain over %s', async (_, input, pattern) => {
    const { model, origins } = await runModel('model', input);
    expect(origins).toMatch(pattern);
    expect(origins).not.toContain('-');
    expect(inspect(model)).toEqual({ faults: [], clashes: [] });
  });

  it('leaves out and reports what is too long', async () => {
    const { model, warnings, sides } = await runModel('model -loop 4', inserted(9, 'GPDSW'));
    expect(residuesAlong(model).slice(9, 14)).toEqual(new Array(5).fill(undefined));
    expect(warnings).toEqual(['target: the model leaves out 10-14 (longer than -loop).']);
    expect((sides[0].value as Table).rows).toContainEqual([
      'target',
      10,
      14,
      'left out: longer than -loop',
    ]);
    expect((await runModel('model', inserted(76, 'HHHH'))).origins).toMatch(/C-{4}$/);
  });

  it('never leaves two successive residues unbonded', async () => {
    const { model, warnings } = await runModel(
      'model',
      onUbiquitin(`${own.slice(0, 3)}${'-'.repeat(70)}${own.slice(73)}`),
    );
    expect(warnings.join()).toMatch(/cannot be closed/);
    expect(inspect(model).faults).toEqual([]);
  });

  it('finds a template for a lone sequence, or takes the one that is named', async () => {
    const lone = GLOBINS.split(/^(?=>)/m).find((record) => record.startsWith('>HBB_SPETO'))!;
    expect((await run('model', lone)).notes[0]).toMatch(/closest known is 2hhbB.*% identity/);
    expect((await runModel('model -template 2hhb', lone)).model.properties).toMatchObject({
      'model.template': '2hhbB',
      'model.omitted': 0,
    });
    await expect(run('model', '>x\nMKWVTFISLLFLFSSAYSRGVFRRDAHKSEVAHRFKDLG')).rejects.toThrow(
      /No known structure is close enough/,
    );
  });
});
