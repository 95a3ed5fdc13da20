import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';
import { hasShared, sharedPath } from '../../../../test/shared';

const read = (name: string) => gunzipSync(readFileSync(sharedPath('data/cull', name))).toString();

describe.skipIf(!hasShared)('against the pairs of blastp and ssearch36', () => {
  it.each([
    ['family', 50],
    ['uniprot', 90],
  ])('culling %s at %i leaves at most two sure pairs', async (set, p) => {
    const fasta = read(`${set}.fa.gz`);
    const listIds = (text: string) => text.match(/(?<=^>)\S+/gm)!;
    const ids = listIds(fasta);
    const kept = new Set(listIds((await run(`leaf -p ${p}`, fasta)).text));
    const pairs = read(`${set}.pairs.tsv.gz`)
      .trimEnd()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t').map(Number));
    const leaks = pairs.filter(
      ([a, b, lowest]) => lowest >= p + 2 && kept.has(ids[a]) && kept.has(ids[b]),
    );
    expect(leaks.length).toBeLessThanOrEqual(2);
    // The optimum over every pair that either program puts at the threshold.
    expect(kept.size).toBeGreaterThanOrEqual({ family: 439, uniprot: 4451 }[set]!);
  });
});
