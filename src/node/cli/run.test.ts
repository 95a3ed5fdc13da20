import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { patina, scratchFolder } from '../../../test/cli';
import { GLOBINS } from '../../../test/run';

const FILE = 'public/examples/globins45.fa';

describe('patina', () => {
  it('draws the tree of the culled globins, and writes every step', async () => {
    const out = scratchFolder();
    const { status, stdout } = await patina([
      'run',
      'leaf -p 70 | clustalw | bionj | atv',
      FILE,
      '--out',
      out,
    ]);
    expect(status).toBe(0);
    expect(readdirSync(out)).toEqual(['1-leaf', '2-align', '3-bionj', '4-treeview', 'methods.txt']);
    const read = (...path: string[]) => readFileSync(join(out, ...path), 'utf8');
    const kept = read('1-leaf', 'KeptFasta.fasta').match(/(?<=>)\S+/g)!;
    expect(kept.length + read('1-leaf', 'Removed.txt').trimEnd().split('\n').length).toBe(45);
    expect(read('methods.txt')).toMatch(/\(3\) bionj .*\] Gascuel .*\npatina run 'leaf /s);
    expect(stdout).toContain('<svg');
    for (const id of kept) expect(stdout).toContain(id);
    expect(JSON.parse(read('2-align', 'provenance.json')).method).not.toMatch(/clustal/i);
  });

  it('reads standard input, and merges calls that ran on other threads', async () => {
    const [one, three] = await Promise.all(
      ['1', '3'].map((threads) =>
        patina(
          ['run', 'protparam, compo, seg | summary', '--threads', threads, '--quiet'],
          GLOBINS,
        ),
      ),
    );
    expect(one.stdout.trimEnd().split('\n')).toHaveLength(46);
    expect(three).toEqual(one);
  });

  it.each([
    [['run', 'leaf | aling', FILE], '', 2, /Did you mean align\?\n {2}leaf \| aling\n {9}\^{5}\n/],
    [['run', 'leaf', '--threads', '0'], '', 2, /whole number/],
    [['walk'], '', 2, /unknown command/],
    [['help', 'lief'], '', 2, /Did you mean leaf/],
    [['run', 'leaf', 'absent.fa'], '', 1, /absent\.fa: There is no such file/],
    [['run', 'leaf'], '>a\nACDE\n>b\nAC@DE\n', 1, /standard input, line 4/],
    [['run', 'leaf -m 900 | fasta', FILE], '', 1, /leaf: No sequence is left/],
  ])('%j fails clearly', async (args, input, status, message) => {
    expect(await patina(args, input)).toEqual({
      status,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  it('lists the tools, and describes one under any of its names', async () => {
    expect((await patina(['tools'])).stdout).toMatch(/^Redundancy\n {2}leaf /m);
    expect((await patina(['help', 'atv'])).stdout).toMatch(/^treeview: /);
  });
});
