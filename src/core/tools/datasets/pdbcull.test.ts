import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { makeFolder, readRows, runOn, scratch, side, xrayEntry } from '../../../../test/datasets';
import type { Request } from '../../../../test/loopback';
import { expectMutantsHandled } from '../../../../test/mutants';
import { run, work } from '../../../../test/run';
import { recorded, servedResources } from '../../../../test/services';
import { hasShared } from '../../../../test/shared';
import { protein, structures } from '../../../../test/structures';
import type { Names, Sequences, Text } from '../../model/data';
import { filesData, heldFile } from '../../model/files';
import type { Output } from '../../model/output';
import { hasCoordinates } from '../../model/structure';
import { nodeResources } from '../../../node/resources';
import { execute } from '../execute';

const ids = ({ value }: Pick<Output, 'value'>) =>
  (value as Sequences).sequences.map(({ id }) => id);
const text = (output: Output, name: string) => (side(output, name) as Text).text;
const reasons = (output: Output) => readRows(output, 'Reasons.tsv', 'id', 'reason', 'resembles');

describe('pdbcull on structures', () => {
  const [yeast, haemoglobin] = [
    xrayEntry('1cih', 1.8),
    xrayEntry('2hhb', 1.74, ['2hhb'], 'HOMO SAPIENS'),
  ];

  it('keeps the best resolved of each family, and gives every other chain its reason', async () => {
    const folder = makeFolder(yeast, xrayEntry('1lfm', 1.5), '1lcd', haemoglobin, '1ejg');
    writeFileSync(join(folder, 'bad.pdb'), Uint8Array.of(0x1f, 0x8b, 8, 0));
    const output = await runOn('pdbcull -percent 30 -minLen 50', folder);
    expect(ids(output)).toEqual(['1lfmA', '2hhbA']);
    expect((output.value as Sequences).sequences.every(hasCoordinates)).toBe(true);
    expect(reasons(output)).toEqual([
      expect.stringMatching(/bad.pdb not read/),
      '1cihA similar to a kept chain 1lfmA',
      '1ejgA shorter than 50',
      '1lcdA not X-ray; no resolution stated; no R value stated',
      '2hhbB similar to a kept chain 2hhbA',
      '2hhbC identical to a kept chain 2hhbA',
      '2hhbD similar to a kept chain 2hhbA',
    ]);
    expect(text(output, 'KeptFasta.fasta')).toMatch(
      /^>2hhbA\t141\tXRAY\t1.74\t0.18\t1\tno\t.*\t\[Homo sapiens\]\nVLSP/m,
    );
    expect(text(output, 'Removed.txt').split('\n')).toHaveLength(7);
    expect(text(output, 'CulledList.txt').split('\n')).toHaveLength(5);
  });

  it('culls by entry, within entries and by organism', async () => {
    const input = yeast + xrayEntry('2pcb', 2.8, ['1ubi', '2pcb']) + haemoglobin;
    const byEntry = await run('pdbcull -cullbyentry', input);
    expect(ids(byEntry)).toEqual(['1cihA', '2hhbA', '2hhbB', '2hhbC', '2hhbD']);
    expect(text(byEntry, 'Removed.txt')).toBe('2pcb\n');
    expect(readRows(byEntry, 'Reasons.tsv', 'id', 'through', 'resembles')[0]).toBe(
      '2pcbA 2pcbB 1cihA',
    );
    expect(ids(await run('pdbcull -c -e -s 90 -n homo_sapiens', input))).toEqual([
      '2hhbA',
      '2hhbB',
    ]);
    expect(ids(await run('pdbcull -i "2HHBB 2pcb"', input))).toEqual(['2hhbB', '2pcbA', '2pcbB']);
  });

  it('names the options that would let the chains in', async () => {
    await expect(run('pdbcull', structures('1lcd'))).rejects.toThrow('Give -x, -r 100 and -l 1.');
    expect(ids(await run('pdbcull -x -r 100 -l 1', structures('1lcd')))).toEqual(['1lcdA']);
  });
});

describe('pdbcull on Leaf’s data', () => {
  const tsv = (...rows: string[]) => rows.map((row) => `${row.replaceAll(' ', '\t')}\r\n`).join('');
  function dataFolder(files: Record<string, string>) {
    const folder = scratch();
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return folder;
  }
  // B links A and C, so the largest set leaves out B, although it is the best resolved.
  const CURRENT = {
    'Chains.tsv': tsv(
      'Chain Res RVal SeqLen NonXRay AlphaCarbonOnly ReprGroup',
      ...['1AAAA 2.5 0.2 90 no no 1', '2AAAA 1.5 0.2 90 no no 1', '1BBBA 1.0 0.2 90 no no 2'],
      ...['1CCCA 2.0 0.2 90 no no 3', '1DDDA 100 1 90 yes no 4', '1EEEA 2.0 0.2 90 no yes 5'],
    ),
    'Similarity.tsv': tsv('ChainGroupingA ChainGroupingB Similarity', '1 2 30', '2 3 45.5'),
  };
  const OLDER = {
    'ProteinInformation.txt': tsv(
      '1AAAA 1AAA XRAY 2.5 0.2 0.25 0 Lysozyme UNP LYSC Gallus_gallus KVFG',
      '2AAAA 2AAA XRAY 1.5 0.2 1 0 Lysozyme UNP LYSC GALLUS_GALLUS KVFG',
      '1BBBA 1BBB XRAY 1.0 0.2 1 0 Other UNP LYS2 Mus_musculus KVYER',
      '1BBBB 1BBB XRAY 1.0 0.2 1 0 Partner UNP PART Mus_musculus MDEE',
    ).replaceAll('_', ' '),
    'Representative.txt': tsv('2AAAA 1AAAA'),
    'Similarity.txt': tsv('1 1AAAA 1AAA 1BBBA 1BBB 30 4'),
    'ChainType.txt': tsv('1AAAA Protein'),
  };

  it('reads the current layout, which links at the cut-off', async () => {
    const folder = dataFolder(CURRENT);
    const output = await runOn('pdbcull -p 30', folder);
    expect((output.value as Names).names).toEqual(['1CCCA', '2AAAA']);
    expect([text(output, 'KeptList.txt'), text(output, 'CulledList.txt')]).toEqual([
      '1CCCA\n2AAAA\n',
      '1AAAA\n1BBBA\n',
    ]);
    expect(reasons(output)).toContain('1EEEA alpha carbons only');
    const all = await runOn('pdbcull -p 50 -x -u -r 100 -l 1', folder);
    expect((all.value as Names).names).toHaveLength(5);
  });

  const FILES = [CURRENT, OLDER].flatMap((files) =>
    Object.keys(files).map((name) => [name, files]),
  );
  it.each(FILES)('gives a result or a clear error for a damaged %s', (name, files) =>
    expectMutantsHandled(files[name], (bytes) => {
      const held = Object.entries({ ...files, [name]: bytes }).map((file) => heldFile(...file));
      const host = { ...work, resources: nodeResources() };
      return execute({ tool: 'pdbcull', options: {} }, { parts: [filesData(held)] }, host);
    }),
  );

  it('reads the older layout from a zip, which links only above the cut-off', async () => {
    const zip = join(scratch(), 'PDBData.zip');
    writeFileSync(
      zip,
      zipSync(
        Object.fromEntries(
          Object.entries(OLDER).map(([name, content]) => [name, strToU8(content)]),
        ),
      ),
    );
    expect(ids(await runOn('pdbcull -p 30', zip))).toEqual(['1BBBA', '1BBBB', '2AAAA']);
    expect(readRows(await runOn('pdbcull -p 29 -c', zip), 'KeptList.txt', 'IDs')).toEqual(['1BBB']);
    expect(text(await runOn('pdbcull -organism Gallus_gallus', zip), 'KeptFasta.fasta')).toBe(
      '>2AAAA\t4\tXRAY\t1.5\t0.2\t1\tno\tLysozyme\t<UNP LYSC>\t[GALLUS GALLUS]\nKVFG\n',
    );
  });

  it('says where a file is damaged or lacking', async () => {
    const damaged = { ...CURRENT, 'Similarity.tsv': `${CURRENT['Similarity.tsv']}3\t4\n` };
    await expect(runOn('pdbcull', dataFolder(damaged))).rejects.toThrow(
      'Similarity.tsv, line 4: This row has 2 cells',
    );
    await expect(
      runOn('pdbcull', dataFolder({ 'Chains.tsv': CURRENT['Chains.tsv'] })),
    ).rejects.toThrow('lacks Similarity.tsv');
  });
});

describe.skipIf(!hasShared)('pdbcull on RCSB', () => {
  const SEARCH = 'rcsb_search/rcsbsearch/v2/query';

  /** The recorded facts of 2NZT under other codes, with chains laid out as the schema has them. */
  function describeEntries({ body }: Request) {
    const facts = JSON.parse(recorded('rcsb-data/rest-entry-2NZT.json').toString());
    const chains: Record<string, string> = { '1AB2': '2hhbA', '1AWO': '2hhbB' };
    const entries = (JSON.parse(body).variables.ids as string[]).map((id) => {
      const entity = (type: string, sequence: string, strands: string) => ({
        entity_poly: {
          rcsb_entity_polymer_type: type,
          pdbx_seq_one_letter_code_can: sequence,
          pdbx_strand_id: strands,
        },
        rcsb_entity_source_organism:
          type === 'DNA' ? null : [{ ncbi_scientific_name: 'Homo sapiens' }],
      });
      if (!chains[id]) return null;
      const entities = [
        entity('Protein', protein(chains[id]).residues, 'A,B'),
        entity('DNA', 'ACGT', 'C'),
      ];
      return { ...facts, rcsb_id: id, polymer_entities: entities };
    });
    return JSON.stringify({ data: { entries } });
  }

  it('pages through a search, and culls what the data API describes', async () => {
    const { server, resources } = await servedResources({
      [SEARCH]: ({ body }) =>
        JSON.parse(body).request_options.paginate.start
          ? { status: 204 }
          : recorded('rcsb-search/entry-minimal.json'),
      'rcsb_data/graphql': describeEntries,
    });
    const output = await run('pdbcull -query kinase -n Homo_sapiens -p 90', '>unused\nMKV', {
      resources,
    });
    expect(
      readRows(output, 'KeptList.txt', 'IDs', 'Exptl.', 'resolution', 'R-factor', 'FreeRvalue'),
    ).toEqual(['1ab2A XRAY 2.45 0.2301 0.287', '1awoA XRAY 2.45 0.2301 0.287']);
    expect(output.warnings).toEqual([
      expect.stringContaining('only 3 of its 87'),
      expect.stringContaining('no data for 1BBZ'),
    ]);
    const { nodes } = JSON.parse(server.requests[0].body).query as {
      nodes: { parameters: { value: unknown } }[];
    };
    expect(nodes.map(({ parameters }) => parameters.value)).toEqual([
      'kinase',
      'Protein',
      'Homo sapiens',
      'X-RAY DIFFRACTION',
      3,
    ]);
  });

  it.each([
    [{ status: 204 }, 'no protein chain to cull'],
    [
      { status: 400, body: '{"message":"No such attribute."}' },
      'refused the query. No such attribute.',
    ],
    ['{"total_count":200000,"result_set":[{"identifier":"1AB2"}]}', 'the limit is 50,000 entries'],
    ['{"result_set":7}', 'a reply that Patina cannot read'],
  ])('explains the reply %j', async (reply, message) => {
    const { resources } = await servedResources({ [SEARCH]: reply });
    await expect(run('pdbcull -rcsb', '>unused\nMKV', { resources })).rejects.toThrow(message);
  });
});
