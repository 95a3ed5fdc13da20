import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { asFasta, mutate, randomProtein } from '../../../../test/proteins';
import { GLOBINS, run } from '../../../../test/run';
import { seededRandom, shuffle } from '../../methods/random';

const random = seededRandom(8);
const protein = (length: number) => randomProtein(length, random);
const side = ({ sides }, name: string) => sides.find((each) => each.name === name).value;
const ids = ({ sequences }) => sequences.map(({ id }) => id);

describe('cdhit', () => {
  /** Each member's representative and identity. */
  const parse = (clstr: string) =>
    new Map(
      clstr
        .split(/^>Cluster.*\n/m)
        .slice(1)
        .flatMap((cluster) => {
          const lines = [...cluster.matchAll(/>(\S+)\.\.\. (.*)/g)];
          const representative = lines.find((line) => line[2] === '*')![1];
          return lines.map(([, id, identity]) => [id, { representative, identity }] as const);
        }),
    );

  it.each(['0.9', '0.8', '0.7'])("has CD-HIT's representatives and identities at %s", async (c) => {
    const native = parse(
      readFileSync(`${import.meta.dirname}/fixtures/globins-${c}.clstr`, 'utf8'),
    );
    const output = await run(`cdhit -c ${c}`, GLOBINS);
    const own = parse(side(output, 'Clusters.clstr').text);
    expect(ids(output.value).sort()).toEqual(
      [...native]
        .filter(([, { identity }]) => identity === '*')
        .map(([id]) => id)
        .sort(),
    );
    // Where several representatives fit, CD-HIT tries them by shared words, and Patina by length.
    const agreed = [...own].filter(
      ([id, member]) => member.representative === native.get(id)!.representative,
    );
    expect(agreed.length).toBeGreaterThan(35);
    for (const [id, member] of agreed) expect(member).toEqual(native.get(id));
  });

  it('applies the limits on coverage and length', async () => {
    const long = protein(200);
    const input = asFasta([long, long.slice(0, 100), long.slice(100, 190) + 'W'.repeat(10)]);
    const kept = async (options: string) =>
      ids((await run(`cdhit -c 0.8 ${options}`, input)).value);
    expect(await kept('')).toEqual(['s0']);
    expect(await kept('-aS 0.95')).toEqual(['s0', 's2']);
    expect(await kept('-aL 0.48')).toEqual(['s0', 's2']);
    expect(await kept('-s 0.6')).toEqual(['s0', 's1', 's2']);
  });
});

describe('cluster', () => {
  it('finds the myoglobins and the two haemoglobin chains, from sequences or from a graph', async () => {
    const { text } = await run('cluster -p 60', GLOBINS);
    const rows = text
      .split('\n')
      .slice(1, -1)
      .map((line) => line.split('\t'));
    const families = [1, 2, 3].map(
      (n) =>
        new Set(
          rows
            .filter((row) => Number(row[2]) === n)
            .map(([id]) => id.slice(0, 3).replace('HBE', 'HBB')),
        ),
    );
    expect(families.map((family) => [...family]).sort()).toEqual([['HBA'], ['HBB'], ['MYG']]);
    expect((await run('edges -p 40 | cluster -p 60', GLOBINS)).text).toBe(text);
    await expect(run('edges -p 70 | cluster -p 60', GLOBINS)).rejects.toThrow('no pairs below 70%');
  });

  it('chains components, but not greedy clusters', async () => {
    const [a, b] = [protein(70), protein(70)];
    const input = asFasta([a + protein(120), a + b, mutate(b, 0.2, random) + protein(40)]);
    expect(ids((await run('cluster -p 60 -only 1', input)).value)).toEqual(['s1', 's0', 's2']);
    expect(ids((await run('cluster -p 60 -method greedy -only 1', input)).value)).toEqual([
      's0',
      's1',
    ]);
    expect((await run('cluster -p 60 -only 3 | align | nj', GLOBINS)).value.kind).toBe('tree');
  });
});

describe('split and leaks', () => {
  const records = Array.from({ length: 80 }, (_, family) => {
    const root = protein(70);
    return Array.from(
      { length: 1 + (family % 4) },
      (_, i) =>
        `>f${family}_${i} class=${family < 16 ? 'rare' : 'common'}\n${mutate(root, 0.15, random)}\n`,
    );
  }).flat();
  const input = records.join('');
  const listParts = (output, names = ['train', 'valid', 'test']) =>
    names.map((name) => ids(side(output, `${name}.fasta`)).sort());

  it('keeps families whole, hits the sizes, and ignores the order of the input', async () => {
    const parts = listParts(await run('split', input));
    expect(parts.map(({ length }) => length)).toEqual([180, 10, 10]);
    const families = parts.flatMap((part) => [...new Set(part.map((id) => id.split('_')[0]))]);
    expect(families).toHaveLength(80);
    expect(listParts(await run('split', shuffle([...records], random).join('')))).toEqual(parts);
    expect(listParts(await run('split -seed 1', input))).not.toEqual(parts);
    expect((await run('split | leaks', input)).text).toMatch(/^No similar pair crosses/);
  });

  it('balances a label from the headers or from a table over folds', async () => {
    const table = `id\tkind\n${records.map((record) => record.replace(/>(\S+) class=(\w+)[^]*/, '$1\t$2\n')).join('')}`;
    for (const options of ['-pattern "class=(\\w+)"', '-labels I2']) {
      const output = await run(`split -folds 4 ${options}`, input, { sources: { I2: table } });
      const [common, rare] = side(output, 'Balance.tsv').rows;
      expect([common[0], rare[0]]).toEqual(['common', 'rare']);
      for (const fold of [1, 2, 3, 4]) {
        expect(Math.abs(rare[fold] - 10)).toBeLessThanOrEqual(1);
        expect(common[fold] + rare[fold]).toBe(50);
      }
    }
  });

  it('excludes what resembles given sequences, and lists it', async () => {
    const output = await run('split -exclude I2', input, {
      sources: { I2: records[7].replace('>', '>known_') },
    });
    expect(side(output, 'LeftOut.tsv').rows.map(([id, , , like]) => [id, like])).toEqual(
      [0, 1, 2, 3].map((i) => [`f3_${i}`, 'known_f3_1']),
    );
    expect(output.value.sequences).toHaveLength(196);
  });

  it('refuses a set that cannot be split', async () => {
    await expect(
      run(
        'split',
        GLOBINS.split(/^(?=>)/m)
          .slice(0, 6)
          .join(''),
      ),
    ).rejects.toThrow('too similar');
  });

  it('lists each pair across the parts with its alignment, and none within', async () => {
    const [train, test] = [
      records.slice(0, 5).join(''),
      records.slice(5, 10).join('') + records[0].replace('f0_0', 'copy'),
    ];
    const output = await run('leaks', `${train}#!PAT\n${test}`);
    expect(side(output, 'Leaks.tsv').rows.map((row) => row.slice(0, 4))).toEqual([
      ['f0_0', 'part 1', 'copy', 'part 2'],
      ['f2_0', 'part 1', 'f2_2', 'part 2'],
      ['f2_1', 'part 1', 'f2_2', 'part 2'],
    ]);
    const { hits, queries, subjects } = output.value;
    hits.forEach((hit, i) => {
      expect(hit.queryRow.replaceAll('-', '')).toBe(
        queries[hit.query].residues.slice(hit.queryStart - 1, hit.queryEnd),
      );
      expect(hit.subjectRow.replaceAll('-', '')).toBe(
        subjects[hit.subject].residues.slice(hit.subjectStart - 1, hit.subjectEnd),
      );
      expect((100 * hit.identities) / hit.columns).toBeCloseTo(
        side(output, 'Leaks.tsv').rows[i][4],
        1,
      );
      expect(output.text).toContain(hit.queryRow.slice(0, 60));
    });
    expect(
      (await run('leaks -against I1', test, { sources: { I1: train } })).value.hits,
    ).toHaveLength(3);
    await expect(run('leaks', train)).rejects.toThrow('only one part');
  });
});
