import { describe, expect, it } from 'vitest';
import { asFasta, mutate, randomProtein } from '../../../../test/proteins';
import { GLOBINS, run, work } from '../../../../test/run';
import { readInput } from '../../formats/read';
import { writeNatural } from '../../formats/write';
import { alignPair } from '../../methods/pairwise/alignPair';
import { blastGaps } from '../../methods/pairwise/gaps';
import { queryProfile } from '../../methods/pairwise/queryProfile';
import { seededRandom, shuffle } from '../../methods/random';
import { BLOSUM62 } from '../../methods/scoring/blosum62';
import { SEARCH_DEFAULTS, seededSearch } from '../../methods/search/seeded/iterate';
import { ungap } from '../../model/alignment';
import type { Sequences } from '../../model/data';
import type { Hits } from '../../model/hits';
import { toLibrary, type Library } from '../../model/library';
import { encode, pack } from '../../model/residues';

async function search(macro: string, query: string, library: string) {
  const output = await run(`${macro} -d I1`, query, { sources: { I1: library } });
  return { ...output, ...(output.value as Hits) };
}

const FIRST_GLOBIN = GLOBINS.split(/^(?=>)/m)[0];
const GLOBIN_RECORDS = (readInput(GLOBINS).parts[0] as Sequences).sequences;
const proteins = (n: number, length: number, random) =>
  Array.from({ length: n }, () => randomProtein(length, random));

describe('search', () => {
  it('gives optimal scores for relatives, and rows that match the positions', async () => {
    const { hits, queries, subjects } = await search(
      'search -filter none -e 1e-5',
      FIRST_GLOBIN,
      GLOBINS,
    );
    expect(hits.length).toBeGreaterThan(35);
    const query = queries[0].residues;
    const profile = queryProfile(encode(query), BLOSUM62);
    for (const hit of hits) {
      const subject = subjects[hit.subject].residues;
      const best = alignPair(profile, encode(subject), { mode: 'local', gaps: blastGaps(11, 1) });
      expect(hit.score).toBe(best.score);
      expect(ungap(hit.queryRow!)).toBe(query.slice(hit.queryStart - 1, hit.queryEnd));
      expect(ungap(hit.subjectRow!)).toBe(subject.slice(hit.subjectStart - 1, hit.subjectEnd));
    }
  });

  it('reports both copies of a repeated domain', async () => {
    const [domain, linker] = proteins(2, 150, seededRandom(1));
    const library = asFasta([domain + linker + domain]);
    const { hits } = await search('search -e 1e-10', asFasta([domain]), library);
    expect(hits.map(({ subjectEnd }) => subjectEnd).sort()).toEqual([150, 450]);
  });

  it('gives about as many chance hits as it says', async () => {
    const random = seededRandom(2);
    const [queries, library] = [100, 200].map((n) => asFasta(proteins(n, 150, random)));
    const { hits } = await search('search -e 1', queries, library);
    expect(hits.length).toBeGreaterThan(50);
    expect(hits.length).toBeLessThan(140);
  });

  it('does not join proteins by low complexity or biased composition', async () => {
    const random = seededRandom(3);
    const tailed = proteins(2, 100, random).map((text) => asFasta([text + 'QP'.repeat(30)]));
    const biased = proteins(2, 150, random).map((text) =>
      asFasta([shuffle([...text, ...'CCWHY'.repeat(14)], random).join('')]),
    );
    for (const [query, subject] of [tailed, biased]) {
      const naive = await search('search -filter none -composition ignore', query, subject);
      expect(naive.hits[0].evalue).toBeLessThan(1e-4);
      expect((await search('search -e 0.001', query, subject)).hits).toEqual([]);
    }
  });

  it('depends neither on the library’s chunks nor on the other queries', async () => {
    const whole = toLibrary('globins', GLOBIN_RECORDS);
    const residues = GLOBIN_RECORDS.map((record) => record.residues);
    const chunked: Library = {
      ...whole,
      chunkCount: 9,
      chunk: async (i) => ({ ...pack(residues.slice(5 * i, 5 * i + 5)), first: 5 * i }),
    };
    const last = async (queries: string[], library: Library) => {
      const settings = { ...SEARCH_DEFAULTS, rounds: 2 };
      const all = queries.map((query) => ({ codes: encode(query) }));
      let found;
      for await (const { matches } of seededSearch(all, library, settings, work)) found = matches;
      return found.map((match) => ({ ...match, query: 0 }));
    };
    expect(await last(residues.slice(17, 21), chunked)).toEqual(await last([residues[20]], whole));
  });

  it('names the gap costs that have statistics', async () => {
    await expect(search('search -gapopen 3', FIRST_GLOBIN, GLOBINS)).rejects.toThrow(/11\/1/);
  });
});

describe('itersearch', () => {
  // A chain of relatives, each the mutant of the one before: its far end is unlike its start.
  const random = seededRandom(4);
  const chain = proteins(1, 150, random);
  while (chain.length < 16) chain.push(mutate(chain.at(-1)!, 0.2, random, 0.002));
  const query = asFasta([chain[0]], 'q');
  const library = asFasta(chain) + asFasta(proteins(100, 150, random), 'decoy');

  it('reaches relatives that one pass misses, and says in which round', async () => {
    const plain = await search('search -e 0.005', query, library);
    const { hits, subjects, sides } = await search('itersearch -e 0.005', query, library);
    expect(hits.length).toBeGreaterThan(plain.hits.length + 2);
    expect(hits.filter(({ round }) => round === 1)).toHaveLength(plain.hits.length);
    expect(subjects.filter(({ id }) => id.startsWith('decoy'))).toEqual([]);
    expect(writeNatural(sides[0].value, () => {}).text).toContain(
      `q0\t1\t${plain.hits.length}\t${plain.hits.length}\t0`,
    );
  });

  it('saves a profile that gives the same hits again', async () => {
    const { text, sides } = await search('itersearch', query, library);
    const saved = writeNatural(sides[1].value, () => {}).text;
    expect((await search('search', saved, library)).text).toBe(text);
    expect(() => readInput(saved.slice(0, -30))).toThrow(/Position 150/);
  });
});

describe('sim2ali', () => {
  const QUERY = 'MKWCHYFEDPWRNCMHYQWFGCKDEWHYMC';
  const library = `>inserted\n${QUERY.slice(0, 15)}GG${QUERY.slice(15)}\n>part\nAAA${QUERY.slice(5, 20)}\n`;
  const rows = async (macro: string) =>
    (await run(`search -d I1 -e 1e-5 | ${macro}`, `>q\n${QUERY}\n`, { sources: { I1: library } }))
      .text;

  it('stacks hits on the query, with columns for their insertions', async () => {
    expect((await rows('sim2ali | fasta')).split('\n')).toEqual([
      '>q',
      'MKWCHYFEDPWRNCM--HYQWFGCKDEWHYMC',
      '>inserted',
      'MKWCHYFEDPWRNCMGGHYQWFGCKDEWHYMC',
      '>part/4-18',
      '-----YFEDPWRNCM--HYQWF----------',
      '',
    ]);
    expect(await rows('sim2ali -insertions drop | fasta')).toContain(`>inserted\n${QUERY}\n`);
  });

  it('runs by itself where an alignment is needed', async () => {
    const { provenance } = await run('wublast2 -d pdb_seq | mview', FIRST_GLOBIN);
    expect(provenance.conversions[0]).toContain('sim2ali ran first');
  });
});
