import { useMemo, type ReactNode } from 'react';
import { sequencesOf, type Listed } from '../../../figures/sequencesOf';
import { sequencesData, type Table } from '../../../model/data';
import { annotationNames, type Sequence } from '../../../model/sequence';
import { Button } from '../../controls/Button';
import type { ViewerProps } from '../viewer';
import { DataTable } from './DataTable';

export function TableViewer({ value, label }: ViewerProps<'table'>): ReactNode {
  return <DataTable table={value} label={`Table ${label}`} />;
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
  const sequences = useMemo(() => sequencesOf(value), [value]);
  const table = useMemo(() => propertyTable(sequences), [sequences]);
  const actions = (order: readonly number[]): ReactNode =>
    order.length > 0 &&
    (order.length < sequences.length || order.some((row, i) => row !== i)) && (
      <Button onClick={() => onNewInput(sequencesData(order.map((row) => sequences[row])))}>
        Use these as input
      </Button>
    );
  return <DataTable table={table} label="Properties" actions={actions} />;
}
