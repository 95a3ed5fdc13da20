import { describe, expect, it } from 'vitest';
import { fixture, readSideTable, TARGETS, wordsByLine } from '../../../../test/motifs';
import { run } from '../../../../test/run';
import { readInput } from '../../formats/read';
import type { Sequences } from '../../model/data';

const spans = async (options: string, input: string) =>
  readSideTable(await run(`pattern ${options}`, input))
    .map(({ start, end }) => `${start}-${end}`)
    .join(' ');

describe('pattern', () => {
  it.each(wordsByLine(fixture('fuzzpro.txt')))(
    'finds what fuzzpro finds for %s',
    async (pattern, ...theirs) => {
      // Of the matches at the N terminus, fuzzpro gives only the longest.
      const matches = pattern.startsWith('<') ? 'longest' : 'all';
      const found = readSideTable(
        await run(`pattern -p "${pattern}" -matches ${matches}`, TARGETS),
      );
      expect(found.map(({ id, start, end }) => `${id}:${start}-${end}`).sort()).toEqual(
        theirs.sort(),
      );
    },
  );

  it.each([
    ['-p "A(1,2)"', '2-2 2-3 3-3'],
    ['-p "A(1,2)" -matches longest', '2-3'],
    ['-p "A(1,2)" -matches shortest', '2-2 3-3'],
    ['-p "G-[K>]"', '4-5 7-7'],
    ['-p "[<K]-[MD]"', '1-1 5-6'],
    ['-p "kbg."', '5-7'],
  ])('%s', async (options, expected) =>
    expect(await spans(options, '>s\nMAAGKDG\n')).toBe(expected),
  );

  it('counts positions in the whole sequence, whose ends a segment may lack', async () => {
    expect(await spans('-p M-A', '>s/11-14\nMAAG\n')).toBe('11-12');
    expect(await spans('-p "<M-A"', '>s/11-14\nMAAG\n')).toBe('');
  });

  it('prints a table, and passes on tracks', async () => {
    const { text, value } = await run('pattern -p A-G', '>s\nMAAGKDG\n');
    expect(text).toBe('id\tstart\tend\tmatch\ns\t3\t4\tAG\n');
    expect((value as Sequences).sequences[0].tracks).toEqual({ 'pattern.match': '--XX---' });
  });

  it('ends on a pattern that would make a regular expression backtrack for ever', async () => {
    expect(await spans(`-p "W-${'A(0,30)-'.repeat(30)}C"`, `>s\nW${'A'.repeat(500)}DC\n`)).toBe('');
  });

  it.each([
    ['A-[ST', /list that is not closed.*position 3/],
    ['A-x(4,2)', /minimum is above its maximum/],
    ['A-x(2', /repeat that is not closed/],
    ['A--C', /cannot be read at position 3/],
    ['A-[G>]-C', /terminus in its middle/],
    ['x(0,3)', /does not require any residue/],
  ])('refuses %s before anything runs', (pattern, message) =>
    expect(run(`pattern -p "${pattern}"`, TARGETS)).rejects.toThrow(message),
  );
});

describe('prosite', () => {
  const scan = (macro: string, prosite: string) => run(macro, TARGETS, { sources: { prosite } });
  const ENTRIES = fixture('prosite.dat');

  it('leaves out frequent motifs unless asked, and names the release', async () => {
    const plain = await scan('prosite', ENTRIES);
    expect(new Set(readSideTable(plain).map(({ description }) => description))).toEqual(
      new Set(['A histidine near the haem']),
    );
    expect(plain.notes[1]).toMatch(/Left out 1 entry/);
    expect(plain.provenance.library).toBe('prosite, release 2000_01');
    const sites = readSideTable(await scan('prosite -frequent', ENTRIES)).filter(
      ({ name }) => name === 'N_SITE',
    );
    expect(sites).toHaveLength(wordsByLine(fixture('fuzzpro.txt'))[0].length - 1);
  });

  it('finds what pfsearch finds with a generalised profile', async () => {
    const theirs = wordsByLine(fixture('pfsearch.txt')).map(([id, ...rest]) => [
      id,
      ...rest.map(Number),
    ]);
    const found = async (macro: string) =>
      readSideTable(await scan(macro, fixture('fn3.prf'))).map(({ id, start, end, score }) => [
        id,
        start,
        end,
        score,
      ]);
    expect(await found('prosite -weak')).toEqual(theirs);
    expect(await found('prosite')).toEqual(theirs.filter((match) => Number(match[3]) >= 7));
  });

  it('names the entries that it cannot use', async () => {
    const circular = fixture('fn3.prf').replace('LENGTH=86;', 'TOPOLOGY=CIRCULAR;');
    const { warnings } = await scan('prosite', ENTRIES.replace('[AC].', '[AC') + circular);
    expect(warnings).toEqual([
      '2 entries could not be used: HAEM_SITE has a pattern that cannot be read and FN3_TEST is circular.',
    ]);
  });

  it('says how to get prosite.dat, and refuses one that is cut short', async () => {
    await expect(
      run('prosite', TARGETS, { resources: { load: async () => undefined } }),
    ).rejects.toThrow(/ftp.expasy.org/);
    expect(() => readInput(ENTRIES.slice(0, -3))).toThrow(/ends before an entry is closed/);
  });
});
