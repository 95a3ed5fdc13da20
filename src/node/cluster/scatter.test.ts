import { readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fixture } from '../../../test/motifs';
import { GLOBINS, SAMPLES, work } from '../../../test/run';
import { readInput } from '../../core/formats/read';
import { checkMacro } from '../../core/macro/check';
import { toEdges, pairKey } from '../../core/methods/cull/edgeList';
import { listedPairs, withKnownPairs } from '../../core/methods/cull/pairSource';
import { nodeResources } from '../resources';
import { getDivision } from '../../core/tools/division';
import { execute } from '../../core/tools/execute';
import { allTools, toolNamed } from '../../core/tools/registry';
import { computePairs, computeRecords } from './compute';
import { dividePairs, divideRecords, divideEvenly } from './divide';
import { gatherPieces } from './gather';

const globins = (wanted: (index: number) => boolean) =>
  GLOBINS.split(/^(?=>)/m)
    .filter((_, i) => wanted(i))
    .join('');

const FEW = globins((i) => i % 20 === 0);
const GENE = readFileSync('public/examples/globin-gene.fa', 'utf8');
const SOURCES = {
  some: globins((i) => i % 9 === 1),
  pfam: fixture('fn3.hmm.gz'),
  prosite: fixture('prosite.dat'),
};
const resources = { ...nodeResources(), load: async (name) => readInput(SOURCES[name]).parts };
const sent = (value) => deserialize(serialize(value));

/** A call's output from a single run and from pieces, with the tasks that the gathering was handed. */
async function bothWays(macro: string, input, most = 3) {
  const [call] = checkMacro(macro).plan.steps;
  const given = { parts: typeof input === 'string' ? readInput(input).parts : [input] };
  const host = { ...work, resources };
  const run = (scatter?, on = given) => execute(call, on, { ...host, scatter });
  const pieces = await (getDivision(call) === 'pairs'
    ? dividePairs(run, most)
    : divideRecords(toolNamed(call.tool), given, most, { ...host, warn() {} }));
  const done = await Promise.all(
    pieces.map(sent).map((piece) => {
      if ('blocks' in piece) return computePairs(piece, work);
      return computeRecords(piece, (scatter) => run(scatter, { parts: [piece.records] }));
    }),
  );
  const warnings: string[] = [];
  const scatter = gatherPieces(done.map(sent), (message) => warnings.push(message));
  const handed: string[] = [];
  const spread = await run({
    records: scatter.records && ((task) => (handed.push(task.name), scatter.records!(task))),
    pairs: scatter.pairs && ((task) => (handed.push('pairs'), scatter.pairs!(task))),
  });
  return { single: await run(), spread, pieces, handed, warnings };
}

async function expectSame(macro: string, input, most?: number) {
  const found = await bothWays(macro, input, most);
  expect(found.pieces.length).toBeGreaterThan(1);
  expect(found.handed).not.toEqual([]);
  expect(found.warnings).toEqual([]);
  expect(found.spread).toEqual(found.single);
  return found;
}

describe('a step in pieces gives the output of a single run', () => {
  const FN3 = `>fn3\nPSAPENLRVTDVTSTSVTLSWEPPEDGGGPITGYEVEYREKGSGEWKEVTVPGTTTSYTLTGLKPGTEYEFRVRAVNGGGEGPPS\n`;
  const CASES = {
    fastx: ['-d some -seqrange 1-90', GENE + GENE],
    hmmscan: ['-hits', FEW + FN3],
    prosite: ['-frequent'],
  };

  // These share their code with fasta36 and fastx, and hmmsearch has a test of its own.
  const skipped = /^(ssearch|g.search|fasty|tfast.|hmmsearch)$/;

  it.each(
    allTools()
      .filter(({ divides }) => divides === 'records')
      .map(({ name }) => name)
      .filter((name) => !skipped.test(name)),
  )('%s', async (name) => {
    const library = toolNamed(name).options.d ? '-d some' : '';
    const [options = library, input = FEW] = CASES[name] ?? [];
    await expectSame(`${name} ${options}`, input, 2);
  });

  it('hmmsearch, by profile', async () => {
    const [{ profiles }] = readInput(SOURCES.pfam).parts;
    SOURCES.domain = FEW + FN3;
    const input = { kind: 'profile', profiles: [profiles[0], { ...profiles[0], name: 'again' }] };
    const { single } = await expectSame('hmmsearch -d domain', input);
    expect(single.value.hits.map(({ query }) => query)).toContain(1);
  });

  it('a predictor that pools the homologues of an alignment', async () => {
    const parts = readInput(FEW).parts;
    const { value } = await execute(
      { tool: 'align', options: {} },
      { parts },
      { ...work, resources },
    );
    const { spread } = await expectSame('sshmm', value);
    expect(spread.provenance.method).toMatch(/averaged over the 3 aligned/);
  });

  it.each([
    'leaf -p 60 -m 142 -against some',
    'cdhit -c 0.8',
    'edges -p 50',
    'cluster -p 70',
    'split -p 80 -valid 20 -test 20 -exclude some',
  ])('%s', async (macro) => {
    await expectSame(macro, globins((i) => i % 2 === 0) + FEW, 6);
  });

  it.each(['search -d samples', 'seg', 'edges -p 50'])(
    '%s, with repeated names and metadata',
    async (macro) => {
      SOURCES.samples = SAMPLES;
      const { value } = (await expectSame(macro, SAMPLES)).spread;
      expect(value.queries ?? value.sequences).toMatchObject(readInput(SAMPLES).parts[0].sequences);
    },
  );

  it('a set with a chunk that alone would be refused as DNA, and says what that costs', async () => {
    const { single, spread, warnings } = await bothWays('seg', FEW + GENE, 2);
    expect(spread).toEqual(single);
    expect(warnings).toEqual([expect.stringMatching(/computes all of them/)]);
  });
});

it('divideEvenly covers every item once, in no more runs than asked for', () => {
  const sizes = fc.array(fc.nat(500), { maxLength: 40 });
  fc.assert(
    fc.property(sizes, fc.integer({ min: 1, max: 12 }), (items, most) => {
      const runs = divideEvenly(items, most);
      expect(runs.length).toBeLessThanOrEqual(most);
      expect(runs.every(([from, to]) => from < to)).toBe(true);
      expect(runs.flatMap(([from, to]) => items.slice(from, to))).toEqual(items);
    }),
  );
  expect(divideEvenly([1, 1, 1, 1, 2, 2], 4)).toEqual([
    [0, 2],
    [2, 4],
    [4, 5],
    [5, 6],
  ]);
});

it('takes the pairs that pieces cover from them, and aligns only the others', async () => {
  const ALL = [...Array(8).keys()];
  const makeClique = (members) =>
    toEdges(
      members.flatMap((a) =>
        members.filter((b) => b < a).map((b) => ({ a, b, identity: 50, evalue: 0 })),
      ),
    );
  const keys = ({ a, b }) => Array.from(a, (v: number, i) => pairKey(v, b[i])).sort();
  const truth = listedPairs(makeClique(ALL));
  const subset = fc.subarray(ALL);
  await fc.assert(
    fc.asyncProperty(subset, subset, fc.option(subset), async (covered, members, rest) => {
      const others = rest?.filter((v) => !members.includes(v));
      const mixed = withKnownPairs(truth, covered, {
        ...makeClique(covered),
        identity: makeClique(covered).identity.fill(99),
      });
      const found = await mixed.pairs(members, others, work.progress);
      expect(keys(found)).toEqual(keys(await truth.pairs(members, others, work.progress)));
      const isCovered = (a, i) => covered.includes(a) && covered.includes(found.b[i]);
      expect([...found.identity]).toEqual(
        Array.from(found.a, (a, i) => (isCovered(a, i) ? 99 : 50)),
      );
    }),
  );
});
