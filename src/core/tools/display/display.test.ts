import { describe, expect, it } from 'vitest';
import { makeAlignment, parseSvg } from '../../../../test/figures';
import { run } from '../../../../test/run';

const ALIGNMENT = makeAlignment('ACDQ-W', 'AC-EFW', 'ACDEFW');
const TREE = '((a:1,b:-0.1)95:1,c:2,d:1);';

describe('display tools', () => {
  it.each(['color', 'mview', 'logo'])('%s passes its value on unchanged', async (tool) => {
    expect((await run(`${tool} | fasta`, ALIGNMENT)).text).toBe(
      (await run('fasta', ALIGNMENT)).text,
    );
  });

  it('mview compares with a row chosen by name or number', async () => {
    const { sides, text, notes } = await run('mview -ref s2', ALIGNMENT);
    expect(notes[0]).toBe('Identity to s2: 75.0 to 100.0%.');
    expect(sides[0].value.rows).toEqual([
      ['s1', 80, 75],
      ['s2', 100, 100],
      ['s3', 100, 100],
    ]);
    expect(text).toMatch(/^<!doctype html>/);
    expect((await run('mview -ref 2', ALIGNMENT)).text).toBe(text);
    await expect(run('mview -ref 4', ALIGNMENT)).rejects.toThrow(
      /None of the 3 sequences.*s1, s2 or s3/,
    );
  });

  it('mview refuses a tree that has no alignment', async () => {
    await expect(run('mview', TREE)).rejects.toThrow('does not come with an alignment');
  });

  it('color shows the tracks of the steps before it, and leaves sequences unaligned', async () => {
    const { text, value } = await run(
      'seg | color -format svg',
      `>a\nMKV${'Q'.repeat(20)}\n>b\nMKVLW\n`,
    );
    expect(value.kind).toBe('sequences');
    expect(parseSvg(text).texts).toEqual(
      expect.arrayContaining(['a', 'b', 'seg.mask', 'marked region']),
    );
  });

  it('atv prints an SVG of the page width, and tells of what it could not draw', async () => {
    const { text, warnings } = await run('atv -width 85', TREE);
    expect(parseSvg(text)).toMatchObject({
      millimetres: 85,
      texts: ['a', 'b', 'c', 'd', '95', '0.5'],
    });
    expect(warnings).toEqual(['The figure shows 1 negative branch with a length of 0.']);
    await expect(run('atv -color mass', TREE)).rejects.toThrow(
      'No leaf has metadata or a property called “mass”',
    );
  });

  it('atv roots, ladderizes and collapses its figure, and passes the tree on unchanged', async () => {
    const macro = 'atv -root c -ladderize largest -collapse "a,b" -cladogram -nosupport';
    expect(parseSvg((await run(macro, TREE)).text).texts).toEqual(['2 leaves', 'd', 'c']);
    expect((await run(`${macro} | newick`, TREE)).text.trim()).toBe(TREE);
    await expect(run('atv -root z', TREE)).rejects.toThrow('has the name or number “z”');
    await expect(run('atv -root "a,b,c,d"', TREE)).rejects.toThrow('No branch separates');
    await expect(run('atv -collapse "a,c"', TREE)).rejects.toThrow('cannot be collapsed');
  });

  it('tell the user when a name stands for several sequences', async () => {
    const twins = '>x\nMKVLAAGIWHEA\n>x\nMKVLAAGIWHEC\n';
    for (const macro of ['dotplot -y x', 'align | mview -ref x']) {
      expect((await run(macro, twins)).warnings.join()).toMatch(
        /Several sequences are called “x”.*number 1/,
      );
    }
    expect((await run('dotplot -y 2', twins)).warnings).toEqual([]);
  });

  it('logo warns when the correction leaves little, and checks its range', async () => {
    expect((await run('logo', ALIGNMENT)).warnings[0]).toMatch(/3 sequences.*-uncorrected/);
    const { warnings, sides } = await run('logo -uncorrected', ALIGNMENT);
    expect(warnings).toEqual([]);
    expect(sides[0].value.rows[0].slice(0, 4)).toEqual([1, 4.3219, 1, 1]);
    await expect(run('logo -first 7', ALIGNMENT)).rejects.toThrow('only 6 positions');
  });
});
