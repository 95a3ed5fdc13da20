import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  optionIn,
  toggleCall,
  withOption,
  withOptionsText,
  withoutStage,
  withStage,
  writeOut,
} from './edit';
import { parseMacro } from './syntax';

const firstStage = (text: string) => parseMacro(text).stages[0];
const firstCall = (text: string) => firstStage(text)[0];

describe('withOption', () => {
  it.each([
    ['SEG # why\n| fasta', 'window', '9', 'SEG -window 9 # why\n| fasta'],
    ['seg -w 9 -mask', 'window', '20', 'seg -w 20 -mask'],
    ['seg -w -mask', 'window', '20', 'seg -w 20 -mask'],
    ['seg -w 9 -mask', 'window', '', 'seg -mask'],
    ['seg -mask no | fasta', 'mask', true, 'seg -mask | fasta'],
    ['seg # why\n-mask | fasta', 'mask', false, 'seg # why\n | fasta'],
  ])('%j with %s = %j', (text, name, value, expected) => {
    expect(withOption(text, firstCall(text), name, value)).toBe(expected);
  });

  it('reads back whatever is typed into a field, and spares the rest', () => {
    const text = 'nj -b 5 | newick';
    fc.assert(
      fc.property(fc.string({ minLength: 1 }), (typed) => {
        const { stages, faults } = parseMacro(withOption(text, firstCall(text), 'outgroup', typed));
        expect(faults).toEqual([]);
        expect(stages).toHaveLength(2);
        expect(optionIn(stages[0][0], 'outgroup')?.value?.text).toBe(typed);
      }),
    );
  });
});

it('takes options as text only if they stay within their call', () => {
  const text = 'seg -w 9 | fasta';
  const replaced = (options: string) => withOptionsText(text, firstCall(text), options);
  expect(replaced(' -mask ')).toBe('seg -mask | fasta');
  expect(replaced('')).toBe('seg | fasta');
  for (const spilling of ['-w 9 # no', '-w "9', '-w 9 | xnu', ', xnu', 'stray']) {
    expect(replaced(spilling)).toBeUndefined();
  }
});

it('adds, replaces and removes stages, and keeps comments', () => {
  expect(withStage('', 0, 'seg')).toBe('seg');
  expect(withStage('# plan', 0, 'seg')).toBe('# plan\nseg');
  expect(withStage('seg # low', 1, 'fasta')).toBe('seg | fasta # low');
  expect(withStage('seg | ', 1, 'fasta')).toBe('seg | fasta');
  expect(withStage('seg, xnu | fasta', 0, 'align')).toBe('align | fasta');
  expect(withoutStage('seg | xnu | fasta', 0)).toBe('xnu | fasta');
  expect(withoutStage('seg # low\n| xnu | fasta', 1)).toBe('seg # low\n | fasta');
  expect(withoutStage('seg', 0)).toBe('');
});

it('toggles a tool within a stage, under any of its names', () => {
  const toggled = (text: string, tool: string) => toggleCall(text, firstStage(text), tool);
  expect(toggled('seg | fasta', 'xnu')).toBe('seg, xnu | fasta');
  expect(toggled('seg, ClustalW, xnu | fasta', 'align')).toBe('seg, xnu | fasta');
});

it('writes saved macros out, unless that would change their meaning', () => {
  const saved = [
    { name: 'Masks', text: 'seg, xnu # both' },
    { name: 'both', text: 'masks | align' },
    { name: 'loop', text: 'loop' },
  ];
  expect(writeOut('both | masks, nj', saved)).toBe('seg, xnu | align | seg, xnu, nj');
  expect(writeOut('both, nj', saved)).toBeUndefined();
  expect(writeOut('loop', saved)).toBe('loop');
});
