import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { patina } from '../../../../test/cli';
import { run } from '../../../../test/run';
import { parseTree, listSplits, treeDifference } from '../../../../test/trees';
import { readInput } from '../../formats/read';
import type { Matrix, Table } from '../../model/data';
import type { Tree } from '../../model/tree';

const fixture = (name: string) =>
  readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const GLOBINS = fixture('globins.afa');
const aligned = (...rows: string[]) => ({
  kind: 'alignment' as const,
  rows,
  sequences: rows.map((row, i) => ({
    id: 'abcdef'[i],
    description: '',
    residues: row.replaceAll('-', ''),
  })),
});
const runDistances = async (...args: Parameters<typeof run>) =>
  ((await run(...args)).sides[0].value as Matrix).values;

const recorded = (name: string) => (readInput(fixture(`${name}.dist`)).parts[0] as Matrix).values;

describe('distances', () => {
  it.each([
    ['-model kimura', 'protdist-kimura', 1e-5],
    ['-model jtt', 'protdist-jtt', 1e-5],
    ['-model jtt -gamma 0.64', 'protdist-jtt-gamma', 1e-5],
  ])('%s agrees with %s', async (options, name, tolerance) => {
    const ours = await runDistances(`nj ${options}`, GLOBINS);
    const values = recorded(name);
    const worst = Math.max(...values.map((value, i) => value && Math.abs(ours[i] / value - 1)));
    expect(worst).toBeLessThan(tolerance);
  });

  it.each(['lg', 'wag'])('-model %s agrees with codeml to its four decimals', async (model) => {
    const ours = await runDistances(`nj -model ${model} -deletion complete`, GLOBINS);
    // For four pairs codeml stops at its first guess, which is the same under both models.
    const [lg, wag] = [recorded('codeml-lg'), recorded('codeml-wag')];
    const converged = [...lg.keys()].filter((i) => lg[i] !== wag[i]);
    expect(converged).toHaveLength(2 * 101);
    const theirs = model === 'lg' ? lg : wag;
    for (const i of converged) expect(Math.abs(ours[i] - theirs[i])).toBeLessThan(2e-4);
  });

  it('leave out gaps and ambiguous letters, and follow their formulas', async () => {
    const pair = aligned('MKVLAAGIVGXB-', 'MKVLSAGLVGALW');
    expect((await runDistances('nj -model p', pair))[1]).toBeCloseTo(0.2, 12);
    expect((await runDistances('nj -model poisson', pair))[1]).toBeCloseTo(-Math.log(0.8), 12);
    expect((await runDistances('nj -model poisson -gamma 0.5', pair))[1]).toBeCloseTo(0.28125, 12);
  });

  it('report pairs that do not overlap, and go round by a third sequence', async () => {
    const rows = aligned('MKVLAAGIVW----------', '----------DEHKRSTNQC', 'MKVLAAGIVGDEHKRSTNAA');
    const { warnings, sides } = await run('bionj -model p', rows);
    expect(warnings[0]).toMatch(/1 pair \(too few shared columns\)/);
    expect((sides[1].value as Table).rows).toEqual([['a', 'b', 'too few shared columns', 0.3]]);
  });

  it.each(['lg', 'kimura', 'poisson'])('report saturation under %s', async (model) => {
    const rows = aligned('WWWWCCCCFFFF', 'WWWWCCCCFFFY', 'DDDDKKKKPPPP');
    const { warnings, text } = await run(`bionj -model ${model}`, rows);
    expect(warnings.join()).toMatch(/2 pairs \(saturated\).*c \(2\).*arbitrary/);
    expect(text).not.toMatch(/NaN|Infinity/);
  });
});

describe('trees', () => {
  it.each([
    ['nj -negative', 'neighbor-nj', 2e-5],
    ['upgma', 'neighbor-upgma', 2e-5],
    ['bionj -refine spr -negative', 'ape-fastme', 1e-8],
  ])('%s agrees with %s', async (macro, name, tolerance) => {
    const { value } = await run(macro, fixture('protdist-jtt.dist'));
    const { nodes } = parseTree(fixture(`${name}.nwk`));
    expect(treeDifference((value as Tree).nodes, nodes)).toBeLessThan(tolerance);
  });

  it('bionj agrees with the original, but for the last join, where two pairs always tie', async () => {
    const { value } = await run('bionj -negative', fixture('protdist-jtt.dist'));
    const theirs = listSplits(parseTree(fixture('ape-bionj.nwk')).nodes);
    const differences = [...listSplits((value as Tree).nodes)]
      .map(([split, { length }]) => Math.abs(length - theirs.get(split)!.length))
      .sort((a, b) => b - a);
    expect(differences[0]).toBeLessThan(0.005);
    expect(differences[4]).toBeLessThan(1e-6);
  });

  it('carry their sequences and rows, and name what ran', async () => {
    const { value, provenance } = await run(
      'bionj -outgroup "MYG_ESCGI,MYG_SAISC MYG_MUSAN"',
      GLOBINS,
    );
    const { nodes, sequences, rows } = value as Tree;
    expect(rows).toHaveLength(15);
    for (const { name, sequence } of nodes) if (name) expect(sequences![sequence!].id).toBe(name);
    const second = nodes.findLastIndex((node) => node.parent === 0);
    expect([second - 1, nodes.length - second].sort()).toEqual([23, 5]);
    expect(provenance.method).toMatch(
      /^BIONJ on maximum-likelihood distances under LG.*rooted on MYG/,
    );
  });

  it('report negative branch lengths', async () => {
    const matrix = '3\na 0.0 1.0 1.0\nb 1.0 0.0 4.0\nc 1.0 4.0 0.0\n';
    const zeroed = await run('nj -root none', matrix);
    expect(zeroed.text).toBe('(a:0,b:2,c:2);\n');
    expect(zeroed.warnings[0]).toMatch(/1 branch .*negative.*-1\.0.*set to 0/);
    expect((await run('nj -root none -negative', matrix)).text).toBe('(a:-1,b:2,c:2);\n');
  });

  it('turn identities into distances, and say so', async () => {
    const { text, notes } = await run('upgma', '2\na 100.0 80.0\nb 80.0 100.0\n');
    expect(text).toBe('(a:0.1,b:0.1);\n');
    expect(notes[0]).toMatch(/Identities/);
  });

  it.each([
    ['bionj', aligned('MKV'), /has 1 sequence/],
    ['bionj', aligned('MKV---', '---MKV'), /No pair has a distance/],
    ['bionj -deletion complete', aligned('MKV---', '---MKV'), /No column/],
    ['bionj -outgroup z', aligned('MKV', 'MKL'), /“z” is not among/],
    ['bionj -model p -gamma 1', GLOBINS, /no gamma form/],
    ['bionj -bootstrap 10', fixture('protdist-jtt.dist'), /matrix has none/],
    ['bionj -model wag', fixture('protdist-jtt.dist'), /distances already/],
  ])('refuse %s on unfit input', (macro, input, message) =>
    expect(run(macro, input)).rejects.toThrow(message),
  );
});

describe('the bootstrap', () => {
  const findSupport = async (split: string, ...args: Parameters<typeof run>) =>
    listSplits(((await run(...args)).value as Tree).nodes).get(split)?.support;

  it('gives a split that rests on one column the chance of drawing it', async () => {
    const rest = 'MKVLAAGIVGDEHKRSTNQ';
    const rows = aligned(`A${rest}`, `A${rest}`, `W${rest}`, `W${rest}`);
    const support = await findSupport('c,d', 'nj -model p -bootstrap 2000', rows);
    expect(Math.abs(support! - 100 * (1 - 0.95 ** 20))).toBeLessThan(3.5);
  });

  it('gives no support to an arbitrary order of identical sequences', async () => {
    const { value } = await run(
      'bionj -bootstrap 20 -root none',
      aligned(...Array(5).fill('MKVLAAGIVG')),
    );
    expect((value as Tree).nodes.flatMap(({ support }) => support ?? [])).toEqual([0, 0]);
  });

  it('depends on the seed, and not on the number of workers', async () => {
    const macro = 'bionj -model kimura -bootstrap 500';
    const { text } = await run(macro, GLOBINS);
    expect((await patina(['run', macro, '--threads', '2'], GLOBINS)).stdout).toBe(text);
    expect((await run(`${macro} -seed 2`, GLOBINS)).text).not.toBe(text);
  });
});
