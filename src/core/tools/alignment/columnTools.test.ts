import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';
import { ungap, type Alignment } from '../../model/alignment';
import { sequencesData, type Matrix, type Sequences } from '../../model/data';
import type { Tracks } from '../../model/sequence';

function makeAlignment(rows: string[], tracks: Tracks[] = []): Alignment {
  const sequences = rows.map((row, i) => ({
    id: 'abcd'[i],
    description: '',
    residues: ungap(row),
    tracks: tracks[i],
  }));
  return { kind: 'alignment', rows, sequences };
}

describe('trim', () => {
  const input: Alignment = {
    ...makeAlignment(
      ['MACWDE', '-AC-DE', 'KAC-D-', '---W--'],
      [{ 'x.ss': 'CHHECH', 'x.rsa': [0, 1, 2, 3, 4, 5] }],
    ),
    columnTracks: { 'align.confidence': [0.1, 0.9, 0.3, 0.2, 1, NaN] },
  };

  it('removes gappy columns, and accounts for numbers and lost rows', async () => {
    const { value, warnings } = await run('trim -gaps 25', input);
    const { rows, sequences, columnTracks } = value as Alignment;
    expect(rows).toEqual(['ACD', 'ACD', 'ACD']);
    expect(sequences.map(({ id, start }) => [id, start])).toEqual([
      ['a', undefined],
      ['b/1-3', 1],
      ['c/2-4', 2],
    ]);
    expect(sequences[0].tracks).toEqual({ 'x.ss': 'HHC', 'x.rsa': [1, 2, 4] });
    expect(sequences[0].properties).toEqual({ 'trim.positions': '2-3,5' });
    expect(columnTracks).toEqual({ 'align.confidence': [0.9, 0.3, 1] });
    expect(warnings).toEqual([
      expect.stringContaining('were removed: d'),
      expect.stringContaining('numbered from 1'),
    ]);
  });

  it('keeps true positions through a second trim', async () => {
    const { sequences } = (await run('trim -gaps 25 | trim -confidence 0.95', input))
      .value as Alignment;
    expect(sequences[0]).toMatchObject({
      id: 'a',
      residues: 'D',
      properties: { 'trim.positions': '5' },
    });
  });

  it('judges a column without confidence by its gaps', async () => {
    const { rows } = (await run('trim -confidence 0.5', input)).value as Alignment;
    expect(rows[0]).toBe('ADE');
  });

  it('leaves the inside alone with -ends', async () => {
    const { value, warnings } = await run('trim -gaps 25 -ends', input);
    expect((value as Alignment).sequences.map(({ id }) => id)).toEqual([
      'a/2-5',
      'b/1-3',
      'c/2-4',
      'd',
    ]);
    expect(warnings).toEqual([]);
  });

  it('says when it cannot work', async () => {
    await expect(run('trim -gaps 0', input)).rejects.toThrow('No column');
    await expect(run('trim -confidence 0.5', makeAlignment(['A']))).rejects.toThrow(
      'no confidence',
    );
  });
});

describe('matrix', () => {
  // Five shared columns, of which two are identical and one more is similar; lengths 8 and 6.
  const input = makeAlignment(['ACIXWGGG--', 'ACVXD---K-', '---------M']);

  it.each([
    ['', 2 / 5],
    ['-denominator columns', 2 / 9],
    ['-denominator shorter', 2 / 6],
    ['-denominator longer', 2 / 8],
    ['-denominator mean', 2 / 7],
    ['-measure similarity', 3 / 5],
  ])('%s', async (options, share) => {
    const { values } = (await run(`matrix ${options}`, input)).value as Matrix;
    expect(values[1]).toBeCloseTo(100 * share, 9);
    expect([values[0], values[3]]).toEqual([100, values[1]]);
  });

  it('has no value for rows that share no column', async () => {
    const { value, warnings } = await run('matrix', input);
    expect((value as Matrix).values[2]).toBeNaN();
    expect(warnings).toEqual([expect.stringContaining('2 pairs')]);
  });
});

describe('consensus', () => {
  it('prints the consensus of residues, and saves it as a sequence', async () => {
    const input = makeAlignment(['ACDW-K', 'ACE--R', 'AGD-MH', 'AHE-MK']);
    const { text, sides } = await run('consensus', input);
    expect(text).toMatch(/consensus.residues +ACX-MK\n/);
    expect((sides[0].value as Sequences).sequences[0].residues).toBe('ACXMK');
    expect((await run('consensus -p 60', input)).text).toMatch(/ AXX-MX\n/);
  });

  it('combines predictors on unaligned sequences, without aligning them', async () => {
    const tracks = {
      'p.ss': 'HHEH',
      'q.ss': 'HEEE',
      'r.ss': 'CECC',
      'p.rsa': [0, 1, NaN, 0],
      'q.rsa': [1, 1, 0.2, 0],
      'p.score': [1, 2, 3, 4],
      'q.score': [9, 9, 9, 9],
    };
    const { value, text } = await run(
      'consensus',
      sequencesData(makeAlignment(['ACDE', 'WW'], [tracks]).sequences),
    );
    expect(value.kind).toBe('sequences');
    expect((value as Sequences).sequences[0].tracks).toEqual({
      ...tracks,
      'consensus.ss': 'HEEC',
      'consensus.rsa': [0.5, 1, 0.2, 0],
    });
    expect(text).toMatch(/consensus.ss +HEEC/);
  });

  it('gives each sequence one vote in a column', async () => {
    const tracks: Tracks[] = [
      { 'p.ss': 'HHH', 'q.ss': 'HHH', 'r.ss': 'HHH' },
      { 'p.ss': 'EE' },
      { 'p.ss': 'EH' },
    ];
    const { value } = await run('consensus', makeAlignment(['ACD', 'A-D', 'A-D'], tracks));
    expect((value as Alignment).columnTracks!['consensus.ss']).toBe('EHH');
  });

  it('aligns sequences that have no tracks, and says so', async () => {
    const { text, provenance } = await run('consensus', '>a\nMKWCHWY\n>b\nKWCHWY\n>c\nKWCHW\n');
    expect(text).toMatch(/consensus.residues +-KWCHWY/);
    expect(provenance.method).toContain('after alignment by Patina align');
  });
});
