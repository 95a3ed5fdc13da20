import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';
import { getRange } from '../../model/sequence';
import peers from './fixtures/peers.json';

async function analyse(macro: string, residues: string) {
  return (await run(macro, `>protein\n${residues}\n`)).value.sequences;
}

async function runProperties(macro: string, residues: string) {
  const [{ properties }] = await analyse(macro, residues);
  return Object.fromEntries(
    Object.entries(properties).map(([name, it]) => [name.split('.')[1], it]),
  );
}

const expectWithin = (found: number, wanted: number, margin: number) =>
  expect(Math.abs(found - wanted), `${found} against ${wanted}`).toBeLessThanOrEqual(margin + 1e-9);

describe.each(peers)('$id', ({ residues, pepstats, pepwindow, pepdigest, biopython }) => {
  it('has the mass, isoelectric point and extinction of pepstats', async () => {
    const found = await runProperties('protparam -pk emboss', residues);
    expectWithin(found.mass, pepstats.mass, 0.01);
    expectWithin(found.pi, pepstats.pi, 0.006);
    expect(found.extinction).toBe(pepstats.extinction);
    expect(found.extinction_reduced).toBe(pepstats.extinction_reduced);
  });

  it('has the instability index and GRAVY of Biopython', async () => {
    const found = await runProperties('protparam', residues);
    expectWithin(found.instability, biopython.instability, 0.006);
    expectWithin(found.gravy, biopython.gravy, 0.0006);
  });

  it('has the composition of pepstats', async () => {
    const found = await runProperties('compo', residues);
    for (const [name, percent] of Object.entries(pepstats.percent))
      expectWithin(found[name], percent, 0.001);
  });

  it('has the profile of pepwindow', async () => {
    const [{ tracks }] = await analyse('hydropathy -window 19', residues);
    const ends = new Array(9).fill(NaN);
    const wanted = pepwindow.split(' ').map((value) => Number(value) + 0);
    expect(tracks['hydropathy.kd']).toEqual([...ends, ...wanted, ...ends]);
  });

  it.each(Object.entries(pepdigest))(
    'has the peptides of pepdigest with %s',
    async (options, row) => {
      const found = await analyse(`digest ${options}`, residues);
      const wanted = row.split(' ').map((peptide) => peptide.split(/[-:]/).map(Number));
      expect(found.map(getRange)).toEqual(wanted.map(([first, last]) => ({ first, last })));
      // For a lactone pepdigest takes off 48.14 Da, and from the last peptide too, which has none.
      const shift = (i: number) =>
        !options.includes('cnbr') ? 0 : i < found.length - 1 ? 0.032 : 48.14;
      found.forEach(({ properties }, i) =>
        expectWithin(properties['digest.mass'], wanted[i][2] + shift(i), 0.002),
      );
    },
  );
});

describe('published figures of ExPASy’s ProtParam', () => {
  it('for a fusion of dCas9, known by its composition', async () => {
    const counts =
      'M24 A82 R87 N77 D102 C5 Q59 E121 G92 H40 I97 L155 K167 F69 P45 S99 T72 W9 Y58 V78';
    const residues = counts.replace(/([A-Z])(\d+) ?/g, (_, letter, n) => letter.repeat(n));
    expect(await runProperties('protparam', residues)).toMatchObject({
      mass: 176760.7,
      pi: 9.14,
      negative: 223,
      positive: 254,
      formula: 'C7899H12569N2191O2350S29',
      extinction: 136170,
      absorbance: 0.77,
      extinction_reduced: 135920,
      absorbance_reduced: 0.769,
      halflife_mammal: '30 h',
      aliphatic: 83.94,
      gravy: -0.648,
    });
  });

  it('for hen lysozyme', async () => {
    const residues =
      'KVFGRCELAAAMKRHGLDNYRGYSLGNWVCAAKFESNFNTQATNRNTDGSTDYGILQINSRWWCNDGRTPGSRNLCNIPCSALLSSDITASVNCAKKIVSDGNGMNAWVAWRNRCKGTDVQAWIRGCRL';
    expect(await runProperties('protparam', residues)).toMatchObject({
      mass: 14313.14,
      pi: 9.32,
      formula: 'C613H959N193O185S10',
      extinction: 37970,
      instability: 16.09,
      aliphatic: 65.12,
      gravy: -0.472,
    });
  });

  it('for a short peptide', async () => {
    expect((await runProperties('protparam', 'QWGRRCCGWGPGRRYCVRWC')).instability).toBe(83.68);
  });
});
