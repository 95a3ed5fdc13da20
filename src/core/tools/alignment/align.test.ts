import { describe, expect, it } from 'vitest';
import { patina } from '../../../../test/cli';
import { GLOBINS, run } from '../../../../test/run';
import { residueCounts } from '../../methods/columns/summary';
import { ungap, type Alignment } from '../../model/alignment';
import { sequencesData } from '../../model/data';

const RECORDS = GLOBINS.split(/^(?=>)/m);
const every = (step: number, first = 0) => RECORDS.filter((_, i) => i % step === first).join('');
const aligned = async (...args: Parameters<typeof run>) => (await run(...args)).value as Alignment;

function withoutEmptyColumns(rows: string[]) {
  const counts = residueCounts(rows);
  return rows.map((row) => [...row].filter((_, column) => counts[column]).join(''));
}

/** The proximal histidine, F8, binds the haem iron in every globin. */
function expectGlobinFold({ rows, sequences }: Alignment) {
  expect(rows.map(ungap)).toEqual(sequences.map(({ residues }) => residues));
  expect(new Set(rows.map((row) => row.length)).size).toBe(1);
  const myoglobin = rows[sequences.findIndex(({ id }) => id.startsWith('MYG'))];
  const column = myoglobin.search(/(?<=L-*A-*Q-*S-*)H/);
  expect(rows.map((row) => row[column]).join('')).toBe('H'.repeat(rows.length));
}

describe('align', () => {
  it.each(['consistency', 'subfamilies', 'progressive'])('aligns globins by %s', async (name) => {
    const { value, provenance } = await run(`muscle -strategy ${name}`, every(3));
    expectGlobinFold(value as Alignment);
    expect(provenance.method).toContain(`Patina align, ${name} strategy`);
  });

  it('gives the same rows whatever the order or the repeats of the input', async () => {
    const records = RECORDS.filter((_, i) => i % 7 === 0);
    const { rows } = await aligned('align', records.join(''));
    const again = await aligned('align', [...records, records[0]].reverse().join(''));
    expect(again.rows.reverse()).toEqual([...rows, rows[0]]);
  });

  it('gives the same result on several workers', async () => {
    const macro = 'align -strategy subfamilies | stockholm';
    const { stdout } = await patina(['run', macro, '--threads', '3'], GLOBINS);
    expect(stdout).toBe((await run(macro, GLOBINS)).text);
  });

  it('keeps tracks and properties with their sequences in tree order', async () => {
    const { sequences } = await aligned('align', [0, 30, 1, 31].map((i) => RECORDS[i]).join(''));
    const marked = sequences.map((s) => ({
      ...s,
      tracks: { 'a.b': s.residues },
      properties: { 'a.id': s.id },
    }));
    const sorted = await aligned('align -order tree', sequencesData(marked));
    expect(sorted.sequences.map(({ id }) => id[0]).join('')).toMatch(/MMHH|HHMM/);
    expect(sorted.sequences).toEqual(expect.arrayContaining(marked));
    expectGlobinFold(sorted);
  });

  it.each(['>a\nMKV\n', '>a\nMKV\n>b\nMKV\n', '>a\nM\n>b\nW\n>c\nXXBZJUO\n'])(
    'takes %j',
    async (text) => {
      const { rows, sequences } = await aligned('align', text);
      expect(rows.map(ungap)).toEqual(sequences.map(({ residues }) => residues));
      expect(residueCounts(rows)).not.toContain(0);
    },
  );

  it('runs as a conversion, and says so', async () => {
    const { provenance } = await run('matrix', RECORDS[0]);
    expect(provenance.conversions).toEqual([expect.stringContaining('align ran first')]);
  });

  it('trusts the columns of relatives, and not those of reversed sequences', async () => {
    const meanConfidence = ({ columnTracks }: Alignment) => {
      const values = (columnTracks!['align.confidence'] as number[]).filter(Number.isFinite);
      return values.reduce((sum, value) => sum + value) / values.length;
    };
    const related = await aligned('align', RECORDS[0] + RECORDS[20]);
    const [first, second] = related.sequences;
    const reversed = { ...second, residues: [...second.residues].reverse().join('') };
    expect(meanConfidence(related)).toBeGreaterThan(0.8);
    expect(meanConfidence(await aligned('align', sequencesData([first, reversed])))).toBeLessThan(
      0.5,
    );
  });
});

describe('align -to', async () => {
  const base = await aligned('align', every(9));
  const { length } = base.rows[0];
  const O1 = {
    ...base,
    columnTracks: { RF: 'x'.repeat(length), 'consensus.ss': 'H'.repeat(length) },
  };

  it('adds sequences, and keeps the columns and their annotation', async () => {
    const { value, warnings } = await run('align -to O1', every(9, 4), { sources: { O1 } });
    const { rows, columnTracks } = value as Alignment;
    expectGlobinFold(value as Alignment);
    expect(withoutEmptyColumns(rows.slice(0, 5))).toEqual(base.rows);
    expect(columnTracks!.RF).toBe(
      Array.from(residueCounts(rows.slice(0, 5)), (n) => (n ? 'x' : '.')).join(''),
    );
    expect(warnings).toEqual([expect.stringContaining('consensus.ss')]);
  });

  it('joins two alignments, even a poor one, as they stand', async () => {
    const other = await aligned('align', every(9, 4));
    other.rows = other.rows.map((row, i) => (i ? `${row}-` : `-${row}`));
    const { rows } = await aligned('align -to O1', other, { sources: { O1 } });
    expect(withoutEmptyColumns(rows.slice(0, 5))).toEqual(base.rows);
    expect(withoutEmptyColumns(rows.slice(5))).toEqual(withoutEmptyColumns(other.rows));
  });

  it('refuses unaligned sequences as the base', async () => {
    const failing = run('align -to I1', every(9), { sources: { I1: every(20) } });
    await expect(failing).rejects.toThrow('needs an alignment');
  });
});
