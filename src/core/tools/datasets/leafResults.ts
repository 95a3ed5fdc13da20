/** Leaf's result files of a PDB culling, and the table of reasons. */
import { NO_R_VALUE, NO_RESOLUTION } from '../../formats/datasets/leafData';
import { formatNumber, joinLines } from '../../formats/text';
import { plainText, type Cell, type Table } from '../../model/data';
import type { SideResult } from '../../model/output';
import { withProperties, type Sequence } from '../../model/sequence';
import { shown } from '../redundancy/reasons';
import type { Candidate, ChainSource } from './chainSources';
import type { Likeness } from './cullChains';

export type Removals = Map<Candidate, Likeness | { reason: string }>;

function statistics({ length, method, resolution, rValue, rFree }: Candidate): Cell[] {
  return [
    length,
    method ?? 'NA',
    resolution ?? NO_RESOLUTION,
    rValue ?? NO_R_VALUE,
    rFree ?? NO_R_VALUE,
  ];
}

function fastaRecord(chain: Candidate): string[] {
  const { id, description = '', database = '', databaseCode = '', organism = '' } = chain;
  const fields = [
    ...statistics(chain).map((cell) => (typeof cell === 'number' ? formatNumber(cell) : cell)),
    chain.alphaCarbonsOnly ? 'yes' : 'no',
    description,
    `<${database} ${databaseCode}>`,
    `[${organism}]`,
  ];
  return [[`>${id}`, ...fields].join('\t'), chain.residues ?? ''];
}

/** The first of each entry's chains, or else all. */
function listed(chains: readonly Candidate[], byEntry: boolean): [string, Candidate][] {
  const named = chains.map((chain): [string, Candidate] => [
    byEntry ? chain.entry : chain.id,
    chain,
  ]);
  return [...new Map(named.toReversed())].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Both versions' files: `Removed.txt` has all that went, and `CulledList.txt` only the redundant. */
export function leafFiles(
  kept: readonly Candidate[],
  removed: Removals,
  { leaf }: ChainSource,
  byEntry: boolean,
): SideResult[] {
  const rows = listed(kept, byEntry);
  const staying = new Set(rows.map(([name]) => name));
  const names = (chains: Candidate[]): string[] =>
    listed(chains, byEntry).flatMap(([name]) => (staying.has(name) ? [] : name));
  const text = (name: string, lines: string[]): SideResult => ({
    name,
    value: plainText(joinLines(lines)),
  });
  const redundant = [...removed].flatMap(([chain, why]) => ('kept' in why ? chain : []));
  const gone = [
    text('Removed.txt', names([...removed.keys()])),
    text('CulledList.txt', names(redundant)),
  ];
  if (leaf?.layout === 'current') return [text('KeptList.txt', [...staying]), ...gone];
  const table: Table = {
    kind: 'table',
    columns: ['IDs', 'length', 'Exptl.', 'resolution', 'R-factor', 'FreeRvalue'],
    rows: rows.map(([name, chain]) => [name, ...statistics(chain)]),
  };
  return [
    { name: 'KeptList.txt', value: table },
    text('KeptFasta.fasta', kept.flatMap(fastaRecord)),
    ...gone,
  ];
}

/** `through` is the chain of its entry that resembles a kept one, where that is not itself. */
export function reasonsTable(removed: Removals, { unread }: ChainSource): Table {
  const rows = [...removed].map(([chain, why]): Cell[] => {
    const like = 'kept' in why ? why : undefined;
    return [
      ...[chain.id, chain.length, chain.resolution ?? '', chain.rValue ?? '', why.reason],
      ...[like && like.own !== chain ? like.own.id : '', like?.kept.id ?? ''],
      ...[shown(like?.identity, 4), shown(like?.evalue, 2)],
    ];
  });
  rows.sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
  const files = unread.map(({ path, fault }) => [
    path,
    '',
    '',
    '',
    `not read: ${fault}`,
    '',
    '',
    '',
    '',
  ]);
  return {
    kind: 'table',
    columns: [
      'id',
      'length',
      'resolution',
      'r_value',
      'reason',
      'through',
      'resembles',
      'identity',
      'evalue',
    ],
    rows: [...files, ...rows],
  };
}

export function asRecord(chain: Candidate): Sequence {
  const {
    id,
    description = '',
    residues = '',
    entry,
    method,
    resolution,
    rValue,
    rFree,
    organism,
  } = chain;
  const facts = Object.entries({
    entry,
    method,
    resolution,
    r_value: rValue,
    r_free: rFree,
    organism,
  });
  const properties = facts.flatMap(([name, value]) =>
    value === undefined ? [] : [[`pdbcull.${name}`, value] as const],
  );
  return withProperties(
    chain.protein ?? { id, description, residues },
    Object.fromEntries(properties),
  );
}
