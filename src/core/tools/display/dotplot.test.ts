import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';
import type { Table } from '../../model/data';

describe('dotplot', () => {
  it('shows a repeat as lines beside the diagonal', async () => {
    const { value, text } = await run('dotplot -window 5 -threshold 40', '>a\nWCHYMAAAAAWCHYM\n');
    // BLOSUM62 gives WCHYM 11 + 9 + 8 + 7 + 5.
    expect((value as Table).rows).toEqual([
      [1, 5, 11, 15, 40],
      [1, 5, 1, 5, 40],
      [11, 15, 11, 15, 40],
      [11, 15, 1, 5, 40],
    ]);
    expect(text).toContain('<svg');
  });

  it('joins overlapping windows into one line', async () => {
    const { value } = await run('dotplot -window 3', '>a\nGGWCHYW\n>b\nWCHYWPP\n');
    expect((value as Table).rows).toEqual([[3, 7, 1, 5, 28]]);
  });
});
