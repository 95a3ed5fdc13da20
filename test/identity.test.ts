/** A record keeps its identity and its metadata from the table that it was read from to the tree. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readInput } from '../src/core/formats/read';
import { selectColumns } from '../src/core/methods/columns/select';
import { sequencesData } from '../src/core/model/data';
import { exposeValue, upgradeValue } from '../src/core/model/firstRelease';
import { assignKeys, listRecordSets, recordKey, segmentKey } from '../src/core/model/identity';
import { concatenate } from '../src/core/model/merge';
import { sliceSequence } from '../src/core/model/sequence';
import { listLeaves } from '../src/core/model/tree';
import { GLOBINS, run } from './run';

const read = (text: string) => readInput(text).parts[0];
const globin = (name: string) => read(GLOBINS).sequences.find(({ id }) => id === name).residues;

const COLUMNS = ['host', 'lot', 'plate', 'dose', 'collection date'];
/** The two records called `twin` are a myoglobin and a beta globin. */
const ROWS = [
  ['twin', 'MYG_HORSE', 'horse', '3.10', '007', '1e5', '2019-01-02'],
  ['twin', 'HBB_RABIT', 'rabbit', '3.1', '010', '2e5', ''],
  ['myoglobin', 'MYG_MUSAN', 'shark', '3.20', '011', '1e4', '2020-03-04'],
  ['alpha', 'HBA_MACFA', 'macaque', '4.0', '012', '0.50', '2021-05-06'],
  ['beta', 'HBB_LARRI', 'gull', '5.00', '013', '7', '2022-07-08'],
];
const TABLE = [
  ['id', 'sequence', ...COLUMNS],
  ...ROWS.map(([id, entry, ...cells]) => [id, globin(entry), ...cells]),
].join('\n');
const RECORDS = read(TABLE).sequences;
const METADATA = new Map(
  ROWS.map(([, , ...cells], row) => [
    RECORDS[row].key,
    Object.fromEntries(COLUMNS.map((name, i) => [name, cells[i]])),
  ]),
);
const listHosts = ({ value }) => value.sequences.map(({ metadata }) => metadata.host);

describe('the columns of a table', () => {
  it.each([
    'align | trim',
    'align | consensus',
    'water',
    'needle',
    'leaf -p 90',
    'cdhit',
    'cluster',
    'edges',
    'bionj',
    'align | trim | bionj',
    'seg -mask | protparam',
    'protparam, compo | filter -min 10',
    'digest',
    'ssearch -d I1',
    'search -d I1 | segment',
    'search -d I1 | seqname',
    'pattern -p H-x-x-K',
  ])('come out of %s as they were written, on the same records', async (macro) => {
    const { value } = await run(macro, TABLE, { sources: { I1: TABLE } });
    const records = listRecordSets(value).flat();
    expect(records.length).toBeGreaterThan(1);
    for (const { id, key, metadata } of records) {
      expect(METADATA.has(key), id).toBe(true);
      expect(metadata, id).toEqual(METADATA.get(key));
    }
  });

  it('are printed as written, before the properties', async () => {
    const { text } = await run('align | trim | compo | summary', TABLE);
    const lines = text.split('\n').map((line) => line.split('\t').slice(2, 7));
    expect(lines.slice(0, 6)).toEqual([COLUMNS, ...ROWS.map((row) => row.slice(2))]);
  });

  it('follow DNA into each of its translations', async () => {
    const { value } = await run('translate -frame forward', 'id,sequence,lot\na,ATGGCCAAAT,3.10');
    expect(value.sequences.map(({ metadata }) => metadata.lot)).toEqual(['3.10', '3.10', '3.10']);
    expect(new Set(value.sequences.map(({ key }) => key)).size).toBe(3);
  });

  it('may include a length, with a warning if it is not the number of residues', () => {
    const warn = (length) => readInput(`id,sequence,length\na,MKVLAAGIW,${length}`).warnings;
    expect([warn(9), warn(500)]).toEqual([[], [expect.stringContaining('“length”')]]);
  });

  it('are all kept where two have one heading', () => {
    const { parts, warnings } = readInput('id,sequence,site,site\na,MKVLAAGIW,north,south');
    expect(parts[0].sequences[0].metadata).toEqual({ site: 'north', site_2: 'south' });
    expect(warnings.join()).toContain('site_2');
  });

  it.each([
    ['dose > 50000', ['horse', 'rabbit']],
    ['dose = 0.5', ['macaque']],
    ['plate = 007', ['horse']],
    ['lot = 3.10', ['horse']],
    ['plate != 7', ['horse', 'rabbit', 'shark', 'macaque', 'gull']],
    ['lot != 3.1', ['horse', 'shark', 'macaque', 'gull']],
    ['collection date = 2020-03-04', ['shark']],
  ])('can be tested by -where "%s"', async (condition, hosts) => {
    expect(listHosts(await run(`filter -where "${condition}"`, TABLE))).toEqual(hosts);
  });

  it('are compared as text by -where unless all of them are numbers', async () => {
    const table = 'id,sequence,lineage\na,MKVLAAGIW,3.10\nb,MKVLAAGIY,2.1.7';
    await expect(run('filter -where "lineage = 3.1"', table)).rejects.toThrow(
      'No sequence is left',
    );
    const { warnings } = await run('filter -where "lot = 3.2"', TABLE);
    expect(warnings).toEqual(['In lot, 3.2 was compared as a number, so it equals 3.20.']);
  });

  it('do not move the columns that protparam prints', async () => {
    expect((await run('protparam', TABLE)).text).toMatch(/^id\tlength\tprotparam.mass\t/);
  });

  it('are ranked as numbers by -prefer', async () => {
    const pair = `id,sequence,dose\nlow,${globin('MYG_HORSE')},9\nhigh,${globin('MYG_HORSE')},1e2`;
    expect((await run('leaf -prefer dose | seqname', pair)).text).toBe('high\n');
    expect((await run('leaf -prefer dose -lowest | seqname', pair)).text).toBe('low\n');
  });

  it('name the classes of -balance as written', async () => {
    const { sides } = await run('split -p 99 -folds 2 -balance lot', TABLE);
    const { rows } = sides.find(({ name }) => name === 'Balance.tsv').value;
    expect(rows.map(([label]) => label)).toEqual(['3.1', '3.10', '3.20', '4.0', '5.00']);
  });
});

describe('two records with one name', () => {
  it('are two leaves, each beside its own relative', async () => {
    const { value: tree } = await run('leaf -p 95 | align | trim | upgma', TABLE);
    const hosts = new Map<number, string[]>();
    for (const { parent, sequence } of listLeaves(tree.nodes)) {
      hosts.set(parent, [...(hosts.get(parent) ?? []), tree.sequences[sequence].metadata.host]);
    }
    expect([...hosts.values()].map((group) => group.sort().join()).sort()).toEqual([
      'gull,rabbit',
      'horse,shark',
      'macaque',
    ]);
  });

  it('are told apart by an earlier result that an option names', async () => {
    const sources = {
      O1: sequencesData([RECORDS[1]]),
      O2: (await run('edges -p 60', TABLE)).value,
    };
    expect(listHosts(await run('filter -in O1', TABLE, { sources }))).toEqual(['rabbit']);
    const culled = await run('leaf -p 60 -pairs O2 -keep O1', TABLE, { sources });
    expect(listHosts(culled)).toEqual(['horse', 'rabbit', 'shark', 'macaque']);
  });

  it('both go into an outgroup of that name, with a warning', async () => {
    const { warnings } = await run('bionj -outgroup twin', TABLE);
    expect(warnings.join()).toContain('2 sequences are called twin');
  });

  it.each(['matrix | phylip', 'bionj | newick'])('get a warning from %s', async (macro) => {
    expect((await run(macro, TABLE)).warnings.join()).toContain('called twin');
  });

  it('are refused where only a name could tell them apart', async () => {
    const sources = { I2: 'a\tb\tidentity\ntwin\tbeta\t80\n' };
    await expect(run('leaf -pairs I2', TABLE, { sources })).rejects.toThrow(/called twin/);
    await expect(run('fasta', `${TABLE}\n#!PAT\n(twin,alpha,beta);`)).rejects.toThrow(
      /called twin/,
    );
  });
});

describe('two segments of one record', () => {
  const [horse, rabbit] = RECORDS;
  const cut = (from, to) => [horse, rabbit].map((record) => sliceSequence(record, from, to));
  const [starts, ends] = [sequencesData(cut(0, 60)), sequencesData(cut(80, 140))];

  it('are not taken for each other', async () => {
    const graph = (await run('edges -p 10 -e 1000 -exact', starts)).value;
    const sources = { O1: starts, O2: graph, O3: sequencesData([horse]) };
    expect(graph.edges.a).toHaveLength(1);
    await expect(run('filter -in O1', ends, { sources })).rejects.toThrow('No sequence is left');
    await expect(run('leaf -p 10 -pairs O2', ends, { sources })).rejects.toThrow(
      'None of the pairs',
    );
    expect(listHosts(await run('filter -in O3', ends, { sources }))).toEqual(['horse']);
  });

  it('stay distinct when inner columns are cut out of both', () => {
    const sequences = [starts.sequences[0], ends.sequences[0]];
    const rows = sequences.map(({ residues }) => residues);
    const { alignment } = selectColumns({ kind: 'alignment', sequences, rows }, [0, 1, 5]);
    expect(new Set(alignment.sequences.map(segmentKey)).size).toBe(2);
  });
});

describe('keys', () => {
  const record = fc.record({
    id: fc.constantFrom('a', 'b'),
    description: fc.constant(''),
    residues: fc.constantFrom('MK', 'MKV'),
  });
  const part = fc.array(record, { minLength: 1 }).map((list) => assignKeys(sequencesData(list)));

  it('differ for all records of an input, even equal ones in different files', () => {
    const property = fc.property(fc.array(part, { minLength: 1, maxLength: 3 }), (parts) => {
      const { sequences } = concatenate(parts, () => {});
      expect(new Set(sequences.map(segmentKey)).size).toBe(sequences.length);
    });
    fc.assert(property, { seed: 1 });
  });

  it('differ for all double mutants of a peptide', () => {
    const wild = [...'MVLSEGEWQLVLHVWAKVEA'];
    const mutate = (letters) =>
      letters.flatMap((_, i) => [...'ACDEFGHIKLMNPQRSTVWY'].map((x) => letters.with(i, x)));
    const mutants = new Set(
      mutate(wild)
        .flatMap(mutate)
        .map((letters) => letters.join('')),
    );
    const keys = [...mutants].map((residues) => recordKey({ id: 'a', description: '', residues }));
    expect(new Set(keys).size).toBe(mutants.size);
  });

  it('depend on the record alone, not on its neighbours or the format', () => {
    const [, second] = read('>a\nMKV\n>b text\nMKL\n').sequences;
    expect(read('id,sequence\nb text,MKL').sequences[0].key).toBe(second.key);
  });
});

describe('a value of the first release', () => {
  const properties = { host: 'duck', 'sample.year': 2019, 'protparam.pi': 7.5 };
  const old = sequencesData([{ id: 'a', description: '', residues: 'MKV', properties }]);

  it('gets its metadata out of its properties', () => {
    const [{ key, metadata, properties: left }] = upgradeValue(old).sequences;
    expect([typeof key, metadata, left]).toEqual([
      'string',
      { host: 'duck', 'sample.year': '2019' },
      { 'protparam.pi': 7.5 },
    ]);
  });

  it('still shows them there to a program, and comes back unchanged', () => {
    const exposed = exposeValue(upgradeValue(old));
    expect(exposed.sequences[0].properties).toEqual(properties);
    expect(upgradeValue(exposed)).toStrictEqual(upgradeValue(old));
  });

  it.each([
    ['metadata', (record) => (record.metadata.host = 'goose'), 'goose'],
    ['properties', (record) => (record.properties.host = 'goose'), 'goose'],
    ['metadata, by deleting', (record) => delete record.metadata.host, undefined],
  ])('takes what a program changes in %s', (_, change, host) => {
    const exposed = exposeValue(upgradeValue(old));
    change(exposed.sequences[0]);
    const [{ metadata, properties: left }] = upgradeValue(exposed).sequences;
    expect([metadata.host, left]).toEqual([host, { 'protparam.pi': 7.5 }]);
  });

  it('takes metadata that was edited in a JSON file, and says so', async () => {
    const { text } = await run('json', upgradeValue(old));
    const { parts, warnings } = readInput(
      text.replace('"metadata":{"host":"duck"', '"metadata":{"host":"goose"'),
    );
    expect(parts[0].sequences[0].metadata.host).toBe('goose');
    expect(warnings.join()).toContain('host differs');
  });
});
