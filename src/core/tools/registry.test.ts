import { describe, expect, it } from 'vitest';
import { fixture } from '../../../test/motifs';
import { GLOBINS, run } from '../../../test/run';
import { checkMacro } from '../macro/check';
import { STANDARD_MACROS } from '../macro/standard';
import { loadKernel, listNames, allTools, allTopics } from './registry';
import { kindGiven } from './tool';

const SOME_GLOBINS = GLOBINS.split(/^(?=>)/m)
  .filter((_, i) => i % 6 === 0)
  .join('');

/** Stand-ins for the libraries that users import. */
const sources = { pfam: fixture('fn3.hmm.gz'), prosite: fixture('prosite.dat') };

const LOCAL = allTools().filter(({ example }) => !example.includes('-remote'));

describe('the registry', () => {
  it('gives each name to one tool or standard macro, in lower case', () => {
    const names = [...allTools().flatMap(listNames), ...STANDARD_MACROS.map(({ name }) => name)];
    expect(names).toEqual([...new Set(names.map((name) => name.toLowerCase()))]);
  });

  it('finds every kernel under its own name', async () => {
    const names = allTopics().flatMap((topic) => Object.keys(topic.kernels ?? {}));
    const kernels = await Promise.all(names.map(loadKernel));
    expect(kernels.map(({ name }) => name)).toEqual(names);
  });

  it('holds only standard macros that check', () => {
    expect(STANDARD_MACROS.flatMap(({ text }) => checkMacro(text).faults)).toEqual([]);
  });

  it.each(LOCAL)('runs the example of $name, which gives the declared kind', async (tool) => {
    const { steps, text } = await run(tool.example, tool.exampleInput ?? SOME_GLOBINS, { sources });
    const own = steps.find(({ provenance }) => provenance.tool === tool.name)!;
    const declared = tool.takes.map((kind) => kindGiven(tool, own.provenance.options, kind));
    expect(declared).toContain(own.value.kind);
    expect(own.provenance.method).not.toBe('');
    expect(text).not.toBe('');
  });
});
