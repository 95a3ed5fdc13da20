import { describe, expect, it } from 'vitest';
import { editAtoms } from '../../../../test/editedStructures';
import { parseSvg } from '../../../../test/figures';
import { run } from '../../../../test/run';
import { protein, structures } from '../../../../test/structures';
import { readInput } from '../../formats/read';
import { sequencesData } from '../../model/data';
import { sliceSequence } from '../../model/sequence';
import { listProteins } from '../../model/structure';
import { listRecords } from '../geometry/subjects';

const ubiquitin = protein('1ubiA');
const bare = (id, residues) => ({ id, description: '', residues });
const aligned = (...pairs) => ({
  kind: 'alignment',
  sequences: pairs.map(([sequence]) => sequence),
  rows: pairs.map(([sequence, row]) => row ?? sequence.residues),
});
const scored = async (macro, input, setting?) =>
  listRecords((await run(macro, input, setting)).value);

describe.each([
  ['verify3d', 'envclass'],
  ['eval23d', 'pairpot'],
  ['evdtree', 'envtree'],
])('%s, which is %s,', (alias, name) => {
  it('ranks the native sequence above one that is four residues out of register', async () => {
    const { residues } = ubiquitin;
    const input = aligned(
      [bare('moved', residues), `----${residues}`],
      [ubiquitin, `${residues}----`],
    );
    const [moved, native] = await scored(alias, input);
    expect(native.properties[`${name}.z`]).toBeGreaterThan(2.5);
    expect(moved.properties[`${name}.z`]).toBeLessThan(2);
    expect(moved.properties[`${name}.poor`]).toBeGreaterThan(
      native.properties[`${name}.poor`] + 0.3,
    );
    expect(moved.properties).toMatchObject({
      [`${name}.structure`]: '1ubiA',
      [`${name}.scored`]: 72,
    });
    expect(moved.tracks[`${name}.smoothed`].slice(-5).map(isNaN)).toEqual([
      false,
      true,
      true,
      true,
      true,
    ]);
  });

  it('learns nothing from the native side chains or names', async () => {
    const glycines = editAtoms(
      '1ubi',
      (line, atom) =>
        /^(N|CA|C|O)$/.test(atom.name) &&
        line.startsWith('ATOM') &&
        `${line.slice(0, 17)}GLY${line.slice(20)}`,
    ).replace(/^SEQRES.*\n/gm, '');
    const [stripped] = listProteins(readInput(glycines).parts[0]);
    expect(stripped.residues).toBe('G'.repeat(76));
    const [, threaded] = await scored(name, aligned([stripped], [bare('own', ubiquitin.residues)]));
    const [native] = await scored(name, structures('1ubi'));
    expect(threaded.tracks).toEqual(native.tracks);
  });
});

describe('the choice of structure', () => {
  const [alpha, beta] = [protein('2hhbA'), protein('2hhbB')];
  const chosen = async (macro, records, setting?) =>
    (await scored(macro, sequencesData(records), setting)).map(
      (it) => it.properties?.['envclass.structure'],
    );

  it('is each sequence’s own, an alignment’s first, or the one that is named', async () => {
    expect(await chosen('envclass', [alpha, beta])).toEqual(['2hhbA', '2hhbB']);
    expect(await chosen('align | envclass', [alpha, beta])).toEqual(['2hhbA', '2hhbA']);
    expect(await chosen('align | envclass -ref 2', [alpha, beta])).toEqual(['2hhbB', '2hhbB']);
    expect(await chosen('envclass -ref 2hhbB', [alpha, beta])).toEqual(['2hhbB', '2hhbB']);
    await expect(chosen('envclass -ref nothing', [alpha])).rejects.toThrow('“nothing”');
  });

  it('is the best chain of another input, with a warning where none is related', async () => {
    const input = sequencesData([
      bare('piece', beta.residues.slice(20, 120)),
      bare('other', ubiquitin.residues),
    ]);
    const { value, warnings } = await run('envclass -structure I1', input, {
      sources: { I1: structures('2hhb') },
    });
    const [whole] = await scored('envclass', sequencesData([beta]));
    const [segment] = await scored('envclass', sequencesData([sliceSequence(beta, 20, 120)]));
    for (const { tracks } of [value.sequences[0], segment]) {
      expect(tracks['envclass.score']).toEqual(whole.tracks['envclass.score'].slice(20, 120));
    }
    expect(warnings).toContainEqual(
      expect.stringMatching(/^other aligned .* no better than chance/),
    );
  });

  it('is fetched with its coordinates if it is named as an entry', async () => {
    const piece = bare('piece', beta.residues.slice(20, 120));
    expect(await chosen('envclass -structure 2hhb', [piece])).toEqual(['2hhbB']);
  });

  it('is the closest known one, and says which, or that there is none', async () => {
    const mutants = ['W', 'P'].map((letter) =>
      bare(`mutant${letter}`, ubiquitin.residues.replace('VKA', `${letter}KA`)),
    );
    const { value, notes } = await run('align | envclass', sequencesData(mutants));
    expect(notes[0]).toMatch(/closest known is 1ubiA.*98% identity/);
    expect(value.sequences[1].tracks['envclass.score'][25]).toBeLessThan(-1);
    const stranger = sequencesData([bare('odd', 'MWHCYWFNQHCMYWPHRCDWMYHQCFWNMHYC')]);
    await expect(run('envclass', stranger)).rejects.toThrow('close enough to odd');
  });
});

it('draws PAT’s macro 5 as one sheet', async () => {
  const { text } = await run('pdbgeo, eval23d, verify3d | color -format svg', structures('1ubi'));
  const { texts } = parseSvg(text);
  expect(texts.filter((it) => it === '1ubiA')).toHaveLength(1);
  expect(texts).toEqual(
    expect.arrayContaining(['pdbgeo.phi', 'pairpot.smoothed', 'envclass.score']),
  );
});
