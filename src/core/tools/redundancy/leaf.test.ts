import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { patina } from '../../../../test/cli';
import { asFasta, mutate, randomProtein } from '../../../../test/proteins';
import { GLOBINS, run } from '../../../../test/run';
import { seededRandom, shuffle } from '../../methods/random';

const random = seededRandom(5);
const protein = (length: number) => randomProtein(length, random);
const families = (count: number, size: number, length = 120) =>
  Array.from({ length: count }, () => protein(length)).flatMap((root) =>
    Array.from({ length: size }, () => mutate(root, 0.45 * random(), random)),
  );
const listIds = (text: string) => text.match(/(?<=^>)\S+/gm) ?? [];
const kept = async (macro: string, input: string, sources = {}) =>
  listIds((await run(macro, input, { sources })).text);
const side = ({ sides }, name: string) => sides.find((each) => each.name === name).value;
const runPairs = async (macro: string, input: string) =>
  (await run(macro, input)).text
    .split('\n')
    .slice(1, -1)
    .map((line) => line.split('\t'));

const MIXED = asFasta([...families(8, 12), ...families(20, 1)]);

describe('the similar pairs', () => {
  it("are those of ssearch36's alignments, with their identities", async () => {
    const native = readFileSync(`${import.meta.dirname}/fixtures/globins-ssearch.tsv`, 'utf8')
      .split('\n')
      .slice(1, -1)
      .map((line) => line.split('\t'))
      .map(
        ([a, b, , same, columns]) => [`${a} ${b}`, (100 * Number(same)) / Number(columns)] as const,
      )
      .filter(([, identity]) => identity >= 60);
    const own = new Map(
      (await runPairs('edges -p 60', GLOBINS)).map(([a, b, identity]) => [
        [a, b].sort().join(' '),
        Number(identity),
      ]),
    );
    expect([...own.keys()].sort()).toEqual(native.map(([pair]) => pair).sort());
    // Alignments of equal score may differ by a column at their ends.
    for (const [pair, identity] of native)
      expect(Math.abs(own.get(pair)! - identity)).toBeLessThan(1.5);
  });

  it.each([30, 50, 70, 90])('are the same from seeds as with -exact, at %i per cent', async (p) => {
    const [seeded, exact] = await Promise.all(
      ['', '-exact'].map(async (flag) =>
        (await runPairs(`edges -p ${p} ${flag}`, MIXED)).map(([a, b]) => `${a} ${b}`).sort(),
      ),
    );
    expect(exact.length).toBeGreaterThan(5);
    // At the threshold, two alignments of equal score can fall on either side.
    expect(seeded.filter((pair) => !exact.includes(pair))).toEqual([]);
    expect(seeded.length).toBeGreaterThanOrEqual(0.995 * exact.length);
  });

  it('follow the denominator and the coverage that are asked for', async () => {
    const domain = protein(80);
    const input = asFasta([domain + protein(80), protein(240) + domain]);
    const similar = async (options: string) =>
      (await runPairs(`edges ${options}`, input)).length === 1;
    expect(await similar('-p 80')).toBe(true);
    expect([
      await similar('-p 45 -denominator shorter'),
      await similar('-p 60 -denominator shorter'),
    ]).toEqual([true, false]);
    expect([
      await similar('-p 22 -denominator longer'),
      await similar('-p 35 -denominator longer'),
    ]).toEqual([true, false]);
    expect([await similar('-coverage 45'), await similar('-coverage 70')]).toEqual([true, false]);
    expect([await similar('-longercoverage 22'), await similar('-longercoverage 40')]).toEqual([
      true,
      false,
    ]);
    expect(await similar('-e 1e-80')).toBe(false);
  });

  it.each(['', '-exact'])('are not hidden by a long insertion %s', async (flag) => {
    const [first, second] = [protein(120), protein(90)];
    const input = asFasta([first + second, first + protein(200) + second]);
    expect(await runPairs(`edges -p 90 ${flag}`, input)).toHaveLength(1);
    expect(await runPairs(`edges -p 95 -denominator shorter ${flag}`, input)).toHaveLength(1);
  });

  it('take in remote homologues with -iterations', async () => {
    const walk = [protein(150)];
    while (walk.length < 14) walk.push(mutate(walk.at(-1)!, 0.2, random, 0));
    const input = asFasta([...walk, ...families(10, 1)]);
    const [plain, iterated] = [
      await runPairs('edges -p 5', input),
      await runPairs('edges -p 5 -iterations 3', input),
    ];
    expect(iterated.length).toBeGreaterThan(plain.length);
    expect(
      iterated.flatMap(([a, b]) => [a, b]).filter((id) => Number(id.slice(1)) >= walk.length),
    ).toEqual([]);
  });
});

describe('faults known from other programs', () => {
  it.each(['leaf -p 60', 'leaf -p 60 -method leaf', 'cdhit -c 0.7'])(
    '%s does not depend on the order of the input',
    async (macro) => {
      const records = `${MIXED}${MIXED.replaceAll('>s', '>copy')}`.split(/^(?=>)/m);
      const first = (await kept(macro, records.join(''))).sort();
      expect((await kept(macro, shuffle(records, random).join(''))).sort()).toEqual(first);
    },
  );

  it('the number of threads changes nothing', async () => {
    const input = asFasta(families(40, 12, 320));
    const [one, three] = await Promise.all(
      ['1', '3'].map((threads) => patina(['run', 'edges -p 50', '--threads', threads], input)),
    );
    expect(one.stdout.split('\n').length).toBeGreaterThan(1000);
    expect(three).toEqual(one);
  });

  it.each([30, 60, 90])('culling the culled set at %i per cent removes nothing', async (p) => {
    const { steps } = await run(`leaf -p ${p} | leaf -p ${p}`, MIXED + GLOBINS);
    expect(side(steps[0], 'Reasons.tsv').rows.length).toBeGreaterThan(0);
    expect(steps[1].value).toEqual(steps[0].value);
  });

  it.each(['leaf -p 90', 'cdhit'])(
    '%s keeps one of two identical peptides, and no contained one',
    async (macro) => {
      const host = `${protein(60)}DRVYIHPF${protein(60)}`;
      expect(await kept(macro, asFasta(['YGGFM', 'YGGFM', 'DRVYIHPF', host, 'WWC', 'WW']))).toEqual(
        ['s0', 's3', 's4'],
      );
    },
  );

  it('short sequences stay, or are reported with the filter that took them', async () => {
    const input = asFasta(['YGGFM', protein(50), protein(300)]);
    expect(await kept('leaf', input)).toEqual(['s0', 's1', 's2']);
    const output = await run('leaf -m 10 -a 200', input);
    expect(side(output, 'Reasons.tsv').rows.map((row) => row.slice(0, 3))).toEqual([
      ['s0', 5, 'shorter than 10'],
      ['s2', 300, 'longer than 200'],
    ]);
  });

  it("long names stay whole in all three of Leaf's files", async () => {
    const [name, residues] = [`${'long|name_'.repeat(40)} and a description`, protein(70)];
    const output = await run('leaf', `>A${name}\n${residues}K\n>B${name}\n${residues}\n`);
    expect(output.text.split('\n')[0]).toBe(`>A${name}`);
    expect(side(output, 'KeptFasta.fasta')).toEqual(output.value);
    expect(side(output, 'KeptList.txt').rows).toEqual([[`A${name}`, 71]]);
    expect(side(output, 'Removed.txt').text).toBe(`B${name}\n`);
  });

  const biased = (letters: string, length: number) =>
    Array.from({ length }, () => letters[Math.floor(random() * letters.length)]).join('');
  it.each([
    ['a run of Q', () => 'Q'.repeat(70)],
    ['a GS linker', () => 'GGGGS'.repeat(14)],
    ['an RS repeat', () => 'RS'.repeat(40)],
    ['a three-letter repeat', () => 'PEK'.repeat(30)],
    ['a long acidic stretch', () => biased('DDEEEKS', 400)],
    ['a long stretch rich in P, S and T', () => biased('PPSSTTA', 400)],
    ['an N-rich stretch', () => biased('NNNNKKIDSY', 500)],
  ])('%s does not join unrelated proteins', async (_, stretch) => {
    const input = asFasta(Array.from({ length: 5 }, () => protein(100) + stretch() + protein(100)));
    expect(await runPairs('edges', input)).toEqual([]);
    expect(await runPairs('edges -exact', input)).toEqual([]);
  });

  it('two versions of one biased protein are still similar', async () => {
    const silk = biased('GGGAASYQ', 400);
    expect(await kept('leaf -p 80', asFasta([silk, mutate(silk, 0.05, random)]))).toHaveLength(1);
  });
});

describe('leaf', () => {
  const [a, b, c] = [protein(80), protein(80), protein(80)];
  const STAR = asFasta([a + b + c, ...[a, b, c].map((domain) => mutate(domain, 0.1, random))]);

  it('keeps the three domains, where longest-first keeps the one protein', async () => {
    const output = await run('leaf', STAR);
    expect(listIds(output.text)).toEqual(['s1', 's2', 's3']);
    expect(output.notes[1]).toContain('provably the largest');
    const greedy = await run('leaf -method greedy', STAR);
    expect(listIds(greedy.text)).toEqual(['s0']);
    expect(greedy.notes[1]).toContain('more than 3 sequences');
  });

  it('gives every removal a kept sequence, an identity and an E-value', async () => {
    const output = await run('leaf -p 50', GLOBINS);
    const { rows } = side(output, 'Reasons.tsv');
    expect(rows.length + listIds(output.text).length).toBe(45);
    for (const [, , , like, identity, evalue] of rows) {
      expect(listIds(output.text)).toContain(like);
      expect(identity).toBeGreaterThanOrEqual(50);
      expect(evalue).toBeLessThan(0.001);
    }
  });

  it('keeps what is named, and says when named sequences are alike', async () => {
    expect(await kept('leaf -keep s0', STAR)).toEqual(['s0']);
    expect(await kept('leaf -keep I2', STAR, { I2: '>s0\nACD' })).toEqual(['s0']);
    const both = await run('leaf -keep "s0, s2"', STAR);
    expect(listIds(both.text)).toEqual(['s0', 's2']);
    expect(both.warnings[0]).toContain('s0 (like s2)');
    await expect(run('leaf -keep s9', STAR)).rejects.toThrow('s9, which the input does not have');
  });

  it('keeps an alignment aligned', async () => {
    const input = `>x\n${a}W--${b}\n>copy\n${a}-C-${b.slice(1)}-\n>y\n${c}--Y${'-'.repeat(80)}\n`;
    expect((await run('leaf', input)).value.rows).toEqual([
      `${a}W-${b}`,
      `${c}-Y${'-'.repeat(80)}`,
    ]);
  });

  it('prefers by length or by a property', async () => {
    const input = asFasta([`${a}KKKK`, `${a}DEDEDE`, `${a}W`]);
    expect(await kept('leaf', input)).toEqual(['s1']);
    expect(await kept('leaf -lowest', input)).toEqual(['s2']);
    const { value } = await run('fasta', input);
    const sequences = value.sequences.map((each, i) => ({
      ...each,
      properties: { score: [9, 1, 5][i] },
    }));
    expect(listIds((await run('leaf -prefer score', { ...value, sequences })).text)).toEqual([
      's0',
    ]);
    await expect(run('leaf -prefer mass', input)).rejects.toThrow('have only length');
  });

  it('culls against a second set, copies included', async () => {
    const second = asFasta([STAR.split('\n')[3], mutate(b, 0.2, random)], 'known');
    const output = await run('leaf -against I2', STAR, { sources: { I2: second } });
    expect(listIds(output.text)).toEqual(['s3']);
    expect(
      side(output, 'Reasons.tsv')
        .rows.slice(1)
        .map((row) => row[3]),
    ).toEqual(['known0', 'known1']);
  });

  it("takes the user's own pairs from BLAST, a matrix or a table", async () => {
    const input = asFasta([protein(40), protein(41), protein(42)]);
    const hit = (x: string, y: string, identity: number, evalue: string) =>
      `${x}\t${y}\t${identity}.000\t100\t${100 - identity}\t0\t1\t100\t1\t100\t${evalue}\t99\n`;
    const blast =
      hit('s0', 's1', 60, '1e-9') + hit('s1', 's2', 40, '1e-9') + hit('s0', 's2', 90, '5');
    expect(await kept('leaf -p 50 -pairs I2', input, { I2: blast })).toEqual(['s1', 's2']);
    expect(await kept('leaf -p 30 -pairs I2', input, { I2: blast })).toEqual(['s0', 's2']);
    const matrix = '3\ns0 0 0.9 0.1\ns1 0.9 0 0.9\ns2 0.1 0.9 0\n';
    expect(await kept('leaf -pairs I2 -distance 0.2', input, { I2: matrix })).toEqual(['s1', 's2']);
    await expect(kept('leaf -pairs I2', input, { I2: matrix })).rejects.toThrow('-distance');
    expect(await kept('leaf -pairs I2', input, { I2: 'a\tb\tidentity\ns1\ts2\t75\n' })).toEqual([
      's0',
      's2',
    ]);
    await expect(kept('leaf -pairs I2', input, { I2: hit('x', 'y', 60, '1e-9') })).rejects.toThrow(
      'None of the pairs',
    );
  });

  it('culls a crowded family in batches, leaves no pair, and says so', async () => {
    const root = protein(40);
    const crowd = Array.from({ length: 1500 }, () => mutate(root, 0.05, random, 0) + protein(3));
    const output = await run('leaf -p 80', asFasta([...crowd, ...families(30, 1, 60)]));
    expect(output.notes[1]).toContain('batches');
    expect(listIds(output.text).slice(-30)).toEqual(
      Array.from({ length: 30 }, (_, i) => `s${1500 + i}`),
    );
    expect(await runPairs('edges -p 80 -exact', output.text)).toEqual([]);
    expect(side(output, 'Graph.tsv').edges.a.length).toBeLessThan((1500 * 1499) / 2 / 3);
    const survivors = new Set(listIds(output.text));
    expect(side(output, 'Reasons.tsv').rows.filter((row) => !survivors.has(row[3]))).toEqual([]);
  });
});
