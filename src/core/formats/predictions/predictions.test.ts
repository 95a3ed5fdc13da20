import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Sequences } from '../../model/data';
import { readInput } from '../read';

const DSSP = readFileSync(new URL('./fixtures/2beg.dssp', import.meta.url), 'utf8');

const STRIDE = `REM  --------------- Detailed secondary structure assignment-------------  1ABC
REM                                                                        1ABC
REM  |---Residue---|    |--Structure--|   |-Phi-|   |-Psi-|  |-Area-|      1ABC
ASG  ALA A    3    1    C          Coil    360.00    131.52     140.0      1ABC
ASG  GLY A    4    2    G      310Helix    -60.42    -26.23      52.0      1ABC
ASG  TYR A    9A   3    b        Bridge    -89.26     75.08       0.0      1ABC
ASG  LYS B    1    1    T          Turn    -87.37    -31.13     118.0      1ABC
`;

const VERTICAL = `# PSIPRED VFORMAT (PSIPRED V4.0)

   1 M C   0.990  0.005  0.005
   2 K H   0.100  0.850  0.050
   3 V E   0.200  0.100  0.700
`;

const HORIZONTAL = `# PSIPRED HFORMAT (PSIPRED V4.0)

Conf: 9876543210
Pred: CHHHHCEEEC
  AA: MKLVEGTVIK
              10

Conf: 59
Pred: CC
  AA: GS
`;

const PREDATOR = ` Info>  Identical 7-residue fragments found in:
 Info>  1ubq

> first
              .
1    MKLVEGTVIKGS     12
     _HHHH_EEE___

> second

1    MKV               3
     _E_
`;

const PREDATOR_LONG = `NAME first
HEADER  |- Residue -|  Pred  Rel      NAli   Asn
PRED    1    MET    M  c     0.000    0      ?
PRED    2    LYS    K  h     0.712    0      ?
`;

function read(text: string) {
  const { parts, warnings } = readInput(text);
  return { sequences: (parts[0] as Sequences).sequences, warnings };
}

describe('saved assignments and predictions', () => {
  it('reads DSSP, a chain at a time', () => {
    const { sequences, warnings } = read(DSSP);
    expect(sequences.map(({ id }) => id)).toEqual(['2begA', '2begB']);
    const { residues, tracks } = sequences[0];
    expect(residues).toBe('LVFFAEDVGSNKGAIIGLMVGGVVIA');
    expect(tracks!['dssp.ss8'].slice(0, 4)).toBe('-EEE');
    expect(tracks!['dssp.ss'].slice(0, 4)).toBe('CEEE');
    expect(tracks!['dssp.rsa'][0]).toBeCloseTo(120 / 201, 3);
    expect(warnings).toEqual([]);
  });

  it('reads a DSSP table without its header, and bridged cysteines', () => {
    const table = DSSP.slice(DSSP.indexOf('  #  RESIDUE')).replace('17 A L', '17 A a');
    expect(read(table).sequences[0]).toMatchObject({
      id: 'chainA',
      residues: expect.stringMatching(/^CVFF/),
    });
  });

  it('reads STRIDE, and tells of a break', () => {
    const { sequences, warnings } = read(STRIDE);
    expect(sequences).toMatchObject([
      {
        id: '1abcA',
        residues: 'AGY',
        tracks: { 'stride.ss': 'CHE', 'stride.ss8': '-GB', 'stride.rsa': [1, 0.5, 0] },
      },
      { id: '1abcB', residues: 'K', tracks: { 'stride.ss8': 'T' } },
    ]);
    expect(warnings).toEqual([expect.stringContaining('breaks in 1abcA')]);
  });

  it('reads both forms of PSIPRED', () => {
    const tracks = { 'psipred.ss': 'CHE', 'psipred.confidence': [0.99, 0.85, 0.7] };
    expect(read(VERTICAL).sequences).toMatchObject([{ residues: 'MKV', tracks }]);
    expect(read(VERTICAL.replace(/.*/, '')).sequences[0].tracks).toEqual(tracks);
    expect(read(HORIZONTAL).sequences[0]).toMatchObject({
      residues: 'MKLVEGTVIKGS',
      tracks: {
        'psipred.ss': 'CHHHHCEEECCC',
        'psipred.reliability': [9, 8, 7, 6, 5, 4, 3, 2, 1, 0, 5, 9],
      },
    });
  });

  it('reads both forms of PREDATOR', () => {
    expect(read(PREDATOR).sequences).toMatchObject([
      { id: 'first', residues: 'MKLVEGTVIKGS', tracks: { 'predator.ss': 'CHHHHCEEECCC' } },
      { id: 'second', residues: 'MKV' },
    ]);
    expect(read(PREDATOR.slice(PREDATOR.indexOf('> first'))).sequences[1].tracks).toEqual({
      'predator.ss': 'CEC',
    });
    expect(read(PREDATOR_LONG).sequences[0].tracks).toEqual({
      'predator.ss': 'CH',
      'predator.reliability': [0, 0.712],
    });
  });

  it.each([
    [DSSP.replace('18 A V  E', '18 A V E'), 6],
    [STRIDE.replace('    G   ', '    ?   '), 5],
    [VERTICAL.replace('   3 V', '   4 V'), 5],
    [HORIZONTAL.replace('Pred: CC', 'Pred: C'), 10],
    [PREDATOR.replace('     _E_', '     _E'), 11],
  ])('names the line of a fault (%#)', (text, line) => {
    expect(() => read(text)).toThrow(
      expect.objectContaining({ place: expect.objectContaining({ line }) }),
    );
  });
});
