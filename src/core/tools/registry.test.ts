import { describe, expect, it } from 'vitest';
import { checkMacro } from '../macro/check';
import { STANDARD_MACROS } from '../macro/standard';
import { loadKernel, listNames, allTools, allTopics } from './registry';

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
});
