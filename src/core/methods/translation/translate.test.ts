import { describe, expect, it } from 'vitest';
import { run } from '../../../../test/run';

const proteins = async (macro: string, dna: string) =>
  (await run(macro, `>d\n${dna}\n`)).text.trim().split('\n');

describe('translate', () => {
  it('reads the start of human beta globin, as DNA or RNA', async () => {
    expect(await proteins('translate', 'ATGGTGCATCTGACTCCTGAGGAGAAGTAA')).toContain('MVHLTPEEK*');
    expect(await proteins('translate', 'AUGGUGCAUCUG')).toContain('MVHL');
  });

  it('follows the genetic code', async () => {
    expect(await proteins('translate', 'TGAATAAGACTGTAA')).toContain('*IRL*');
    expect(await proteins('translate -transltable 2', 'TGAATAAGACTGTAA')).toContain('WM*L*');
    expect(await proteins('translate -transltable 6', 'TGAATAAGACTGTAA')).toContain('*IRLQ');
  });

  it.each([
    [26, '*IRA**'],
    [27, 'WIRLQQ'],
    [28, 'WIRLQQ'],
    [29, '*IRLYY'],
    [30, '*IRLEE'],
    [32, '*IRL*W'],
    [33, 'WISLY*'],
  ])('reads code %i as NCBI does now', async (code, protein) => {
    expect(await proteins(`translate -transltable ${code}`, 'TGAATAAGACTGTAATAG')).toContain(
      protein,
    );
  });

  it('resolves an ambiguous codon only where all its readings agree', async () => {
    expect(await proteins('translate', 'GCNTTYTTNYTRTRA')).toContain('AFXL*');
  });

  it('names an open reading frame of the reverse strand by its bases', async () => {
    const found = await proteins('translate -frame all -orfs 4', 'GGTTACAGATGCACCATG');
    expect(found).toEqual(['>d_17..6', 'MVHL']);
  });

  it('refuses protein', async () => {
    await expect(run('translate', '>p\nMVHLTPEEK\n')).rejects.toThrow(/not DNA/);
  });
});
