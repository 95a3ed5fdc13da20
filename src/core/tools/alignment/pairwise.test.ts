import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { GLOBINS, run } from '../../../../test/run';
import { ungap, type Alignment } from '../../model/alignment';
import type { Sequences, Table } from '../../model/data';
import { parseSegmentName } from '../../model/sequence';

const { sequences: globins } = (await run('fasta', GLOBINS)).value as Sequences;

function record(id: string) {
  const { name, range } = parseSegmentName(id);
  const { residues } = globins.find((globin) => globin.id === name)!;
  return `>${id}\n${range ? residues.slice(range.first - 1, range.last) : residues}\n`;
}

const RECORDED = readFileSync(new URL('fixtures/emboss.tsv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

describe('needle and water', () => {
  it.each(RECORDED)('%s on %s and %s scores as EMBOSS', async (macro, a, b, ...figures) => {
    const { sides } = await run(macro, record(a) + record(b));
    const [row] = (sides[0].value as Table).rows;
    expect(row[2]).toBe(Number(figures[0]));
    if (macro === 'needle') expect(row.slice(3, 6)).toEqual(figures.slice(1).map(Number));
  });

  it('gives the segments of a local alignment their positions', async () => {
    const { text } = await run('water', '>a\nPPPPWCHWCHWGGG\n>b\nDDWCHWCHWDD\n');
    expect(text).toBe('>a/5-11\nWCHWCHW\n>b/3-9\nWCHWCHW\n');
  });

  it('keeps each pair whole when it stacks them on the first', async () => {
    const ids = [0, 12, 25, 44].map((index) => globins[index].id);
    const { rows } = (await run('needle', ids.map(record).join(''))).value as Alignment;
    for (const k of [1, 2, 3]) {
      const pair = (await run('needle', record(ids[0]) + record(ids[k]))).value as Alignment;
      const used = (_: string, column: number) => ungap(rows[0][column] + rows[k][column]);
      expect([rows[0], rows[k]].map((row) => [...row].filter(used).join(''))).toEqual(pair.rows);
    }
  });

  it('says what it cannot align', async () => {
    await expect(run('needle', '>a\nWW\n')).rejects.toThrow('needs two sequences');
    await expect(run('water', '>a\nWW\n>b\nDD\n')).rejects.toThrow('scores above zero');
    const { warnings } = await run('water', '>a\nWW\n>b\nDD\n>c\nW\n');
    expect(warnings).toEqual([expect.stringContaining('No part of b')]);
  });
});
