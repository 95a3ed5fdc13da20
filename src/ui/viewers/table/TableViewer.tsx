import { useMemo, type ReactNode } from 'react';
import { getSequences, type Listed } from '../../../core/figures/sequences';
import { tabulateFields, tabulateProfiles } from '../../../core/figures/table';
import { sequencesData } from '../../../core/model/data';
import { segmentKey } from '../../../core/model/identity';
import { findSelected, toggleRecord } from '../../../core/model/selection';
import { count } from '../../../core/model/words';
import { SelectionBar } from '../parts';
import { RecordsBar } from '../sequences/RecordsBar';
import type { SelectionProps, ViewerProps } from '../viewer';
import { DataTable, type PickedRows } from './DataTable';

/** Rows that are not records have their numbers as keys. */
function usePickedRows(
  { selection, onSelect }: SelectionProps,
  rows: readonly unknown[],
  recordKeys?: readonly string[],
): PickedRows {
  const keys = useMemo(
    () => recordKeys ?? rows.map((_, row) => `row ${row + 1}`),
    [rows, recordKeys],
  );
  const picked = useMemo(() => new Set(findSelected(selection, keys)), [selection, keys]);
  return { picked, onPick: (row) => onSelect(toggleRecord(selection, keys[row])) };
}

export function TableViewer(props: ViewerProps<'table', 'table'>): ReactNode {
  const { value, label, onSelect } = props;
  const rows = usePickedRows(props, value.rows);
  return (
    <DataTable {...props} {...rows} table={value} label={`Table ${label}`}>
      {rows.picked.size > 0 && (
        <SelectionBar summary={count(rows.picked.size, 'row')} onClear={() => onSelect([])} />
      )}
    </DataTable>
  );
}

export function ProfileListViewer(props: ViewerProps<'profile', 'profiles'>): ReactNode {
  const { value, onNewInput, onSelect } = props;
  const table = useMemo(() => tabulateProfiles(value), [value]);
  const rows = usePickedRows(props, value.profiles);
  const onUse = (kept: Iterable<number>): void =>
    onNewInput({ ...value, profiles: [...kept].map((row) => value.profiles[row]) });
  return (
    <DataTable {...props} {...rows} table={table} label="Profiles" onUse={onUse}>
      {rows.picked.size > 0 && (
        <SelectionBar
          summary={count(rows.picked.size, 'profile')}
          onNewInput={() => onUse(rows.picked)}
          onClear={() => onSelect([])}
        />
      )}
    </DataTable>
  );
}

export function PropertiesViewer(props: ViewerProps<Listed['kind'], 'properties'>): ReactNode {
  const { value, onNewInput } = props;
  const sequences = useMemo(() => getSequences(value), [value]);
  const table = useMemo(() => tabulateFields(sequences), [sequences]);
  const keys = useMemo(() => sequences.map(segmentKey), [sequences]);
  const rows = usePickedRows(props, sequences, keys);
  const onUse = (kept: readonly number[]): void =>
    onNewInput(sequencesData(kept.map((row) => sequences[row])));
  return (
    <DataTable {...props} {...rows} table={table} label="Properties" onUse={onUse}>
      <RecordsBar {...props} sequences={sequences} />
    </DataTable>
  );
}
