import { count, list } from '../../core/model/words';
import { browserStore } from '../../browser/stepStore';
import { isActive, labelNumber, listLabels, type Row } from '../../history/records';
import { findDependents, keepDescriptions } from '../../history/deletion';
import { readHistory } from '../../history/nodes';
import { changeRows } from '../../history/rows';
import { isNoRoom } from '../../browser/indexedDb';
import { getMemoryFallback } from '../../browser/memoryFallback';
import { inBackground } from '../runner/background';
import { cancelRows } from '../runner/runner';
import { thisTab } from '../runner/tabs';
import { saveFile } from '../saveFile';
import { announceChange } from '../state/changes';
import { tell, tellFailure } from '../state/toasts';
import { withRoom } from '../storage/room';
import { withDescendants } from '../../history/lineage';

/** Cancels rows, and with them the rows that wait for their outputs. */
export function cancelWithDescendants(some: readonly Row[], rows: readonly Row[]): Promise<void> {
  return cancelRows(listLabels(some.filter(isActive).flatMap((row) => withDescendants(row, rows))));
}

/** Deletes rows or inputs permanently. */
export async function purge(labels: readonly string[]): Promise<void> {
  const descriptions = await inBackground('purgeNodes', labels);
  if (descriptions.length) await withRoom(() => keepDescriptions(descriptions));
  // What steps keep in order to resume can be large, and must not outlast an emptied history.
  const { rows } = await readHistory();
  if (!rows.length && !(await getMemoryFallback()).history) await browserStore.keepOnly(new Set());
  announceChange('history');
}

/** Hides rows at once, and deletes them permanently when the offer to undo has passed. */
export async function deleteRows(some: readonly Row[], rows: readonly Row[]): Promise<void> {
  const labels = listLabels(some);
  const owner = await thisTab();
  const named = list(labels.toReversed(), 'and', 4);
  const mark = async (deleted: boolean): Promise<void> => {
    await changeRows(labels, () => ({ deleted, owner }));
    announceChange('history');
  };
  const finish = (): void => void purge(labels).catch(tellFailure);
  const users = list(
    listLabels(
      (await findDependents(labels)).toSorted(
        (a, b) => a.created - b.created || labelNumber(a.label) - labelNumber(b.label),
      ),
    ),
    'and',
    4,
  );
  const remark =
    users &&
    ` ${labels.length > 1 ? 'They were' : 'It was'} used by ${users}, whose methods text stays complete.`;
  try {
    await mark(true);
  } catch (error) {
    if (!isNoRoom(error)) throw error;
    const action = { title: 'Delete permanently', run: finish };
    return tell(`There is no room to keep ${named} for Undo.${remark}`, {
      tone: 'warning',
      action,
    });
  }
  tell(`Deleted ${named}.${remark}`, {
    action: { title: 'Undo', run: () => void mark(false).catch(tellFailure) },
    onExpire: finish,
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
