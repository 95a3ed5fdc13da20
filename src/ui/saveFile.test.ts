import { expect, it } from 'vitest';
import { plainFileName } from './saveFile';

it.each([
  ['O7.fasta', 'O7.fasta'],
  ['I2', 'I2'],
  ['../../.profile', '_.._.profile'],
  ['C:\\a\nb.txt', 'C__a_b.txt'],
  ['sp|P1|x/3-9\u202Egvs.tsv', 'sp_P1_x_3-9_gvs.tsv'],
  [`${'a'.repeat(300)}.svg`, `${'a'.repeat(100)}.svg`],
  [' .. ', 'file'],
])('%j is saved as %j', (name, plain) => expect(plainFileName(name)).toBe(plain));
