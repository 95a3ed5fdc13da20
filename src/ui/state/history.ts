import { useQuery } from '@tanstack/react-query';
import type { NamedMacro } from '../../core/macro/standard';
import { readMacros } from '../../history/macros';
import { isActive, type History, type Row } from '../../history/records';
import { readHistory } from '../../history/nodes';
import { listUnusedInputs } from '../../history/lineage';

export interface VisibleHistory extends History {
  /** The labels of the inputs that nothing uses. */
  unused: string[];
  /** The rows that some tab is still running, or can still bring back with Undo. */
  owned: Row[];
}

async function readVisibleHistory(): Promise<VisibleHistory> {
  const { inputs, rows } = await readHistory();
  return {
    inputs: inputs.filter((input) => !input.deleted),
    rows: rows.filter((row) => !row.deleted),
    unused: listUnusedInputs({ inputs, rows }),
    owned: rows.filter((row) => row.owner && (row.deleted || isActive(row))),
  };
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
