import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encode } from '../../model/residues';
import { PatternTarget } from './patternMatch';
import { parsePattern } from './patternSyntax';

const element = fc.tuple(fc.constantFrom('A', 'C', 'x', '[AD]', '{C}'), fc.nat(2), fc.nat(3));

it('finds exactly the stretches that a regular expression accepts', () => {
  fc.assert(
    fc.property(
      fc.array(element, { maxLength: 4 }),
      fc.stringMatching(/^[ACD]{0,14}$/),
      fc.boolean(),
      fc.boolean(),
      (elements, residues, atStart, atEnd) => {
        const body = [
          ...elements.map(([what, least, more]) => `${what}(${least},${least + more})`),
          '[AC]',
        ];
        const regex = new RegExp(
          `^${body.join('').replaceAll('x', '.').replaceAll('{C}', '[^C]').replaceAll('(', '{').replaceAll(')', '}')}$`,
        );
        const expected = [];
        for (let from = 0; from <= (atStart ? 0 : residues.length); from++) {
          for (let to = atEnd ? residues.length : from; to <= residues.length; to++) {
            if (regex.test(residues.slice(from, to))) expected.push({ from, to });
          }
        }
        const pattern = parsePattern(`${atStart ? '<' : ''}${body.join('-')}${atEnd ? '>' : ''}`);
        const target = new PatternTarget(encode(residues), { start: true, end: true });
        expect([...target.matches(pattern, 'all')]).toEqual(expected);
      },
    ),
    { numRuns: 500 },
  );
});
