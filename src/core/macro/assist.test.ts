import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readInput } from '../formats/read';
import { describeData } from '../model/words';
import { findTool } from '../tools/registry';
import { EXAMPLE, EXAMPLE_INSPECTION } from '../../ui/state/example';
import { complete, explain, nameFault, type Setting } from './assist';
import { checkMacro } from './check';
import { STANDARD_MACROS } from './standard';

const offered = (text: string, setting?: Setting) =>
  complete(text, text.length, setting).completions.map((completion) => completion.text);

it('offers the tools and macros that fit the stage before', () => {
  const saved = [{ name: 'draw', text: 'treeview' }];
  expect(offered('nj | ', { saved })).toEqual(expect.arrayContaining(['newick', 'atv', 'draw']));
  expect(offered('nj | ')).not.toContain('m8');
  expect(offered('nj | newick, ')).not.toContain('m8');
  expect(offered('', { input: 'hits' })).toContain('m8');
  expect(offered('', { input: 'table', saved })).not.toContain('draw');
  expect(complete('nj |new', 7).from).toBe(4);
});

it('offers options not yet given, then their values', () => {
  expect(offered('seg -w 9 -mask -')).toEqual(['-trigger', '-extension']);
  expect(offered('nj -root ')).toContain('midpoint');
  expect(offered('seg -w ')).toEqual([]);
  expect(offered('search -d ', { sources: [{ label: 'O7', summary: '' }] })).toEqual(['O7']);
  expect(offered('seg # a comment ')).toEqual([]);
});

it('explains a borrowed name and an option', () => {
  expect(explain('seg | clustalw', 8)?.paragraphs[0]).toContain('selects Patina’s align');
  expect(explain('seg -w 9', 7)).toMatchObject({
    from: 4,
    to: 8,
    title: expect.stringContaining('-window'),
  });
});

it('copes with any half-typed macro, at any place', () => {
  const words = fc.constantFrom(
    'seg',
    'nj',
    '-w',
    '-root',
    '-',
    '9',
    '|',
    ',',
    '#',
    '"',
    "'",
    ' ',
    ' ',
    '\n',
  );
  fc.assert(
    fc.property(fc.array(words, { size: 'medium', maxLength: 14 }), fc.nat(), (parts, place) => {
      const text = parts.join('');
      const offset = place % (text.length + 1);
      expect(complete(text, offset).from).toBeLessThanOrEqual(offset);
      expect(explain(text, offset)?.from ?? 0).toBeLessThanOrEqual(offset);
    }),
    { numRuns: 300 },
  );
});

it('keeps the names of tools and standard macros from saved macros', () => {
  for (const name of ['Muscle', 'PHYLOGENY', '2fast', 'a b', ''])
    expect(nameFault(name)).toBeDefined();
  expect(nameFault('my-tree_2')).toBeUndefined();
});

it.each(STANDARD_MACROS)('the standard macro $name checks', ({ name }) => {
  expect(findTool(name)).toBeUndefined();
  expect(checkMacro(name, { input: 'sequences' }).faults).toEqual([]);
});

it('the first screen says of the example what the readers find in it', () => {
  const { parts, formats, warnings } = readInput(EXAMPLE.text);
  expect({ formats, warnings, kind: parts[0].kind, summary: describeData(parts[0]) }).toEqual(
    EXAMPLE_INSPECTION,
  );
});
