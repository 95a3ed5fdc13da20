import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';
import { sequencesData } from '../../model/data';
import { filesData, heldFile } from '../../model/files';

const EGF = { id: 'sp|P01133|EGF_HUMAN', description: '', residues: 'MLLTLIILLPVVSKF' };
const resources = { entries: async () => [sequencesData([EGF])] };

const ANNOTATED = sequencesData([
  {
    id: 'a/5-7',
    description: '',
    residues: 'MKV',
    start: 5,
    tracks: { 'dsc.ss': 'HHC', 'access.rsa': [0.1 + 0.2, NaN, 1] },
    properties: { 'locate.location': 'nucleus' },
  },
  { id: 'b', description: '', residues: 'W' },
]);

describe('seqname', () => {
  it('passes on each whole sequence once', async () => {
    const input = '>P01133/2-4\nLLT\n>EGF_HUMAN/9-11\nLPV\n>own\nMKV\n>own\nMKV\n';
    const { text, value, warnings } = await run('seqname', input, { resources });
    expect(text).toBe('sp|P01133|EGF_HUMAN\nown\n');
    expect(value.sequences.map(({ residues }) => residues)).toEqual([EGF.residues, 'MKV']);
    expect(warnings).toEqual([]);
  });

  it('keeps a segment that the entry of its name does not hold, and says so', async () => {
    const { text, value, warnings } = await run('seqname', '>P01133/2-4\nWWW\n', { resources });
    expect([text, value.sequences[0].id]).toEqual(['P01133\n', 'P01133/2-4']);
    expect(warnings.join()).toContain('P01133/2-4');
  });

  it('takes the subjects of hits whole, where segment takes what the hits cover', async () => {
    const hit = (subjectStart: number, subjectEnd: number) => ({
      query: 0,
      subject: 0,
      subjectStart,
      subjectEnd,
    });
    const hits = { kind: 'hits', queries: [EGF], subjects: [EGF], hits: [hit(2, 4), hit(9, 11)] };
    expect((await run('seqname', hits)).value.sequences).toMatchObject([EGF]);
    expect((await run('segment', hits)).text).toBe(`${EGF.id}/2-4\n${EGF.id}/9-11\n`);
  });
});

describe('the writers', () => {
  it.each([
    ['segment', 'a/5-7\nb/1-1\n'],
    ['summary', 'id\tlength\tlocate.location\na/5-7\t3\tnucleus\nb\t1\t\n'],
    [
      'table',
      'id\tposition\tresidue\tdsc.ss\taccess.rsa\na/5-7\t5\tM\tH\t0.3\na/5-7\t6\tK\tH\t\na/5-7\t7\tV\tC\t1\nb\t1\tW\t\t\n',
    ],
  ])('%s prints its columns', async (tool, text) => {
    expect(await run(tool, ANNOTATED)).toMatchObject({ text, value: ANNOTATED });
  });

  it('json prints what files hold, not the files', async () => {
    const { text } = await run('json', filesData([heldFile('x.fa', '>a\nMKV\n')]));
    expect(JSON.parse(text).data).toMatchObject({ kind: 'sequences', sequences: [{ id: 'a' }] });
  });

  it('table prints a matrix', async () => {
    expect((await run('table', '2\na\nb 0.5\n')).text).toBe('id\ta\tb\na\t0\t0.5\nb\t0.5\t0\n');
  });

  it('gff prints runs as features', async () => {
    expect((await run('gff', ANNOTATED)).text).toContain('a/5-7\tdsc\talpha_helix\t1\t2\t');
  });

  it('msf has the checksums that EMBOSS seqret 6.6 gives', async () => {
    const { text } = await run('msf', `>a\n--MKV-LA\n>bb\nAAMKVL--\n`);
    expect(text.match(/(?<=Check: +)\d+/g)).toEqual(['6169', '2667', '3502']);
  });

  it('clustal marks conserved columns', async () => {
    const { text } = await run('clustal', '>a\nMKCW-\n>b\nMRAGA\n');
    expect(text.split('\n').at(-2).slice(16)).toBe('*:.  ');
  });

  it('a3m writes inserts into the first sequence in lower case', async () => {
    expect((await run('a3m', '>a\nM--W\n>b\n-KVW\n')).text).toBe('>a\nMW\n>b\n-kvW\n');
  });

  it('numbers repeated names where a format needs them unique, and says so', async () => {
    const { text, warnings } = await run('phylip', '>a\nM-\n>a\nMK\n>a_2\nMW\n');
    expect(text.match(/^a\S*/gm)).toEqual(['a', 'a_3', 'a_2']);
    expect(warnings.join()).toContain('a_3');
  });
});
