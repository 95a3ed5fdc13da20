/** What `dataset` reports. */
import { BIOUNIT_TYPES } from '../../methods/dataset/biounits';
import { chainName, type Member } from '../../methods/dataset/clusters';
import type { Removal, Unit } from '../../methods/dataset/units';
import { compareText, groupBy, sumBy } from '../../model/collections';
import { tableData, type Cell, type Table } from '../../model/data';
import { PART } from '../../model/graph';
import type { Sequence } from '../../model/sequence';

export const EXCLUDED = 'excluded';
const PARTS = ['train', 'valid', 'test', 'all', EXCLUDED];

/** The parts that have units, each with its units. */
export function listParts(units: readonly Unit[]): [part: string, units: Unit[]][] {
  return [...groupBy(units, ({ part }) => part)].sort(
    ([a], [b]) => PARTS.indexOf(a) - PARTS.indexOf(b),
  );
}

export function entriesTable(units: readonly Unit[]): Table {
  const columns = ['name', 'part', 'type', 'chains', 'residues', 'observed'];
  return tableData(
    [...columns, 'method', 'resolution', 'ligands', 'source'],
    units.map(({ chains, ...unit }) => [
      unit.name,
      unit.part,
      unit.type,
      chains.map(({ id }) => id).join(' '),
      sumBy(chains, ({ residues }) => residues.length),
      sumBy(chains, ({ observed }) => observed),
      unit.method ?? '',
      unit.resolution ?? '',
      unit.ligands.join(' '),
      unit.path,
    ]),
  );
}

export function clustersTable(members: readonly Member[]): Table {
  const cdrs = members.some(({ cdr }) => cdr);
  const sorted = members.toSorted((a, b) => compareText(a.cluster, b.cluster));
  return tableData(
    ['cluster', 'part', 'name', 'chain', ...(cdrs ? ['cdr', 'sequence'] : [])],
    sorted.map(({ cluster, unit, chain, cdr }) => [
      cluster,
      unit.part,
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
  all: readonly Unit[],
  members: readonly Member[],
  removals: readonly Removal[],
): string {
  const rows = listParts(all).map(([part, units]) => {
    const own = members.filter(({ unit }) => unit.part === part);
    return [
      part,
      units.length,
      ...BIOUNIT_TYPES.map((type) => units.filter((unit) => unit.type === type).length),
      sumBy(units, ({ chains }) => chains.length),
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

/** The chains of some units, as `leaks` and other tools take them. */
export function chainsIn(units: readonly Unit[], members: readonly Member[]): Sequence[] {
  const clusters = new Map(
    members.filter(({ cdr }) => !cdr).map((own) => [own.chain, own.cluster]),
  );
  return units.flatMap((unit) =>
    unit.chains.map((chain) => ({
      key: chain.key,
      id: chainName(unit, chain),
      description: chain.description,
      residues: chain.residues,
      metadata: { ...chain.metadata, 'dataset.entry': unit.name },
      properties: {
        [PART]: unit.part,
        'dataset.type': unit.type,
        ...(clusters.size && { 'dataset.cluster': clusters.get(chain) ?? '' }),
        ...Object.fromEntries(
          Object.entries(chain.cdrs ?? {}).map(([cdr, loop]) => [`dataset.${cdr}`, loop]),
        ),
      },
    })),
  );
}
