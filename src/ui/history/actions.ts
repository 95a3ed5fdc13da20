import { count, list } from '../../core/model/words';
import { browserStore } from '../../browser/stepStore';
import { isActive, type Row } from '../../history/records';
import { changeRows, purgeRows, readHistory } from '../../history/rows';
import { isNoRoom } from '../../browser/indexedDb';
import { getMemoryFallback } from '../../browser/memoryFallback';
import { inBackground } from '../runner/background';
import { cancelRows } from '../runner/runner';
import { thisTab } from '../runner/tabs';
import { saveFile } from '../saveFile';
import { announceChange } from '../state/changes';
import { tell, tellFailure } from '../state/toasts';
import { withDescendants } from '../../history/lineage';

const listLabels = (rows: readonly Row[]): string[] => rows.map((row) => row.label);

/** Cancels rows, and with them the rows that wait for their outputs. */
export function cancelWithDescendants(some: readonly Row[], rows: readonly Row[]): Promise<void> {
  return cancelRows(listLabels(some.filter(isActive).flatMap((row) => withDescendants(row, rows))));
}

async function removeRows(labels: readonly string[]): Promise<void> {
  await purgeRows(labels);
  // What steps keep in order to resume can be large, and must not outlast an emptied history.
  const { rows } = await readHistory();
  if (!rows.length && !(await getMemoryFallback()).history) await browserStore.keepOnly(new Set());
  announceChange('history');
}

/** Hides rows at once, and removes them for good when the offer to undo has passed. */
export async function deleteRows(some: readonly Row[], rows: readonly Row[]): Promise<void> {
  const labels = listLabels(some);
  const owner = await thisTab();
  const named = list(labels.toReversed(), 'and', 4);
  const mark = async (deleted: boolean): Promise<void> => {
    await changeRows(labels, () => ({ deleted, owner }));
    announceChange('history');
  };
  const purge = (): void => void removeRows(labels).catch(tellFailure);
  try {
    await mark(true);
  } catch (error) {
    if (!isNoRoom(error)) throw error;
    const action = { title: 'Delete for good', run: purge };
    return tell(`There is no room to keep ${named} for Undo.`, { tone: 'warning', action });
  }
  tell(`Deleted ${named}.`, {
    action: { title: 'Undo', run: () => void mark(false).catch(tellFailure) },
    onExpire: purge,
  });
  await cancelWithDescendants(some, rows);
}

export async function saveSynthesis(some: readonly Row[]): Promise<void> {
  const file = await inBackground('synthesize', some.toReversed());
  saveFile(file.name, file);
}

export async function exportHistory(): Promise<void> {
  const file = await inBackground('exportArchive');
  saveFile(file.name, file);
}

export async function importHistory(file: File): Promise<void> {
  const { rows, macros, remarks } = await inBackground('importArchive', file);
  announceChange('history');
  announceChange('macros');
  const summary = `Imported ${count(rows, 'row')} and ${count(macros, 'macro')}.`;
  tell([summary, ...remarks].join(' '), { tone: remarks.length ? 'warning' : 'info' });
}
