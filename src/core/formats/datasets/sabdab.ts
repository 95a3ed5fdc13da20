/** What SAbDab says of its structures: its summary table, and remark 5 of its renumbered files. */
import type { Antibody } from '../../model/antibody';
import { InputError } from '../../model/errors';
import { list } from '../../model/words';
import { readCells } from '../records/cells';
import { parseNumber } from '../text';

const COLUMNS = ['pdb', 'hchain', 'lchain', 'antigen_chain'];

const stated = (cell = ''): string | undefined =>
  /^(na|nan|none|)$/i.test(cell) ? undefined : cell;
const itemsIn = (cell = ''): string[] => cell.split(/[|;]/).flatMap((i) => stated(i.trim()) ?? []);

export const isSummary = (head: string): boolean => /^.*\bHchain\b.*\bLchain\b/i.test(head);

/** The antibodies of each entry, by its code in lower case. Takes the older TSV and the newer CSV. */
export function readSummary(text: string): Map<string, Antibody[]> {
  const [header, ...rows] = readCells(text, /^.*\t/.test(text) ? '\t' : ',');
  const columns = header.cells.map((name) => name.toLowerCase());
  const lacking = COLUMNS.filter((name) => !columns.includes(name));
  if (lacking.length) {
    throw new InputError(
      `The SAbDab summary has no column ${list(lacking, 'or')}.`,
      'Give the table as SAbDab wrote it.',
      { line: header.line },
    );
  }
  const entries = new Map<string, Antibody[]>();
  for (const { cells } of rows) {
    const cell = (name: string): string | undefined => stated(cells[columns.indexOf(name)]);
    const code = (cell('pdb') ?? '').toLowerCase().replace(/^pdb_0000(?=\w{4}$)/, '');
    // An entry refined against several data sets has a resolution for each.
    const resolution = parseNumber(cell('resolution')?.split(',')[0] ?? '');
    const antibody = {
      heavy: cell('hchain'),
      light: cell('lchain'),
      antigens: itemsIn(cell('antigen_chain')),
      antigenTypes: itemsIn(cell('antigen_type')?.toLowerCase()),
      method: cell('method')?.toUpperCase(),
      // SAbDab gives NMR entries a resolution of 0.
      resolution: resolution || undefined,
    };
    entries.set(code, [...(entries.get(code) ?? []), antibody]);
  }
  return entries;
}

/** From lines such as `PAIRED_HL HCHAIN=H LCHAIN=L AGCHAIN=A;B AGTYPE=PROTEIN;PROTEIN`. */
export function antibodiesInRemarks(lines: readonly string[]): Antibody[] {
  return lines
    .filter((line) => /\b[HL]CHAIN=/.test(line))
    .map((line) => {
      const field = (name: string): string | undefined =>
        stated(new RegExp(`\\b${name}=(\\S*)`).exec(line)?.[1]);
      return {
        heavy: field('HCHAIN'),
        light: field('LCHAIN'),
        antigens: itemsIn(field('AGCHAIN')),
        antigenTypes: itemsIn(field('AGTYPE')?.toLowerCase()),
      };
    });
}

/** The entry and the author's chain ids in RCSB's FASTA header `3D9A_1|Chains A[auth C], B|…`. */
export function chainsInHeader(header: string): { code: string; chains: string[] } | undefined {
  const [, code, chains] = /^(\w+)_\d+\|Chains? ([^|]+)/.exec(header) ?? [];
  if (!code) return undefined;
  const ids = chains.split(',').map((id) => /\[auth (.+)\]/.exec(id)?.[1] ?? id.trim());
  return { code: code.toLowerCase(), chains: ids };
}
