import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';
import { protein, structures } from '../../../../test/structures';
import { readInput } from '../../formats/read';
import { sequencesData } from '../../model/data';
import { filesData, heldFile } from '../../model/files';
import { listRecordSets, mapRecordSets } from '../../model/identity';
import { concatenate } from '../../model/merge';
import { groupProteins, listProteins, structuresData } from '../../model/structure';

const listRecords = ({ value }) => listRecordSets(value)[0];
const side = ({ sides }, name) => sides.find((each) => each.name === name).value;
const labelled = (data) =>
  mapRecordSets(data, (records) =>
    records.map((record, k) => ({ ...record, metadata: { plate: `00${k}` } })),
  );
const identify = ({ key, metadata }) => [key, metadata?.plate];

/** Only the atoms, as a prediction program writes them. */
async function atomLines(code, macro = 'pdb') {
  return (await run(macro, structures(code))).text.match(/^(ATOM|TER).*\n/gm).join('');
}
const readModels = (...texts) =>
  concatenate(
    texts.map((text) => readInput(text, 'model.pdb').parts[0]),
    () => {},
  );

const CYTOCHROMES = [await atomLines('1cih'), await atomLines('1lfm', 'select -chains A | pdb')];
const ANY_QUALITY = '-x -r 100 -l 1';

describe('two files called model.pdb', () => {
  const input = labelled(readModels(...CYTOCHROMES));
  const [first, second] = listProteins(input).map(identify);

  it.each([
    'align | closest',
    'select -model 1 -nowater',
    'structalign',
    'structalign | fit',
    'align | dssp',
    'pdbgeo',
    'contacts',
    'envclass',
    `pdbcull -p 95 ${ANY_QUALITY}`,
    `pdbcull -c -p 95 ${ANY_QUALITY}`,
    'dataset -not_filter_methods -skip_splitting -redundancy_thr 0.3',
  ])('keep their keys and metadata through %s', async (macro) => {
    expect(listProteins(input).map(({ id }) => id)).toEqual(['modelA', 'modelA']);
    expect(first[0]).not.toBe(second[0]);
    expect(listRecords(await run(macro, input)).map(identify)).toEqual([first, second]);
  });

  it('give a model the identity of its target, and a warning if the template’s name is not clear', async () => {
    const result = await run('structalign | model -template modelA', input);
    expect(listRecords(result).map(identify)).toEqual([second]);
    expect(result.warnings[0]).toContain('Several sequences are called “modelA”');
    expect(listRecords(await run('structalign | model -template 2', input)).map(identify)).toEqual([
      first,
    ]);
  });

  it('are both listed when one is kept and the other removed', async () => {
    const files = filesData(CYTOCHROMES.map((text, k) => heldFile(`${k}/model.pdb`, text)));
    const result = await run(`pdbcull -c -p 30 ${ANY_QUALITY}`, files);
    expect(result.notes[0]).toMatch(/^Kept 1 of 2 entries/);
    expect(side(result, 'Removed.txt').text).toBe('model\n');
  });

  it('never have their chains put in one structure, or taken for each other', async () => {
    const dimers = ['A+B', 'C+D'].map((ids) => atomLines('2hhb', `select -chains ${ids} | pdb`));
    const [one, other] = await Promise.all(dimers);
    const renamed = other.replace(/^(.{21})C/gm, '$1A').replace(/^(.{21})D/gm, '$1B');
    const [a1, b1, a2, b2] = listProteins(readModels(one, renamed));
    expect([groupProteins([a1, b1]).length, groupProteins([a1, b2]).length]).toEqual([1, 2]);

    const sources = {
      rows: { kind: 'alignment', sequences: [a2, a1], rows: [a2.residues, a1.residues] },
    };
    const fitted = await run('fit -alignment rows', structuresData(groupProteins([a1, a2])), {
      sources,
    });
    expect(listRecords(fitted).map(({ key }) => key)).toEqual([a2.key, a1.key]);
  });
});

describe('a chain’s identity', () => {
  it.each([
    ['select -model 2', '1lcd'],
    ['select -chains A | model', '1ubi'],
  ])('survives %s', async (macro, code) => {
    const input = labelled(structures(code));
    expect(listRecords(await run(macro, input)).map(identify)).toEqual(
      listProteins(input).map(identify),
    );
  });

  it('survives rows that leave residues out', async () => {
    const input = labelled(structures('1a8o', '1ubi'));
    const { steps } = await run('structalign -residues standard | fit', input);
    for (const step of steps) {
      expect(listRecords(step).map(identify)).toEqual(listProteins(input).map(identify));
    }
  });

  it('goes to the first copy in an assembly, and only its metadata to the others', async () => {
    const input = labelled(structures('1a8o'));
    const [own, copy] = listRecords(await run('assembly', input));
    expect(identify(own)).toEqual(identify(listProteins(input)[0]));
    expect([copy.key === own.key, copy.metadata]).toEqual([false, own.metadata]);
  });

  it('is the query’s if the query names the chain, and not if it only resembles it', async () => {
    const { residues } = protein('1ubiA');
    const query = (id) =>
      labelled(sequencesData([{ key: 'query', id, description: '', residues }]));
    expect(identify(listRecords(await run('closest', query('1ubiA')))[0])).toEqual([
      'query',
      '000',
    ]);
    const [found] = listRecords(await run('closest', query('mine')));
    expect([found.id, found.key === 'query', found.metadata]).toEqual(['1ubiA', false, undefined]);
  });
});

describe('what pdbcull says of a chain', () => {
  it('is metadata, so a segment keeps it and a filter can test it', async () => {
    const macro = `pdbcull ${ANY_QUALITY} | filter -where 'pdbcull.resolution<1.75'`;
    const records = listRecords(await run(macro, structures('1ubi', '1a8o')));
    expect(records.map(({ id, metadata }) => [id, metadata['pdbcull.resolution']])).toEqual([
      ['1a8oA', '1.7'],
    ]);
  });
});
