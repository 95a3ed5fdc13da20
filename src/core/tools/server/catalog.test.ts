import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';
import { complete } from '../../macro/assist';
import { checkMacro } from '../../macro/check';
import { findTool } from '../registry';
import { readCatalog } from './catalog';
import { writeOutputLines, readOutput } from './outputFile';
import { addServerTools, removeServerTools } from './serverTools';

const TOOL = {
  name: 'blastp',
  category: 'Native programs',
  summary: 'Search\u001b[2J\u202e',
  description: 'x'.repeat(1e5),
  program: 'BLAST 1.0',
  takes: ['sequences'],
  gives: 'hits',
  options: {},
  citations: [],
};

const buildCatalog = (...tools) =>
  readCatalog({ version: 1, name: 'lab', patina: '0.1.0', mostBytes: 1e6, libraries: [], tools });

describe('what a server sends', () => {
  it('is plain, short text, and takes no name of ours', () => {
    const catalog = buildCatalog({ ...TOOL, aliases: ['leaf'], example: 'search -remote' }, TOOL);
    addServerTools({ name: 'lab', address: 'http://127.0.0.1:1', catalog });
    expect(findTool('blastp').name).toBe('search');
    const tool = findTool('LAB:blastp');
    expect(tool).toMatchObject({ summary: 'Search[2J (remote)', example: 'lab:blastp' });
    expect(tool.description.length).toBeLessThan(3200);
    expect(checkMacro('lab:blastp | sim2ali').faults).toEqual([]);
    expect(complete('seg | lab', 9).completions.map(({ text }) => text)).toContain('lab:blastp');
    removeServerTools('lab');
    expect(checkMacro('lab:blastp').faults[0].message).toContain('needs a server called lab');
  });

  it('may hold tools that cannot be used, which are counted', () => {
    const flag = { type: 'flag', label: '', help: '' };
    const odd = [{ name: 'a | b' }, { takes: ['later'] }, { options: { remote: flag } }];
    expect(buildCatalog(...odd.map((change) => ({ ...TOOL, ...change })))).toMatchObject({
      tools: [],
      unread: 3,
    });
    expect(readCatalog('<html>')).toBeUndefined();
  });

  it('is a whole output, whose side results name no path, or is refused', async () => {
    const [output] = (await run('leaf', '>a\nMVHLTPEEKSAV\n>b\nMVHLTPEEKSAV\n')).steps;
    const lines = writeOutputLines(output);
    expect(readOutput(lines.join(''))).toMatchObject({ value: output.value, sides: output.sides });
    expect(() => readOutput(lines.slice(0, -1).join(''))).toThrow('is incomplete');
    expect(() => readOutput(lines.join('').replace('"Removed.txt"', '"../x"'))).toThrow();
  });
});
