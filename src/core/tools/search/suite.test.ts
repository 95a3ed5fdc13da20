import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { asFasta, mutate, randomProtein } from '../../../../test/proteins';
import { GLOBINS, run } from '../../../../test/run';
import { seededRandom } from '../../methods/random';
import type { Hits } from '../../model/hits';

const FOLDER = 'src/core/tools/search/fixtures';
const fixture = (name: string) => readFileSync(`${FOLDER}/${name}`, 'utf8');
const table = (name: string) =>
  fixture(name)
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));

async function search(macro: string, query: string, library: string) {
  const output = await run(`${macro} -d I1`, query, { sources: { I1: library } });
  const { hits, subjects } = output.value as Hits;
  return { ...output, hits: hits.map((hit) => ({ ...hit, id: subjects[hit.subject].id })) };
}

const GSTM1 = fixture('gstm1.fa');
const PROTEINS = fixture('proteins.fa');

describe('beside the native programs', () => {
  it.each(table('scores.tsv'))(
    'ssearch gives their raw scores with %s',
    async (name, ...scores) => {
      const { hits } = await search(`ssearch -matrix ${name} -E 100`, GSTM1, PROTEINS);
      hits.sort((a, b) => (a.id < b.id ? -1 : 1));
      expect(hits.map(({ score }) => score)).toEqual(scores.map(Number));
    },
  );

  const native = table('hits.tsv');
  const cases = [...new Set(native.map((row) => row.slice(0, 3).join(' ')))];
  it.each(cases)('%s finds their hits, scores and ranges', async (name) => {
    const [program, query, library] = name.split(' ');
    const expected = native.filter((row) => row.slice(0, 3).join(' ') === name);
    const { hits } = await search(`${program}`, fixture(query), fixture(library));
    expect(hits.slice(0, expected.length).map(({ id }) => id)).toEqual(expected.map((r) => r[3]));
    expected.forEach((row, i) => {
      const { score, queryStart, queryEnd, subjectStart, subjectEnd } = hits[i];
      const [theirScore, ...theirs] = row.slice(4).map(Number);
      const withinCodons = program.endsWith('y');
      // The native fasty and tfasty leave the last codon out of the range that they print.
      const end = program === 'fasty' ? 1 : 3;
      if (withinCodons) theirs[end] += 3 * Math.sign(theirs[end] - theirs[end - 1]);
      expect([queryStart, queryEnd, subjectStart, subjectEnd]).toEqual(theirs);
      expect(Math.abs(score! - theirScore)).toBeLessThanOrEqual(withinCodons ? 10 : 0);
    });
  });
});

describe('statistics', () => {
  const random = seededRandom(5);
  const unrelated = (n: number) =>
    Array.from({ length: n }, () => randomProtein(40 + Math.floor(random() * 40), random));

  it.each([
    ['ssearch', 3],
    ['ssearch -stats 2', 3],
    ['ssearch', 1100],
    ['fasta36', 3],
    ['glsearch', 10],
  ])('%s among %i subjects gives about as many chance hits as it says', async (tool, size) => {
    const queries = asFasta(unrelated(40));
    const { hits } = await search(`${tool} -E 0.5`, queries, asFasta(unrelated(size)));
    expect(hits.length).toBeGreaterThan(8);
    expect(hits.length).toBeLessThan(36);
  });

  it('does not take a library of relatives for chance', async () => {
    const [query] = unrelated(1);
    const family = Array.from({ length: 1200 }, () => mutate(query, 0.3, random, 0));
    const { hits, provenance, warnings } = await search(
      'ssearch',
      asFasta([query]),
      asFasta(family),
    );
    expect(provenance.method).toContain('shuffled');
    expect(hits.at(-1)!.evalue).toBeLessThan(1e-6);
    expect(warnings).toEqual(['Left out 1,150 weaker hits. Raise -scores to see them.']);
  });
});

describe('options', () => {
  it('counts positions from the start of the query under -seqrange', async () => {
    const { hits } = await search('fasta36 -seqrange 34-89', GSTM1, GSTM1);
    expect(hits[0]).toMatchObject({ queryStart: 34, queryEnd: 89, subjectStart: 34 });
  });

  it('limits lengths, E-values and alignments', async () => {
    const macro = 'ssearch -dbrange 200-230 -explowlim 1e-40 -alignments 0';
    const { hits, notes } = await search(macro, GSTM1, PROTEINS);
    expect(hits.map(({ id, queryRow }) => [id, queryRow])).toEqual([
      ['sp|P00502|GSTA1_RAT', undefined],
    ]);
    expect(notes).toContain('Searched only the 2 subjects of length 200-230.');
  });

  it('finds nothing, and does not fail, where no subject has a fitting length', async () => {
    expect((await search('ssearch -dbrange 1-2', GSTM1, PROTEINS)).hits).toEqual([]);
  });

  it('finds the last exon of a globin gene too, and passes the hits on as protein', async () => {
    const query = GLOBINS.split(/^(?=>)/m).find((record) => record.startsWith('>HBB_RABIT'))!;
    const { steps, text } = await run(
      'tfastx -hsps -E 0.001 -d public/examples/globin-gene.fa | fasta',
      query,
    );
    expect((steps[0].value as Hits).hits).toHaveLength(2);
    expect(text).toContain('GKEFTPEVQAAWQKLV');
    expect(text).toContain('VHFTAEEKAAVTSLWSKMNVEEAGGEALG');
  });

  it('searches only the strand that is asked for', async () => {
    const strong = async (strand: string) =>
      (await search(`fastx -E 1e-5 -strand ${strand}`, fixture('reverse.fa'), GSTM1)).hits.length;
    expect([await strong('top'), await strong('bottom')]).toEqual([0, 1]);
  });

  it('follows the genetic code', async () => {
    const dna = '>d\nATGTGATGTCATTGATATATGTGATGTCATTGATAT\n';
    const { hits } = await search('fastx -transltable 2', dna, '>p\nMWCHWYMWCHWY\n');
    expect(hits[0].queryRow).toBe('MWCHWYMWCHWY');
  });

  it('refuses the wrong kind of sequence', async () => {
    await expect(search('fastx', GSTM1, PROTEINS)).rejects.toThrow(/needs DNA as its query/);
    await expect(search('tfastx', GSTM1, PROTEINS)).rejects.toThrow(/needs a library of DNA/);
  });
});
