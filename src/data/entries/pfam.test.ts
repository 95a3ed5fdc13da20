import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { GLOBINS, run } from '../../../test/run';
import { recorded, servedResources } from '../../../test/services';
import { hasShared } from '../../../test/shared';
import { readInput } from '../../core/formats/read';
import { importLibrary } from '../libraries/importer';

const SEED = `# STOCKHOLM 1.0
#=GF ID   Globin
MYG_ESCGI/20-50  DVAGHGQDILIRLFKGHPETLEKFDKFKHLK
HBB_RABIT/20-49  .VEEVGGEALGRLLVVYPWTQRFFESFGDLS
//
`;
const HMM = (await run('hmmbuild', SEED)).text.replace(
  /^NAME .*/m,
  'NAME  Globin\nACC   PF00042.25',
);

const page = (short_name, accession, next = null) =>
  JSON.stringify({ next, results: [{ metadata: { accession }, extra_fields: { short_name } }] });

async function imported(text) {
  const served = await servedResources({});
  async function* stream() {
    yield gzipSync(text);
  }
  await importLibrary(served.host.byteStore, { origin: 'set.gz', stream: stream() }, {}, () => {});
  return served;
}

describe('a Pfam family', () => {
  it('is found by its exact short name, as the alignment or the profile that the tool takes', async () => {
    let computing = 1;
    const { resources, server } = await servedResources({
      'interpro/entry/pfam?search=Globin*': () =>
        page('Protoglobin', 'PF11563', `${server.origin}/interpro/more`),
      'interpro/more': page('Globin', 'PF00042'),
      'interpro/entry/pfam/PF00042?annotation=alignment:seed': () =>
        computing-- ? { status: 408 } : SEED,
      'interpro/entry/pfam/PF00042?annotation=hmm': gzipSync(HMM),
    });
    expect((await run('fasta', 'Globin', { resources })).text).toContain('\n-VEEVGG');
    const found = await run('hmmsearch -d pdb_seq', 'PF00042', { resources });
    expect([found.provenance.conversions, found.value.queries[0].id]).toEqual([[], 'Globin']);
    expect(
      (await run('hmmscan -d PF00042 | table', GLOBINS, { resources })).steps[0].warnings,
    ).toEqual([]);
  });

  it('is reported when it is unknown, retired or asked for in part', async () => {
    const { resources } = await servedResources({
      'interpro/entry/pfam?search=tRNA-synt*': page('tRNA-synt_1b', 'PF00579'),
      'interpro/entry/pfam/PF99999*': { status: 204 },
      'interpro/entry/pfam/PF00001*': {
        status: 410,
        body: '{"deletion_date": "2019-05-02T00:00:00"}',
      },
      'interpro/entry/pfam/PF00042*': SEED,
    });
    await expect(
      run('fasta', 'tRNA-synt_1\nPF99999\nPF00001\nPF00042/1-5', { resources }),
    ).rejects.toThrow(
      /but has tRNA-synt_1b.*PF99999: Pfam has no such family.*retired PF00001 on 2019-05-02.*Only sequences and structures have segments/,
    );
  });

  it.skipIf(!hasShared)('is read from InterPro’s recorded replies', async () => {
    const { resources } = await servedResources({
      'interpro/entry/pfam/PF02171?annotation=hmm': recorded('interpro/PF02171.hmm.gz'),
      'interpro/entry/pfam/PF02171?annotation=alignment:seed': recorded(
        'interpro/PF02171.seed.sto.gz',
      ),
    });
    const [seed] = await resources.entries(['PF02171'], () => {});
    const [hmm] = await resources.entries(['PF02171.19'], () => {}, ['profile', 'alignment']);
    expect(seed.sequences.map(({ id }) => id)).toContain('AGO1_SCHPO/500-799');
    expect(hmm.profiles[0].name).toBe('Piwi');
  });
});

describe('an imported', () => {
  it('set of profiles is pfam, whole or by family', async () => {
    const text = HMM.replace('Globin', 'Other').replace('PF00042', 'PF00043').repeat(100) + HMM;
    const { resources, server } = await imported(text);
    const parts = await resources.load('pfam', () => {});
    expect(parts.flatMap(({ profiles }) => profiles)).toEqual(readInput(text).parts[0].profiles);
    expect(await resources.entries(['pf00042'], () => {}, ['profile'])).toEqual(
      readInput(HMM).parts,
    );
    await expect(resources.library('pfam')).rejects.toThrow('holds no sequences');
    expect(server.requests).toEqual([]);
  });

  it('prosite.dat is prosite', async () => {
    const text =
      'CC   PROSITE release\n//\nID   SITE; PATTERN.\nAC   PS99999;\nDE   A site.\nPA   N-{P}-[ST].\n//\n';
    expect(await (await imported(text)).resources.load('prosite', () => {})).toEqual(
      readInput(text).parts,
    );
  });
});

it('a library imports UniProt text', async () => {
  const text =
    'ID   TEST_HUMAN     Reviewed;     5 AA.\nAC   P99990;\nDE   RecName: Full=Test;\nSQ   SEQUENCE   5 AA;\n     MKVLW\n//\n';
  const { text: printed } = await run('fasta', 'test_human\nP99990/2-3', await imported(text));
  expect(printed).toMatch(/Test.*\nMKVLW\n>.*\nKV\n/);
});
