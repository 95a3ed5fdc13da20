/** Leaf's result files of a PDB culling, and the table of reasons. */
import { NO_R_VALUE, NO_RESOLUTION } from '../../formats/datasets/leafData';
import { formatNumber, joinLines } from '../../formats/text';
import { getEntryKey, type CullChain, type Redundancy } from '../../methods/dataset/cullChains';
import { compareText, groupBy } from '../../model/collections';
import { plainText, tableData, type Cell, type Table } from '../../model/data';
import { recordKey } from '../../model/identity';
import type { SideResult } from '../../model/output';
import type { Sequence } from '../../model/sequence';
import { shown } from '../redundancy/reasons';
import type { ChainSource } from './chainSources';

export type Removals = Map<CullChain, Redundancy | { reason: string }>;

function statistics(chain: CullChain): Cell[] {
  const { length, method = 'NA', resolution = NO_RESOLUTION, rValue, rFree } = chain;
  return [length, method, resolution, rValue ?? NO_R_VALUE, rFree ?? NO_R_VALUE];
}

function fastaRecord(chain: CullChain): string[] {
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

/** Both versions' files: `Removed.txt` has all that were removed, and `CulledList.txt` only the redundant. */
export function leafFiles(
  kept: readonly CullChain[],
  removed: Removals,
  { leaf }: ChainSource,
  byEntry: boolean,
): SideResult[] {
  const getName = ({ id, entry }: CullChain): string => (byEntry ? entry : id);
  const getKey = (chain: CullChain): unknown => (byEntry ? getEntryKey(chain) : chain);
  const listOnce = (chains: readonly CullChain[]): CullChain[] =>
    [...groupBy(chains, getKey).values()]
      .map(([first]) => first)
      .sort((a, b) => compareText(getName(a), getName(b)));
  const rows = listOnce(kept);
  const staying = new Set(rows.map(getKey));
  const names = (chains: CullChain[]): string[] =>
    listOnce(chains.filter((chain) => !staying.has(getKey(chain)))).map(getName);
  const text = (name: string, lines: string[]): SideResult => ({
    name,
    value: plainText(joinLines(lines)),
  });
  const redundant = [...removed].flatMap(([chain, why]) => ('kept' in why ? chain : []));
  const gone = [
    text('Removed.txt', names([...removed.keys()])),
    text('CulledList.txt', names(redundant)),
  ];
  if (leaf?.layout === 'current') return [text('KeptList.txt', rows.map(getName)), ...gone];
  const table = tableData(
    ['IDs', 'length', 'Exptl.', 'resolution', 'R-factor', 'FreeRvalue'],
    rows.map((chain) => [getName(chain), ...statistics(chain)]),
  );
  return [
    { name: 'KeptList.txt', value: table },
    text('KeptFasta.fasta', kept.flatMap(fastaRecord)),
    ...gone,
  ];
}

/** `through` is the chain of its entry that resembles a kept one, where that is not itself. */
export function reasonsTable(removed: Removals, { unread = [] }: ChainSource): Table {
  const rows = [...removed].map(([chain, why]): Cell[] => {
    const like = 'kept' in why ? why : undefined;
    return [
      ...[chain.id, chain.length, chain.resolution ?? '', chain.rValue ?? '', why.reason],
      ...[like && like.own !== chain ? like.own.id : '', like?.kept.id ?? ''],
      ...[shown(like?.identity, 4), shown(like?.evalue, 2)],
    ];
  });
  rows.sort(([a], [b]) => compareText(String(a), String(b)));
  const columns = ['id', 'length', 'resolution', 'r_value', 'reason'];
  columns.push('through', 'resembles', 'identity', 'evalue');
  const files = unread.map(({ path, fault }) =>
    columns.map((column) => ({ id: path, reason: `not read: ${fault}` })[column] ?? ''),
  );
  return tableData(columns, [...files, ...rows]);
}

/** A kept chain, with what its file or database says of it as metadata. */
export function asRecord(chain: CullChain): Sequence {
  const { id, description = '', residues = '', entry, method, resolution, organism } = chain;
  const record: Sequence = chain.protein ?? { id, description, residues };
  const facts = { entry, method, resolution, r_value: chain.rValue, r_free: chain.rFree, organism };
  const metadata = { ...record.metadata };
  for (const [name, value] of Object.entries(facts)) {
    if (value !== undefined) metadata[`pdbcull.${name}`] = String(value);
  }
  return { ...record, key: recordKey(record), metadata };
}
