import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GLOBINS, run } from '../../../test/run';
import { checkMacro } from './check';
import { printCall } from './print';

const planSteps = (text: string, saved = {}) => {
  const macros = Object.entries<string>(saved).map(([name, text]) => ({ name, text }));
  const { plan, faults } = checkMacro(text, { saved: macros });
  expect(faults).toEqual([]);
  return plan.steps.map((step) => `${printCall(step)} <${step.inputs}`);
};

function catchFault(text: string, options = {}) {
  const [fault] = checkMacro(text, options).faults;
  return { ...fault, underlined: text.slice(fault.from, fault.to) };
}

describe('checkMacro', () => {
  it('binds , tighter than |, ignores case and comments, and resolves borrowed names', () => {
    expect(planSteps('LEAF -P 40 # thin\n| protparam, Compo | clustalw')).toEqual([
      'leaf -p 40 <',
      'protparam <0',
      'compo <0',
      'align <1,2',
    ]);
  });

  it('reads negative, quoted and flag values', () => {
    expect(planSteps(`leaf -m -1 -keep 'a, "b" | #c' -exact -lowest false`)).toEqual([
      'leaf -m -1 -keep "a, ""b"" | #c" -exact <',
    ]);
  });

  it('prints any text so that it reads back', () => {
    fc.assert(
      fc.property(fc.string(), (keep) => {
        const { plan, faults } = checkMacro(printCall({ tool: 'leaf', options: { keep } }));
        expect([faults, plan.steps[0].options]).toEqual([[], { keep }]);
      }),
    );
  });

  it.each([
    ['leaf | aling', 'aling', 'Did you mean align?', 'align'],
    ['leaf -exatc', '-exatc', 'Did you mean -exact?', '-exact'],
    ['leaf -method gredy', 'gredy', 'one of largest, leaf, greedy', 'greedy'],
    ['leaf -p 140', '140', 'from 0 to 100', undefined],
    ['leaf -m 1.5', '1.5', 'a whole number', undefined],
    ['leaf -p', '-p', 'has no value', undefined],
    ['leaf -p 30 -percent 40', '-percent', 'given twice', undefined],
    ['leaf -p 0.4', 'leaf -p 0.4', 'write -p 40', undefined],
    ['leaf align', 'align', 'not the value of an option', undefined],
    ['leaf | | align', '|', 'A tool is missing', undefined],
    ['leaf -keep "a', '"a', 'no closing', undefined],
    ['nj, upgma | atv', 'atv', 'cannot be merged', undefined],
  ])('underlines the fault in %s', (text, underlined, words, suggestion) => {
    const fault = catchFault(text);
    expect(fault).toMatchObject({ underlined, message: expect.stringContaining(words) });
    expect(fault.suggestion).toBe(suggestion);
  });

  it('refuses a kind that no conversion leads from', () => {
    expect(catchFault('leaf', { input: 'text' }).message).toContain(
      'leaf takes sequences or an alignment, but gets text',
    );
  });

  it('writes saved macros out, also beside other calls', () => {
    expect(planSteps('leaf | both, compo | fasta', { Both: 'protparam | hydropathy' })).toEqual([
      'leaf <',
      'protparam <0',
      'hydropathy <1',
      'compo <0',
      'fasta <2,3',
    ]);
  });

  it('refuses saved macros that call themselves or multiply', () => {
    const loop = [
      { name: 'a', text: 'leaf | b' },
      { name: 'b', text: 'a' },
    ];
    expect(catchFault('a', { saved: loop }).message).toContain('a → b → a');
    const doubling = Array.from({ length: 60 }, (_, i) => ({
      name: `m${i}`,
      text: i ? `m${i - 1} | m${i - 1}` : 'leaf',
    }));
    expect(catchFault('m59', { saved: doubling }).message).toContain('200 steps');
  });

  it('gives faults within the text, and never throws', () => {
    const piece = fc.oneof(
      fc.constantFrom('leaf', 'align', '|', ',', '-p', '-', '"', "'", '#', '\n', ' ', '__proto__'),
      fc.string({ maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const text = pieces.join(' ');
        const { plan, faults } = checkMacro(text);
        expect(faults.length + plan.last.length).toBeGreaterThan(0);
        for (const { from, to } of faults)
          expect(from >= 0 && from <= to && to <= text.length).toBe(true);
      }),
      { numRuns: 500 },
    );
  });
});

describe('running', () => {
  const few = GLOBINS.split(/^(?=>)/m)
    .slice(5, 9)
    .join('');

  it('the calls of a stage merge into one set with all their tracks, none overwritten', async () => {
    const { text } = await run('seg, hydropathy, hydropathy -window 5 | table', few);
    const [header, ...rows] = text.trimEnd().split('\n');
    expect(header.split('\t').map((name) => name.split('.')[0])).toEqual([
      'id',
      'position',
      'residue',
      'seg',
      'hydropathy',
      'hydropathy3',
    ]);
    expect(rows).toHaveLength(few.replace(/>.*|\n/g, '').length);
  });

  it('a conversion that computes says so, and provenance has every option', async () => {
    const { provenance } = await run('nj', few);
    expect(provenance.conversions).toEqual([expect.stringContaining('so align ran first')]);
    expect((await run('leaf -p 95', few)).provenance.options).toMatchObject({
      p: 95,
      e: 0.001,
      exact: false,
    });
  });
});
