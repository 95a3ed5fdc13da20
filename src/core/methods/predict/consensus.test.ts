import { expect, it } from 'vitest';
import { run } from '../../../../test/run';
import { sequencesData, type Sequences } from '../../model/data';
import type { Tracks } from '../../model/sequence';

async function consensus(length: number, tracks: Tracks) {
  const input = sequencesData([{ id: 'a', description: '', residues: 'A'.repeat(length), tracks }]);
  return ((await run('consensus', input)).value as Sequences).sequences[0].tracks!;
}

it('lets weaker methods settle only the near ties of the best', async () => {
  const weak = (name: string) => ({ [`${name}.ss`]: 'EE', [`${name}.confidence`]: [0.7, 0.7] });
  const tracks = await consensus(2, {
    'ssnet.ss': 'HH',
    'ssnet.confidence': [0.6, 0.36],
    ...weak('sshmm'),
    ...weak('ssnear'),
  });
  expect(tracks['consensus.ss']).toBe('HE');
  expect(tracks['consensus.confidence'][0]).toBeCloseTo((12 * 0.6 + 2 * 0.15) / 14, 3);
});

it('does not take a signal peptide for a membrane helix', async () => {
  const [helix, none] = ['M', '-'].map((letter) => letter.repeat(21));
  const tracks = await consensus(46, {
    'tmscan.topology': `I${helix}OO${helix}I`,
    'signal.signal': 'S'.repeat(19).padEnd(46, '-'),
  });
  expect(tracks['Consensus.mm']).toBe(`-${none}--${helix}-`);
});
