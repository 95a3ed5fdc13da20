import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { GLOBINS, run, work } from '../../../test/run';
import { readInput } from '../formats/read';
import { checkMacro } from '../macro/check';
import { sequencesData } from '../model/data';
import { attempt } from '../model/errors';
import { roughly } from '../model/words';
import { nodeResources } from '../../node/resources';
import { execute } from './execute';

const many = (count: number, residues: string) =>
  sequencesData(
    Array.from({ length: count }, (_, i) => ({ id: `s${i}`, description: '', residues })),
  );

describe('past a limit comes a refusal that names it and the way out', () => {
  it.each([
    [
      'matrix',
      many(5001, 'MKW'),
      /limit of matrix is 5,000 sequences, but its input has 5,001.*leaf/,
    ],
    ['bionj', many(20_001, 'MKW'), /limit of bionj is 20,000 sequences/],
    ['bionj', many(3, 'MKW'.repeat(20_000)), /limit of align is a sequence of 50,000.*filter -max/],
    ['ssnet', many(401, 'MKW'.repeat(10_000)), /limit of ssnet is 12,000,000 residues.*on parts/],
  ])('%s, before anything is computed', (macro, input, refusal) =>
    expect(run(macro, input)).rejects.toThrow(refusal),
  );

  it.each([
    ['lines', () => `>a${'\n'.repeat(6e6 + 1)}M`, /6,000,000 lines/],
    ['records', () => '>a\nM\n'.repeat(1e6 + 2), /1,000,000 records/],
    ['nodes', () => '('.repeat(1e6 + 1), /1,000,000 nodes/],
    ['parts', () => '(a);'.repeat(50_001), /limit is 50,000 parts/],
    ['inflated bytes', () => Buffer.concat(Array(26).fill(gzipSync(Buffer.alloc(1e7)))), /250 MB/],
  ])('too many %s', (_, input, refusal) => expect(() => readInput(input())).toThrow(refusal));

  it('a macro that is too long', () => {
    expect(checkMacro('fasta | '.repeat(2501)).faults[0].message).toMatch(/20,000 characters/);
  });

  it('but a tree may be as deep as it has nodes', async () => {
    const forks = Array.from({ length: 100_000 }, (_, i) => `,b${i})`).join('');
    const newick = `${'('.repeat(100_000)}a${forks};\n`;
    expect((await run('newick', newick)).text === newick).toBe(true);
  });
});

describe('DNA', () => {
  const GENE = `>gene\n${'ATGGCTAAAGTT'.repeat(5)}\n`;
  const host = { ...work, resources: nodeResources() };

  it('is refused by a tool for proteins, with translate as the remedy', async () => {
    const call = { tool: 'protparam', options: {} };
    const outcome = await attempt(() => execute(call, readInput(GENE), host));
    expect(outcome).toMatchObject({
      failure: {
        message: 'gene is DNA or RNA, and protparam is for proteins.',
        remedy: 'translate',
      },
    });
  });

  it('is named among proteins', async () => {
    expect((await run('compo', GLOBINS + GENE)).warnings).toEqual([
      expect.stringMatching(/^gene is DNA/),
    ]);
  });

  it.each(['fasta', 'translate | compo'])('passes %s without a warning', async (macro) => {
    expect((await run(macro, GENE)).steps.flatMap(({ warnings }) => warnings)).toEqual([]);
  });
});

describe('an estimate', () => {
  async function announced(tool: string, input: ReturnType<typeof many>, options = {}) {
    let seconds = 0;
    const stop = (estimate: number) => {
      seconds = estimate;
      throw new Error('Stopped before the work.');
    };
    const host = { ...work, resources: nodeResources(), expect: stop };
    await expect(execute({ tool, options }, { parts: [input] }, host)).rejects.toThrow('Stopped');
    return seconds;
  }
  const PROTEIN = 'MKWLE'.repeat(70);

  it('comes before the work, and counts conversions and options', async () => {
    const input = many(2000, PROTEIN);
    const [aligning, joining] = [await announced('align', input), await announced('bionj', input)];
    expect(joining).toBeGreaterThan(aligning);
    const resampled = await announced('bionj', input, { bootstrap: 100 });
    expect((resampled - aligning) / (joining - aligning)).toBeCloseTo(101);
  });

  it('of a search follows its library', async () => {
    const [small, large] = await Promise.all(
      ['pdb_seq', 'swissprot'].map((d) => announced('ssearch', many(1, PROTEIN), { d })),
    );
    expect(large).toBeGreaterThan(5 * small);
  });

  it('is worded roughly', () => {
    expect([0.2, 43, 100, 1000, 9000, 4e5].map(roughly).join()).toBe(
      'about 1 second,about 45 seconds,about 2 minutes,about 15 minutes,about 3 hours,about 5 days',
    );
  });
});
