import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { work } from '../../../../test/run';
import { encode } from '../../model/residues';
import { seededRandom } from '../random';
import { MODELS } from './models';
import { NETWORK_REACH, readNetwork, runNetwork } from './network';
import { predictAll } from './predict';
import { WEIGHTS_VERSION } from './stored';

const json = (path: string) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));

describe.each(['secondary', 'signal', 'membrane', 'disorder', 'location'])(
  'the %s network',
  (name) => {
    const stored = json(`./weights/${name}.json`);

    it('gives the outputs that PyTorch gives', () => {
      const { sequence, outputs } = json(`./fixtures/${name}.json`);
      const own = runNetwork(readNetwork(stored), encode(sequence));
      expect(stored.version).toBe(WEIGHTS_VERSION);
      expect(Object.keys(outputs)).toHaveLength(5);
      for (const [at, wanted] of Object.entries<number[]>(outputs)) {
        wanted.forEach((value, k) => expect(own(Number(at))[k]).toBeCloseTo(value, 3));
      }
    });

    it('sees no further than pieces overlap', () => {
      const layers: { dilation: number }[] = stored.layers;
      expect(
        layers.reduce((reach, { dilation }) => reach + (dilation || 192), 4),
      ).toBeLessThanOrEqual(NETWORK_REACH);
    });
  },
);

describe('predictAll', () => {
  it('gives a long sequence the same values in pieces as whole, and keeps the order', async () => {
    const random = seededRandom(1);
    const sequences = [3, 0, 8003, 1].map((length) =>
      Uint8Array.from({ length }, () => 23 * random()),
    );
    const predict = MODELS.disorder.prepare((await MODELS.disorder.load()).default);
    expect(await predictAll(work, 'disorder', sequences)).toEqual(sequences.map(predict));
  });
});
