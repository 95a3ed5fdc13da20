import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';
import { encode } from '../../model/residues';
import { seededRandom, shuffle } from '../random';
import { segMask } from './seg';
import { xnuMask } from './xnu';

const NATIVE = readFileSync('src/core/methods/masking/fixtures/seg.txt', 'utf8').match(/^\w+$/gm)!;

describe('seg', () => {
  it('masks what the native program masks', () => {
    const ours = NATIVE.flatMap((text) => [...segMask(encode(text.toUpperCase()))]);
    const theirs = [...NATIVE.join('')].map((letter) => Number(letter >= 'a'));
    const masked = theirs.filter(Boolean).length;
    expect(masked).toBeGreaterThan(1000);
    expect(ours.filter((flag, i) => flag !== theirs[i]).length).toBeLessThan(0.005 * masked);
  });

  it('masks the rows of an alignment along with its sequences', async () => {
    const input = '>a\nMKWF-QQQQQQQ-QQQQQQQHCDE\n>b\nMKWFYACDEFGHIKLMNPRSTVWY\n';
    const { text } = await run('seg -mask | fasta', input);
    expect(text).toBe(input.replaceAll('Q', 'X'));
  });
});

describe('xnu', () => {
  const marked = (text: string, period: number) =>
    xnuMask(encode(text), { period, probability: 0.01 }).join('');

  it('finds a repeat only if its period is looked for', () => {
    const text = `MKTAYIAKRF${'PHGSDWCQ'.repeat(3)}LFVNTEMIRA`;
    expect(marked(text, 8)).toBe(`${'0'.repeat(10)}${'1'.repeat(24)}${'0'.repeat(10)}`);
    expect(marked(text, 4)).not.toContain('1');
  });

  it('marks about the stated share of shuffled proteins', () => {
    const codes = shuffle(encode(NATIVE.join('').toUpperCase().repeat(10)), seededRandom(1));
    const share = xnuMask(codes).reduce((sum, flag) => sum + flag, 0) / codes.length;
    expect(share).toBeGreaterThan(0.002);
    expect(share).toBeLessThan(0.02);
  });
});
