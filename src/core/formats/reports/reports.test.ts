import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { GLOBINS, run } from '../../../../test/run';
import { ungap } from '../../model/alignment';
import { readInput } from '../read';
import { HitsBuilder } from './hitsBuilder';
import { toRanges, UNCOUNTED } from './values';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const read = (name) => readInput(fixture(name)).parts[0];
const GLOBIN = Object.fromEntries(
  readInput(GLOBINS).parts[0].sequences.map((s) => [s.id, s.residues]),
);

const places = ({ queries, subjects, hits }) =>
  hits.map((h) => [
    queries[h.query].id,
    subjects[h.subject].id,
    h.queryStart,
    h.queryEnd,
    h.subjectStart,
    h.subjectEnd,
  ]);
const counts = ({ hits }) =>
  hits.map((h) => [h.columns, h.identities, h.mismatches, h.gapOpenings, h.round]);

describe('a report agrees with the table of the same run', () => {
  const reports = [
    ...['blastp', 'blastx', 'psiblast'].flatMap((run) => [`${run}.txt`, `${run}.xml`]),
    'blastp.xml2',
    ...['fasta36', 'ssearch36', 'glsearch36', 'fastx36'].flatMap((run) => [
      `${run}.txt`,
      `${run}.m10`,
    ]),
    ...['hmmsearch', 'hmmscan', 'phmmer', 'jackhmmer'].map((run) => `${run}.txt`),
  ];
  it.each(reports)('%s', (name) => {
    const report = read(name);
    const table = read(name.replace(/\..*/, name.includes('hmm') ? '.tbl' : '.m8'));
    expect(report.hits.length).toBeGreaterThan(0);
    expect(places(report)).toEqual(places(table));
    if (name.includes('blast')) expect(counts(report)).toEqual(counts(table));
    report.hits.forEach((hit, i) => {
      expect(Math.abs(hit.bits - table.hits[i].bits)).toBeLessThan(1);
      expect(Math.abs(Math.log((hit.evalue || 1) / (table.hits[i].evalue || 1)))).toBeLessThan(0.4);
      if (!name.includes('hmm')) expect(hit.identities).toBe(table.hits[i].identities);
      const subject = GLOBIN[report.subjects[hit.subject].id];
      if (subject)
        expect(ungap(hit.subjectRow)).toBe(subject.slice(hit.subjectStart - 1, hit.subjectEnd));
      const query = /x|jack/.test(name.split('.')[0])
        ? undefined
        : GLOBIN[report.queries[hit.query].id];
      if (query) expect(ungap(hit.queryRow)).toBe(query.slice(hit.queryStart - 1, hit.queryEnd));
    });
  });
});

describe('reports', () => {
  it('keep queries without hits, whole descriptions, and the query that they show', () => {
    for (const name of ['blastp.txt', 'blastp.xml', 'fasta36.m10', 'phmmer.txt']) {
      const { queries, subjects } = read(name);
      expect(queries.map(({ id }) => id)).toEqual(['HBB2_TRICR', 'none']);
      expect(queries[0].residues).toBe(GLOBIN.HBB2_TRICR);
      expect(subjects[0].description).toMatch(
        /^a globin .* programs have to wrap it over more than one line$/,
      );
    }
  });

  it('give the last round of PSI-BLAST, with the round that first found each subject', () => {
    expect(read('psiblast.txt').hits.map(({ round, bits }) => [round, bits])).toEqual([
      [1, 211],
      [1, 173],
      [2, 50.4],
      [3, 50],
    ]);
  });

  it('may be tables with other columns', () => {
    expect(read('fields.m8').hits).toMatchObject(read('blastp.m8').hits);
    expect(read('fields.m8').hits[1].queryRow).toBe(read('blastp.txt').hits[1].queryRow);
  });

  it('print as BLAST prints its table', async () => {
    const rows = (text) => text.match(/^HBB2.*/gm).map((row) => row.replace(/\t[\d.]+$/, ''));
    expect(rows((await run('m8', fixture('blastp.xml'))).text)).toEqual(rows(fixture('blastp.m8')));
    const { text } = await run('m8', fixture('hmmscan.tbl'));
    expect(text).toBe(
      'HBB2_TRICR\tglobins4\tN/A\tN/A\tN/A\tN/A\t1\t145\t1\t148\t1.20e-37\t115.7\n',
    );
    expect((await run('m8', text)).text).toBe(text);
  });

  it.each(['blastp.txt', 'blastp.xml', 'fasta36.txt', 'fasta36.m10', 'hmmsearch.txt'])(
    'never lose hits in silence when %s is cut short',
    (name) => {
      const text = fixture(name);
      const whole = read(name).hits;
      for (let end = 600; end < text.length; end += 53) {
        let reading;
        try {
          reading = readInput(text.slice(0, end));
        } catch (error) {
          expect(error.name).toBe('InputError');
          continue;
        }
        if (!reading.warnings.join().includes('incomplete'))
          expect(reading.parts[0].hits).toEqual(whole);
      }
    },
  );

  it('name the line of a faulty row', () => {
    expect(() => readInput(`${fixture('fasta36.m8')}a\tb\t12\n`)).toThrow(
      expect.objectContaining({ place: { line: 3 } }),
    );
  });
});

it('gives each of two subjects with one name the round that first found it', () => {
  const builder = new HitsBuilder();
  const values = { bits: 50, evalue: 1e-9, ...toRanges([1, 9, 1, 9]), ...UNCOUNTED };
  const [first, second] = ['human', 'mouse'].map((description) => ({ id: 'same', description }));
  builder.addHit(first, values);
  builder.nextRound();
  builder.addHit(first, values);
  builder.addHit(second, values);
  expect(builder.finish(() => {}).hits).toMatchObject([
    { subject: 0, round: 1 },
    { subject: 1, round: 2 },
  ]);
});
