import { useQuery } from '@tanstack/react-query';
import type { NamedMacro } from '../../core/macro/standard';
import { sendsAway } from '../../core/model/remote';
import { readMacros } from '../../history/macros';
import { isActive, labelsUsedBy, type History, type Row } from '../../history/records';
import { readHistory } from '../../history/rows';
import { outlive } from '../runner/tabs';
import { announceChange } from './changes';
import { tellFailure } from './toasts';

async function settle({ owner }: Row, rows: readonly Row[]): Promise<void> {
  if (!owner || !(await outlive(owner))) return;
  announceChange('history');
  if (rows.some((row) => row.owner === owner && sendsAway(row.call))) {
    await (await import('../remote/resume')).resumeRemoteRows();
  }
}

export interface VisibleHistory extends History {
  /** The labels of the inputs that no row uses, not even one that Undo could bring back. */
  unused: string[];
}

async function readVisibleHistory(): Promise<VisibleHistory> {
  const { inputs, rows } = await readHistory();
  for (const row of rows.filter((each) => each.deleted || isActive(each))) {
    settle(row, rows).catch(tellFailure);
  }
  const used = new Set(rows.flatMap(labelsUsedBy));
  const unused = inputs.map(({ label }) => label).filter((label) => !used.has(label));
  return { inputs, rows: rows.filter((row) => !row.deleted), unused };
}

const EMPTY: VisibleHistory = { inputs: [], rows: [], unused: [] };
const NO_MACROS: NamedMacro[] = [];

export function useHistory(): VisibleHistory & { loading: boolean; error: Error | null } {
  const { data, error, isPending } = useQuery({
    queryKey: ['history'],
    queryFn: readVisibleHistory,
  });
  return { ...(data ?? EMPTY), loading: isPending, error };
}

export function useSavedMacros(): NamedMacro[] {
  return useQuery({ queryKey: ['macros'], queryFn: readMacros }).data ?? NO_MACROS;
}
