import { usualGapCosts, type GapCosts, type MatrixName } from '../../methods/scoring/matrixNames';
import type { Range } from '../../model/sequence';

export const LIBRARY = {
  type: 'library',
  default: 'swissprot',
  aliases: ['database', 'db'],
  label: 'Library',
  help: 'What to search: a library, an earlier input or output or, on the command line, a file.',
} as const;

export const GAP_OPEN = {
  type: 'integer',
  min: -64,
  max: 64,
  aliases: ['f'],
  advanced: true,
  label: 'Gap opening',
  help: 'The cost of a gap, on top of that of its residues; its sign does not matter. By default, what is usual for the matrix: 10 for BLOSUM50 (12 in glsearch and translated searches), 11 for BLOSUM62.',
} as const;

export const GAP_EXTEND = {
  type: 'integer',
  min: -16,
  max: 16,
  aliases: ['g', 'gapextend'],
  advanced: true,
  label: 'Gap extension',
  help: 'The cost of each residue in a gap; its sign does not matter. By default, what is usual for the matrix: 2 for BLOSUM50, 1 for BLOSUM62.',
} as const;

export const FILTER = {
  type: 'choice',
  choices: ['none', 'seg', 'xnu', 'seg+xnu'],
  label: 'Filter',
  help: 'Keeps the query’s low-complexity segments (seg) or short repeats (xnu) from scoring, as they match unrelated proteins.',
} as const;

export const EVALUE = {
  type: 'number',
  default: 10,
  min: 0,
  label: 'Highest E-value',
  help: 'Reports hits that are expected by chance at most this many times in the library.',
} as const;

interface GapOptions {
  matrix: MatrixName;
  gapopen?: number;
  gapext?: number;
}

export function toGapCosts({ matrix, gapopen, gapext }: GapOptions): GapCosts {
  const usual = usualGapCosts(matrix);
  return { open: Math.abs(gapopen ?? usual.open), extend: Math.abs(gapext ?? usual.extend) };
}

/** `34-89`, `START-89` or `34-END`. Nothing if the text is no such range. */
export function parseRange(text: string): Range | undefined {
  const match = /^(start|\d+)-(end|\d+)$/i.exec(text);
  if (!match) return undefined;
  const first = Number(match[1]) || 1;
  const last = /end/i.test(match[2]) ? Infinity : Number(match[2]);
  return first <= last ? { first, last } : undefined;
}
