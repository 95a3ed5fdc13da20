import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { run, SAMPLES } from '../../../test/run';
import { recorded, servedResources } from '../../../test/services';
import { hasShared } from '../../../test/shared';
import { readInput } from '../../core/formats/read';
import { importLibrary } from '../libraries/importer';
import { parseReferences } from './references';

const fasta = (accession, name, residues = 'MKVLAAGIVG') =>
  `>sp|${accession}|${name} A protein\n${residues}\n`;
const EGF = fasta('P01133', 'EGF_HUMAN', 'MLLTLIILLPVVSKFSFVSL');
const CIF = `data_1REI
loop_
_entity.id
_entity.pdbx_description
1 'KAPPA CHAIN (REI)'
2 "5'-D(*CP*G)-3'"
3 other
#
loop_
_entity_poly.entity_id
_entity_poly.type
_entity_poly.pdbx_seq_one_letter_code_can
_entity_poly.pdbx_strand_id
1 'polypeptide(L)'
;DIQMTQ
SPSS
;
A,B
2 polydeoxyribonucleotide CG C
3 'polypeptide(L)' GGG a
#
`;

async function setUp(routes, changes) {
  const served = await servedResources(routes, changes);
  async function ask(names, wanted) {
    const warnings = [];
    const parts = await served.resources.entries(
      names.split('\n'),
      (w) => warnings.push(w),
      wanted,
    );
    const sequences = parts.flatMap((part) => part.sequences ?? []);
    return { parts, sequences, ids: sequences.map(({ id }) => id), warnings: warnings.join('\n') };
  }
  return { ...served, ask };
}

async function* once(text) {
  yield Buffer.from(text);
}

it.each([
  ['egf_human', 'uniprot EGF_HUMAN, pfam egf_human'],
  ['p04637-2', 'uniprot P04637-2'],
  ['sp|A0A140VJM9|X_HUMAN', 'uniprot A0A140VJM9'],
  ['4CPAI', 'pdb 4cpa I, pfam 4CPAI'],
  ['pdb_00001abc_AA', 'pdb 1abc AA, pfam pdb_00001abc_AA'],
  ['pdb_1000axyz', 'pdb pdb_1000axyz, pfam pdb_1000axyz'],
  ['7tm_1', 'pfam 7tm_1'],
  ['tRNA-synt_1', 'pfam tRNA-synt_1'],
  ['PF00133.25', 'pfam PF00133'],
  ['d1reia_', 'scop d1reia_'],
  ['AF-P05067', 'alphafold AF-P05067-F1'],
  ['af-p05067-2-f1-model_v4', 'alphafold AF-P05067-2-F1'],
])('reads %s as %s', (name, expected) => {
  const said = parseReferences(name).map((r) => [r.database, r.key, r.chain].join(' ').trim());
  expect(said.join(', ')).toBe(expected);
});

it.each(['the history', 'a library'])(
  'a name in %s keeps its key and metadata, and is reported if it is ambiguous',
  async (place) => {
    const { sequences } = readInput(SAMPLES).parts[0];
    async function* history() {
      if (place === 'the history') yield { label: 'I1', sequences };
    }
    const { ask, host } = await setUp({}, { history });
    await importLibrary(host.byteStore, { origin: 'lab.csv', stream: once(SAMPLES) }, {}, () => {});
    const found = await ask('other\nsame');
    expect(found.sequences).toEqual([sequences[2], sequences[0]]);
    expect(found.warnings.match(/Several .*/g)).toEqual([
      `Several sequences in ${place === 'a library' ? 'lab' : 'I1'} are called same. The first was taken.`,
    ]);
  },
);

describe('UniProt', () => {
  it('gives an entry and its segments, and again once the service is gone', async () => {
    const { ask, server } = await setUp({
      'uniprot/uniprotkb/EGF_HUMAN.fasta': { status: 303, headers: { Location: 'P01133.fasta' } },
      'uniprot/uniprotkb/P01133.fasta': EGF,
    });
    const online = await ask('EGF_HUMAN/2-4\negf_human');
    expect(online.sequences[0]).toMatchObject({
      id: 'sp|P01133|EGF_HUMAN/2-4',
      residues: 'LLT',
      start: 2,
    });
    expect(online.sequences[0].key).toBe(online.sequences[1].key);
    expect([online.warnings, server.requests.length]).toEqual(['', 2]);
    await server.close();
    expect(await ask('EGF_HUMAN/2-4\negf_human')).toEqual(online);
    vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 40 * 86_400_000);
    const later = await ask('EGF_HUMAN/2-4\negf_human').finally(() => vi.restoreAllMocks());
    expect(later.parts).toEqual(online.parts);
    expect(later.warnings).toMatch(/cannot be reached\. The copy that was fetched on \d{4}-/);
  });

  it('reports each name that fails, and spares the rest', async () => {
    const { ask } = await setUp({
      'uniprot/uniprotkb/accessions?*': fasta('Q99999', 'B_HUMAN') + EGF,
      'uniprot/uniprotkb/Q00015.fasta': fasta('P23141', 'EST1_HUMAN'),
      'uniprot/uniprotkb/Q11111.fasta': '<!DOCTYPE html><title>Sign in</title>',
    });
    const { ids, warnings } = await ask(
      'P01133\nP00000\nQ00015\nQ11111\nP01133/15-42\nDM00001\nQ99999',
    );
    expect(ids).toEqual(['sp|P01133|EGF_HUMAN', 'sp|P23141|EST1_HUMAN', 'sp|Q99999|B_HUMAN']);
    expect(warnings).toContain('Left out P00000: UniProt has no such entry.');
    expect(warnings).toContain('UniProt now holds Q00015 as P23141');
    expect(warnings).toContain('Left out Q11111: UniProt sent a web page');
    expect(warnings).toContain('has 20 residues, so 15-42 lies outside it');
    expect(warnings).toMatch(/DOMO no longer exists\. Use a Pfam/);
  });

  it('follows the pages of a query, and waits out a rate limit', async () => {
    let busy = 2;
    const { ask, server } = await setUp({
      'uniprot/uniprotkb/search?query=gene:egf AND reviewed:true&format=fasta&size=500': () => ({
        body: EGF,
        headers: { Link: `<${server.origin}/uniprot/next?fields=a,b>; rel="next"` },
      }),
      'uniprot/next?fields=a,b': () =>
        busy-- ? { status: 429 } : gzipSync(fasta('P07522', 'EGF_RAT')),
      'uniprot/uniprotkb/search?query=none*': '',
      'uniprot/uniprotkb/search?query=bad*': {
        status: 400,
        body: '{"messages":["No such field."]}',
      },
      'uniprot/uniprotkb/search?query=all*': {
        body: EGF,
        headers: { 'X-Total-Results': '9000000' },
      },
    });
    const { ids, warnings } = await ask(
      'uniprot:gene:egf AND reviewed:true\nuniprot:none\nuniprot:bad\nuniprot:all',
    );
    expect(ids).toEqual(['sp|P01133|EGF_HUMAN', 'sp|P07522|EGF_RAT']);
    expect(warnings).toMatch(
      /No UniProt entry matches[^]*No such field[^]*finds 9,000,000 entries/,
    );
  });

  it('stops asking a service that is down, and gives up on a silent one', async () => {
    const { ask, server } = await setUp({ 'uniprot/*': { status: 503 } });
    const names = Array.from({ length: 50 }, (_, i) => `Q${10000 + i}`).join('\n');
    expect((await ask(names)).warnings).toMatch(/^Left out Q10000, .*status 503.*$/);
    expect(server.requests).toHaveLength(3);
    const silent = await setUp({ 'uniprot/*': () => {} }, { pace: { retryMs: [], silenceMs: 20 } });
    expect((await silent.ask('P01133')).warnings).toContain('does not answer');
  });
});

describe('structures', () => {
  it('give their protein chains, from PDBe when RCSB fails', async () => {
    const { ask } = await setUp({
      'rcsb_files/*': { status: 502 },
      'pdbe/entry-files/download/1rei.cif.gz': gzipSync(CIF),
    });
    const { ids, sequences, warnings } = await ask('1REI\n1reiB/5-8\n1reia\n1reib\n1reiC');
    expect(ids).toEqual(['1reiA', '1reiB', '1reia', '1reiB/5-8', '1reia', '1reiB']);
    expect(sequences[3]).toMatchObject({ residues: 'TQSP', description: 'KAPPA CHAIN (REI)' });
    expect(warnings).toBe('Left out 1reiC: 1REI has no protein chain C, only A, B and a.');
  });

  it('name the successor of an obsolete entry', async () => {
    const { ask } = await setUp({
      'rcsb_data/rest/v1/holdings/removed/1HHB':
        '{"rcsb_repository_holdings_removed":{"id_codes_replaced_by":["2HHB","3HHB"]}}',
    });
    expect((await ask('1hhb\n9zzz')).warnings).toMatch(
      /replaced 1HHB by 2HHB and 3HHB[^]*no such entry/,
    );
  });

  it('give a SCOP domain by its segments, or else by its chain', async () => {
    const segment = (segment_id, from, to) => ({
      scop_id: 'd1reia1',
      chain_id: 'A',
      segment_id,
      start: { residue_number: from },
      end: { residue_number: to },
    });
    const { ask } = await setUp({
      'rcsb_files/*': CIF,
      'pdbe/api/mappings/1rei': JSON.stringify({
        '1rei': { SCOP: { 1: { mappings: [segment(2, 9, 10), segment(1, 1, 3)] } } },
      }),
    });
    const { sequences, warnings } = await ask('d1reia1\nd1reia2\nd2reia_');
    expect(sequences.map(({ residues }) => residues)).toEqual(['DIQSS', 'DIQMTQSPSS']);
    expect(warnings).toContain('joins 2 segments');
    expect(warnings).toContain('all of 2reiA was taken');
    expect(warnings).toContain('Left out d1reia2: SCOP 1.75 divides 1rei into d1reia1.');
  });

  it('come from AlphaFold’s files when its API is out of reach', async () => {
    const { ask } = await setUp({
      'alphafold/api/*': ({ response }) => void response.destroy(),
      'alphafold/files/AF-P01133-F1-model_v6.cif': CIF.replace('A,B', 'A').replace(
        /^3 'poly.*\n/m,
        '',
      ),
    });
    expect((await ask('AF-P01133')).ids).toEqual(['AF-P01133-F1']);
  });
});

describe('what is on this computer', () => {
  it('comes before any service: the history, then libraries', async () => {
    async function* history() {
      const cut = { id: 'sp|P01133|EGF_HUMAN', description: '', residues: 'LL', start: 2 };
      yield { label: 'I3', sequences: [cut, { id: 'mine_1', description: '', residues: 'MKV' }] };
    }
    const { ask, host, server } = await setUp({}, { history });
    const stream = once(`${fasta('P01133-2', 'EGF_HUMAN')}${EGF}>mine_1\nWWW\n`);
    await importLibrary(host.byteStore, { origin: 'lab.fa', stream }, {}, () => {});
    const { sequences, warnings } = await ask('MINE_1\nEGF_HUMAN/1-3\nHBB_HUMAN/1-4');
    expect(sequences.map(({ residues }) => residues)).toEqual(['MKV', 'MLL', 'MVHL']);
    expect(warnings).toMatch(
      /MINE_1 from I3 in the history[^]*HBB_HUMAN from the swissprot sample/,
    );
    expect(server.requests).toEqual([]);
  });

  it('includes a sample’s chains only when the PDB does not answer', async () => {
    const { ask } = await setUp({ 'rcsb_files/download/2hhb.cif': CIF });
    expect((await ask('2hhbA')).sequences[0].residues).toBe('DIQMTQSPSS');
    const { text, warnings } = await run('fasta', '2hhbA/1-5');
    expect(text).toContain('\nVLSPA\n');
    expect(warnings[0]).toMatch(/pdb_seq sample, which may lack residues.*set to work offline/);
  });

  it('says why when no name is found', async () => {
    await expect(run('fasta', 'P01133')).rejects.toThrow(/no entry for P01133.*work offline/);
  });

  it('supplies the residues that a table of hits lacks', async () => {
    const { text } = await run('fasta', 'q\tHBB_HUMAN\t100.0\t4\t0\t0\t1\t4\t2\t5\t1e-5\t30\n');
    expect(text).toMatch(/HBB_HUMAN\/2-5 .*\nVHLT\n/);
  });
});

describe.skipIf(!hasShared)('recorded replies', () => {
  it('of UniProt give entries and the fate of dead ones', async () => {
    const { ask } = await setUp({
      'uniprot/uniprotkb/P04637-2.fasta': recorded('uniprot/P04637-2.fasta'),
      'uniprot/uniprotkb/P52789?format=json': recorded('uniprot/P52789.json'),
      'uniprot/uniprotkb/I8FBX0.fasta': '',
      'uniprot/uniprotkb/I8FBX0?format=json': recorded('uniprot/inactive-deleted.json'),
      'uniprot/uniprotkb/Q00007?format=json': recorded('uniprot/inactive-demerged.json'),
    });
    const { sequences, warnings } = await ask('P04637-2\nP52789\nI8FBX0\nQ00007');
    expect(sequences.map(({ id, residues }) => [id, residues.length])).toEqual([
      ['sp|P04637-2|P53_HUMAN', 341],
      ['sp|P52789|HXK2_HUMAN', 917],
    ]);
    expect(warnings).toMatch(/deleted I8FBX0\. UniParc[^]*split Q00007 into P63151 and P63150/);
  });

  it('of RCSB, PDBe and AlphaFold DB give chains', async () => {
    const { ask } = await setUp({
      'rcsb_files/download/2mnr.cif': recorded('rcsb-files/2mnr.cif'),
      'rcsb_files/download/4hhb.cif': recorded('rcsb-files/4hhb-assembly1.cif.gz'),
      'rcsb_files/download/1ad5.cif': recorded('rcsb-files/2mnr.cif'),
      'rcsb_files/download/2y29.cif': { status: 500 },
      'pdbe/entry-files/download/2y29.cif.gz': recorded('pdbe/2y29.cif.gz'),
      'pdbe/api/mappings/1ad5': recorded('pdbe/mappings-1ad5.json'),
      'alphafold/api/prediction/P05067-2': recorded('alphafold/prediction-P05067.json'),
      'alphafold/files/AF-P05067-2-F1-model_v6.cif': recorded(
        'alphafold/AF-P05067-2-F1-model_v6.cif',
      ),
    });
    const { sequences, warnings } = await ask('2MNR\n4hhbD\n2y29\nd1ad5a1\nAF-P05067-2-F1');
    expect(warnings).toBe('');
    expect(sequences.map(({ id, residues }) => `${id} ${residues.length}`)).toEqual([
      '2mnrA 357',
      '4hhbD 146',
      '2y29A 6',
      'd1ad5a1 63',
      'AF-P05067-2-F1 305',
    ]);
  });
});
