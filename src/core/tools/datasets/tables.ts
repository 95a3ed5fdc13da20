/** What `dataset` reports. */
import { BIOUNIT_TYPES } from '../../methods/dataset/biounits';
import { chainName, type Member } from '../../methods/dataset/clusters';
import type { Removal, Unit } from '../../methods/dataset/units';
import { compareText, groupBy } from '../../model/collections';
import { tableData, type Cell, type Table } from '../../model/data';
import { PART } from '../../model/graph';
import type { Sequence } from '../../model/sequence';

export const EXCLUDED = 'excluded';
const PARTS = ['train', 'valid', 'test', 'all', EXCLUDED];

/** The part of each unit, in the order of their names. */
export type PartByUnit = ReadonlyMap<Unit, string>;

export const partsIn = (placement: PartByUnit): string[] => {
  const used = new Set(placement.values());
  return PARTS.filter((part) => used.has(part));
};

export const unitsIn = (placement: PartByUnit, part: string): Unit[] =>
  [...placement.keys()].filter((unit) => placement.get(unit) === part);

export function entriesTable(placement: PartByUnit): Table {
  const columns = ['name', 'part', 'type', 'chains', 'residues', 'observed'];
  return tableData(
    [...columns, 'method', 'resolution', 'ligands', 'source'],
    [...placement].map(([{ chains, ...unit }, part]) => [
      unit.name,
      part,
      unit.type,
      chains.map(({ id }) => id).join(' '),
      chains.reduce((sum, { residues }) => sum + residues.length, 0),
      chains.reduce((sum, { observed }) => sum + observed, 0),
      unit.method ?? '',
      unit.resolution ?? '',
      unit.ligands.join(' '),
      unit.path,
    ]),
  );
}

export function clustersTable(members: readonly Member[], placement: PartByUnit): Table {
  const cdrs = members.some(({ cdr }) => cdr);
  const sorted = members.toSorted((a, b) => compareText(a.cluster, b.cluster));
  return tableData(
    ['cluster', 'part', 'name', 'chain', ...(cdrs ? ['cdr', 'sequence'] : [])],
    sorted.map(({ cluster, unit, chain, cdr }) => [
      cluster,
      placement.get(unit) ?? '',
      unit.name,
      chain.id,
      ...(cdr ? [cdr, chain.cdrs?.[cdr] ?? ''] : []),
    ]),
  );
}

export function removalsTable(removals: readonly Removal[]): Table {
  const rows = removals.map(({ name, reason, detail, path }) => [name, reason, detail, path]);
  return tableData(['name', 'reason', 'detail', 'source'], rows);
}

/** The commonest first. */
export function reasonCounts(removals: readonly { reason: string }[]): [string, number][] {
  const groups = [...groupBy(removals, ({ reason }) => reason)];
  return groups
    .map(([reason, own]): [string, number] => [reason, own.length])
    .sort((a, b) => b[1] - a[1]);
}

/** Names to the left, numbers to the right. */
function aligned(rows: readonly Cell[][]): string {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => String(row[i]).length)));
  const padded = (cell: Cell, i: number): string =>
    i ? String(cell).padStart(widths[i]) : String(cell).padEnd(widths[i]);
  return rows.map((row) => `${row.map(padded).join('  ')}\n`).join('');
}

export function summaryText(
  placement: PartByUnit,
  members: readonly Member[],
  removals: readonly Removal[],
): string {
  const rows = partsIn(placement).map((part) => {
    const units = unitsIn(placement, part);
    const own = members.filter(({ unit }) => placement.get(unit) === part);
    return [
      part,
      units.length,
      ...BIOUNIT_TYPES.map((type) => units.filter((unit) => unit.type === type).length),
      units.reduce((sum, { chains }) => sum + chains.length, 0),
      ...(members.length ? [new Set(own.map(({ cluster }) => cluster)).size] : []),
    ];
  });
  const types = BIOUNIT_TYPES.map((type) => `${type}s`);
  const header = ['part', 'entries', ...types, 'chains', ...(members.length ? ['clusters'] : [])];
  const reasons = removals.length
    ? [aligned([['reason', 'removed'], ...reasonCounts(removals)])]
    : [];
  return [aligned([header, ...rows]), ...reasons].join('\n');
}

/** The chains of one part, as `leaks` and other tools take them. */
export function chainsIn(
  placement: PartByUnit,
  part: string,
  members: readonly Member[],
): Sequence[] {
  const clusters = new Map(
    members.filter(({ cdr }) => !cdr).map((own) => [own.chain, own.cluster]),
  );
  return unitsIn(placement, part).flatMap((unit) =>
    unit.chains.map((chain) => ({
      key: chain.key,
      id: chainName(unit, chain),
      description: chain.description,
      residues: chain.residues,
      metadata: { ...chain.metadata, 'dataset.entry': unit.name },
      properties: {
        [PART]: part,
        'dataset.type': unit.type,
        ...(clusters.size && { 'dataset.cluster': clusters.get(chain) ?? '' }),
        ...Object.fromEntries(
          Object.entries(chain.cdrs ?? {}).map(([cdr, loop]) => [`dataset.${cdr}`, loop]),
        ),
      },
    })),
  );
}
