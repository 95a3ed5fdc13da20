import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';
import { servedResources } from '../../../../test/services';
import { protein, structures } from '../../../../test/structures';
import { writeAs } from '../../formats/write';
import { sequencesData } from '../../model/data';
import { listChains, listProteins, extractTrace } from '../../model/structure';

const FLAVODOXIN = readFileSync('public/examples/flavodoxin.fa', 'utf8');
const UBIQUITIN = protein('1ubiA').residues;
/** Yeast's ubiquitin differs from ours in three residues of 76. */
const YEAST =
  '>yeast\nMQIFVKTLTGKTITLEVESSDTIDNVKSKIQDKEGIPPDQQRLIFAGKQLEDGRTLSDYNIQKESTLHLVLRLRGG\n';
const listIds = ({ value }) => listProteins(value).map(({ id }) => id);
const refuse = () => Promise.reject(new Error('Nothing should be looked up.'));

describe('closest', () => {
  it('runs before a tool that needs a structure, which says which and how close', async () => {
    const result = await run('cif', YEAST + FLAVODOXIN);
    expect(listIds(result)).toEqual(['1ubiA']);
    expect(result.notes[0]).toMatch(
      /^yeast .* 1ubiA \(UBIQUITIN\): 96% identity over 100% .*, E = \de-\d\d\.$/,
    );
    expect(result.warnings.join()).toContain('no structure close enough: FLAV_DESVH');
    expect(result.provenance.library).toContain('pdb_seq');
  });

  it('says so when none is close enough, and names the best hit', async () => {
    await expect(run('closest -identity 97', YEAST)).rejects.toThrow(
      /close enough to yeast. The best hit, 1ubiA, has 96%/,
    );
  });

  it('looks nothing up for sequences that have coordinates', async () => {
    const result = await run('align | closest', structures('2hhb'), {
      resources: { entries: refuse, library: refuse },
    });
    expect(result.value.structures.map(({ proteins }) => proteins.length)).toEqual([4]);
  });

  it('finds a named chain again after an alignment, residue for residue', async () => {
    const result = await run('align | closest', '1cihA\n1lfmA/5-60');
    const segment = listProteins(result.value).find(({ id }) => id === '1lfmA/5-60');
    expect(extractTrace(segment, 'CA')).toEqual(
      extractTrace(protein('1lfmA'), 'CA').slice(12, 180),
    );
    expect(result.provenance.library).toBeUndefined();
  });

  it('does not give a sequence the coordinates of a namesake', async () => {
    const mutant = await run('closest', `>1UBI_A\n${UBIQUITIN.replace('KEG', 'KWG')}\n`);
    expect([listProteins(mutant.value)[0].residues, mutant.notes[0]]).toEqual([
      UBIQUITIN,
      expect.stringContaining('variant of 1ubiA'),
    ]);
    const other = await run('closest', `>2hhbA\n${UBIQUITIN}\n`);
    expect([listIds(other), other.warnings.at(-1)]).toEqual([
      ['1ubiA'],
      '2hhbA is not the sequence of 2hhbA.',
    ]);
  });

  it('searches the user’s own structures', async () => {
    const sources = { I1: sequencesData([{ ...protein('1ubiA'), id: 'mine' }, protein('1cihA')]) };
    expect(
      listIds(await run('closest -d I1', YEAST, { sources, resources: { entries: refuse } })),
    ).toEqual(['mine']);
  });

  it('passes over a hit whose structure cannot be had', async () => {
    const sources = { I1: `${YEAST.replace('yeast', '9zzzA')}>1ubiA\n${UBIQUITIN}\n` };
    const result = await run('closest -d I1', YEAST, { sources });
    expect([listIds(result), result.warnings.at(-1)]).toEqual([
      ['1ubiA'],
      expect.stringContaining('Could not fetch 9zzzA'),
    ]);
  });
});

describe('names', () => {
  it('give coordinates only to a tool that wants them, from one download', async () => {
    const { resources, server } = await servedResources({
      'rcsb_files/download/9hhb.cif': writeAs('cif', structures('2hhb'), () => {}).text,
    });
    const { value } = await run('cif', '9HHB_A\n9hhbB/3-9\n9hhbA', { resources });
    expect(value.structures.map(({ proteins }) => proteins.map(({ id }) => id))).toEqual([
      ['9hhbA', '9hhbB/3-9'],
      ['9hhbA'],
    ]);
    expect(extractTrace(listProteins(value)[0], 'CA')).toEqual(
      extractTrace(protein('2hhbA'), 'CA'),
    );
    const [plain] = (await run('fasta', '9hhbB', { resources })).value.sequences;
    expect([plain.residues, plain.chain, server.requests.length]).toEqual([
      protein('2hhbB').residues,
      undefined,
      1,
    ]);
  });

  it('are answered by the history, but not by coordinates that were moved', async () => {
    const own = { ...protein('1ubiA'), id: '9ubiA' };
    const entry = { ...own.chain.entry, frame: 'fitted' };
    async function* history() {
      yield { label: 'O2', sequences: [{ ...own, chain: { ...own.chain, entry } }] };
      yield { label: 'I1', sequences: [own] };
    }
    const { resources } = await servedResources({}, { history });
    expect((await run('cif', '9ubiA', { resources })).warnings).toEqual([
      'Took 9ubiA from I1 in the history.',
    ]);
  });

  it('of SCOP are answered by the starters too', async () => {
    expect(listIds(await run('cif', 'd1cih__\nd1kyow_\nsample:1ubi'))).toEqual([
      'd1cih__',
      'd1kyow_',
      '1ubiA',
    ]);
  });
});

describe('assembly', () => {
  it('applies the file’s operations', async () => {
    const [first, second] = listProteins((await run('assembly', structures('1a8o'))).value);
    const [x, y, z] = extractTrace(first, 'CA');
    // The entry's second operation is -y + 41.98, -x + 41.98, -z + 44.46.
    const expected = [41.98 - y, 41.98 - x, 44.46 - z].map((value) => expect.closeTo(value, 3));
    expect([second.id, ...extractTrace(second, 'CA').slice(0, 3)]).toEqual([
      '1a8oA-2',
      ...expected,
    ]);
  });

  it('says what it cannot do', async () => {
    await expect(run('assembly -id 2', structures('1a8o'))).rejects.toThrow(
      'no assembly 2. It has 1.',
    );
    expect((await run('assembly', structures('1cih'))).warnings[0]).toContain(
      'defines no assembly',
    );
  });
});

describe('select', () => {
  it('keeps chains, a model and kinds of atoms', async () => {
    const { value } = await run(
      'select -chains A+B -model 2 -nowater -nohydrogens',
      structures('1lcd'),
    );
    const chains = listChains(value.structures[0]);
    expect(chains.map(({ id, models }) => id + models.length)).toEqual(['A1', 'B1']);
    expect(extractTrace(listProteins(value)[0], 'CB')).toEqual(
      extractTrace(protein('1lcdA'), 'CB', 1),
    );
    const [{ residues, atoms }] = chains[0].models;
    expect([residues.length, atoms.elements.includes('H')]).toEqual([51, false]);
  });

  it('names the chains and models that there are', async () => {
    await expect(run('select -chains a', structures('1lcd'))).rejects.toThrow(
      'The chains are A, B and C.',
    );
    await expect(run('select -model 4', structures('1lcd'))).rejects.toThrow('has 3 models');
  });
});
