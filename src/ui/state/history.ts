import { useQuery } from '@tanstack/react-query';
import type { NamedMacro } from '../../core/macro/standard';
import { readMacros } from '../../history/macros';
import { isActive, labelsUsedBy, type History, type Row } from '../../history/records';
import { readHistory } from '../../history/rows';

export interface VisibleHistory extends History {
  /** The labels of the inputs that no row uses, not even one that Undo could bring back. */
  unused: string[];
  /** The rows that some tab is still running, or can still bring back with Undo. */
  owned: Row[];
}

async function readVisibleHistory(): Promise<VisibleHistory> {
  const { inputs, rows } = await readHistory();
  const owned = rows.filter((row) => row.deleted || isActive(row));
  const used = new Set(rows.flatMap(labelsUsedBy));
  const unused = inputs.map(({ label }) => label).filter((label) => !used.has(label));
  return { inputs, rows: rows.filter((row) => !row.deleted), unused, owned };
}

export const HISTORY_QUERY = { queryKey: ['history'], queryFn: readVisibleHistory };

const EMPTY: VisibleHistory = { inputs: [], rows: [], unused: [], owned: [] };
const NO_MACROS: NamedMacro[] = [];

export function useHistory(): VisibleHistory & { loading: boolean; error: Error | null } {
  const { data, error, isPending } = useQuery(HISTORY_QUERY);
  return { ...(data ?? EMPTY), loading: isPending, error };
}

export function useSavedMacros(): NamedMacro[] {
  return useQuery({ queryKey: ['macros'], queryFn: readMacros }).data ?? NO_MACROS;
}
