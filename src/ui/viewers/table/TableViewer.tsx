import { useMemo, type ReactNode } from 'react';
import { getSequences, type Listed } from '../../../core/figures/sequences';
import { sequencesData, type Table } from '../../../core/model/data';
import { annotationNames, type Sequence } from '../../../core/model/sequence';
import type { ViewerProps } from '../viewer';
import { DataTable } from './DataTable';

export function TableViewer({ value, label }: ViewerProps<'table'>): ReactNode {
  return <DataTable table={value} label={`Table ${label}`} />;
}

export function ProfileListViewer({ value, onNewInput }: ViewerProps<'profile'>): ReactNode {
  const { profiles } = value;
  const table = useMemo((): Table => {
    const rows = profiles.map((each) => [
      each.name,
      each.type === 'pssm' ? '' : (each.accession ?? ''),
      each.type === 'prosite' ? each.form : each.type.toUpperCase(),
      each.type === 'prosite' ? '' : each.length,
      each.type === 'pssm' ? '' : (each.description ?? ''),
    ]);
    return { kind: 'table', columns: ['name', 'accession', 'type', 'length', 'description'], rows };
  }, [profiles]);
  const onRows = (rows: readonly number[]): void =>
    onNewInput({ ...value, profiles: rows.map((row) => profiles[row]) });
  return <DataTable table={table} label="Profiles" onUse={onRows} />;
}

function propertyTable(sequences: readonly Sequence[]): Table {
  const names = annotationNames(sequences, 'properties');
  const described = sequences.some(({ description }) => description);
  return {
    kind: 'table',
    columns: ['id', 'length', ...names, ...(described ? ['description'] : [])],
    rows: sequences.map(({ id, residues, properties, description }) => [
      id,
      residues.length,
      ...names.map((name) => properties?.[name] ?? ''),
      ...(described ? [description] : []),
    ]),
  };
}

export function PropertiesViewer({ value, onNewInput }: ViewerProps<Listed['kind']>): ReactNode {
  const sequences = useMemo(() => getSequences(value), [value]);
  const table = useMemo(() => propertyTable(sequences), [sequences]);
  const onRows = (rows: readonly number[]): void =>
    onNewInput(sequencesData(rows.map((row) => sequences[row])));
  return <DataTable table={table} label="Properties" onUse={onRows} />;
}
