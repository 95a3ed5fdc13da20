import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';
import { readInput } from '../../formats/read';
import { recordKey } from '../../model/identity';

const BETA = 'MVHLTPEEKSAVTALWGKVNVDEVGGEALGRLLVVYPWTQRFFESFGDLSTPDAVMGNPKVKAHGKKVLGAFSDGLAHLD';
const DNA =
  'ATGGTGCATCTGACTCCTGAGGAGAAGTCTGCCGTTACTGCCCTGTGGGGCAAGGTGAACGTGGATGAAGTTGGTGGTGAGGCCCTGGGCAGGCTGCTGGTGGTCTACCCTTGGACCCAGAGG';
const DOSES = ['3.10', '007', '1e5'];

const toTable = (sequences: string[]) =>
  [
    'id,dose,sequence',
    ...sequences.map((s, i) => `${['twin', 'twin', 'c'][i]},${DOSES[i]},${s}`),
  ].join('\n');

/** The second has an insertion, which trim and sim2ali cut out. */
const PROTEINS = toTable([
  BETA,
  `${BETA.slice(0, 40)}WCWC${BETA.slice(40)}`,
  `PPPPP${BETA.slice(3, 70)}`,
]);
const GENES = toTable([DNA, DNA.slice(6), DNA.slice(0, -9)]);
const sources = { I1: PROTEINS, I2: GENES };

const identify = (records) => records.map((record) => `${record.key} ${record.metadata?.dose}`);
const expectedFor = (table: string) =>
  readInput(table).parts[0].sequences.map((record, i) => `${recordKey(record)} ${DOSES[i]}`);

describe('keys and metadata', () => {
  it.each([
    'align',
    'align -order tree | trim -gaps 0 -ends',
    'align | trim -gaps 0',
    'align | consensus',
    'align | matrix',
    'needle',
    'water',
    'pattern -p W-G-K',
    'search -d I1 | align',
    'ssearch -d I1 -seqrange 5-60 | align',
  ])('survive %s', async (macro) => {
    const { value } = await run(macro, PROTEINS, { sources });
    expect(new Set(identify(value.sequences))).toEqual(new Set(expectedFor(PROTEINS)));
  });

  it('stay with a row that loses inner residues', async () => {
    const { value } = await run('align | trim -gaps 0', PROTEINS);
    expect(value.sequences[1].properties['trim.positions']).toContain(',');
    expect(identify(value.sequences)).toEqual(expectedFor(PROTEINS));
  });

  it.each([
    ['search -d I1', PROTEINS, PROTEINS],
    ['itersearch -d I1', PROTEINS, PROTEINS],
    ['fasta36 -d I1', PROTEINS, PROTEINS],
    ['fastx -d I1', GENES, PROTEINS],
    ['tfasty -d I2', PROTEINS, GENES],
  ])('are on both sides of the hits of %s', async (macro, queries, subjects) => {
    const { value } = await run(macro, queries, { sources });
    expect(identify(value.queries)).toEqual(expectedFor(queries));
    expect(identify(value.subjects)).toEqual(expectedFor(subjects));
  });

  it('are on the hits of a profile', async () => {
    const { value } = await run('align | hmmbuild | hmmsearch -d I1', PROTEINS, { sources });
    expect(identify(value.subjects).sort()).toEqual(expectedFor(PROTEINS).sort());
  });

  it.each(['keep', 'drop'])('survive sim2ali -insertions %s', async (insertions) => {
    const macro = `search -d I1 | sim2ali -query 1 -insertions ${insertions}`;
    const [query, ...hits] = identify((await run(macro, PROTEINS, { sources })).value.sequences);
    expect(query).toBe(expectedFor(PROTEINS)[0]);
    expect(hits.sort()).toEqual(expectedFor(PROTEINS).sort());
  });

  it('follow a translated hit into an alignment', async () => {
    const { value } = await run('tfastx -d I2 -E 0.001 | sim2ali -query c', PROTEINS, { sources });
    const hits = value.sequences.slice(1);
    expect(hits.map(({ metadata }) => metadata.dose).sort()).toEqual(DOSES.toSorted());
    expect(new Set(hits.map(({ key }) => key)).size).toBe(3);
  });

  it('stay distinct when records are added to an alignment that has them already', async () => {
    const O1 = (await run('align', PROTEINS)).value;
    const { sequences } = (await run('align -to O1', PROTEINS, { sources: { O1 } })).value;
    expect(sequences.map(({ metadata }) => metadata.dose)).toEqual([...DOSES, ...DOSES]);
    expect(new Set(sequences.map(({ key }) => key)).size).toBe(6);
  });

  it('are not chosen by a name that two queries have', async () => {
    await expect(run('search -d I1 | sim2ali -query twin', PROTEINS, { sources })).rejects.toThrow(
      /2 queries called “twin”.*1 or 2/s,
    );
  });
});
