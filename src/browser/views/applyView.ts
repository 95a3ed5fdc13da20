/** Makes a download match the screen. It runs in a worker. */
import { findSequences } from '../../core/figures/alignment/find';
import { pickRows, rowOrder, type AlignmentWithTree } from '../../core/figures/alignment/withTree';
import { arrangeHits } from '../../core/figures/hits/list';
import { getSequences, LISTED, type Listed } from '../../core/figures/sequences';
import { resolveSettings, type Settings, type ViewName } from '../../core/figures/settings';
import { arrangeRows, tabulateFields, tabulateProfiles } from '../../core/figures/table';
import { arrangeTree } from '../../core/figures/tree/arrange';
import { formatsFor, writeAs } from '../../core/formats/write';
import type { Warn } from '../../core/model/context';
import { isKind, type Data } from '../../core/model/data';
import type { Output } from '../../core/model/output';
import type { Tree } from '../../core/model/tree';
import type { SavedView } from '../../core/model/view';
import { describeData } from '../../core/model/words';
import type { Item } from '../../history/records';
import { interpretText } from './interpretText';
import { detectMediaType } from './mediaType';

const pick = <Item>(items: readonly Item[], order: readonly number[]): Item[] =>
  order.map((index) => items[index]);

function pickRecords(data: Listed, order: readonly number[]): Data {
  if (data.kind === 'alignment') return pickRows(data, order);
  const sequences = pick(getSequences(data), order);
  if (data.kind === 'sequences') return { ...data, sequences };
  const kept = new Set(sequences);
  const structures = data.structures.map((each) => ({
    ...each,
    proteins: each.proteins.filter((protein) => kept.has(protein)),
  }));
  return { ...data, structures: structures.filter(({ proteins }) => proteins.length) };
}

const isArranged = ({ filter, sort }: { filter: string; sort?: unknown }): boolean =>
  !!filter.trim() || sort !== undefined;

/** A value as its viewer shows it: rerooted, sorted or filtered. Gives nothing if it is unchanged. */
export function arrangeValue(
  item: Pick<Output, 'value' | 'presentation'>,
  view: SavedView,
): Data | undefined {
  const { value, presentation } = item;
  const viewer = view.viewer ?? (presentation?.type === 'figure' && presentation.figure);
  const shown = <Name extends ViewName>(name: Name): Settings<Name> | undefined =>
    viewer === name ? resolveSettings(name, item, view.settings[name]) : undefined;
  const [hits, sequences] = [shown('hits'), shown('sequences')];
  const table = shown('table') ?? shown('properties') ?? shown('profiles');

  // The tree beside an alignment has the root and the order that it has in its own viewer.
  if (value.kind === 'tree' && (viewer === 'tree' || viewer === 'alignment')) {
    const tree = resolveSettings('tree', item, view.settings.tree);
    return tree.root || tree.ladderize !== 'none' ? arrangeTree(value, tree).tree : undefined;
  }
  if (value.kind === 'hits' && hits && (isArranged(hits) || hits.round !== undefined)) {
    return { ...value, hits: arrangeHits(value, value.hits, hits) };
  }
  if (value.kind === 'alignment' && shown('alignment')) {
    const { nodes }: AlignmentWithTree = value;
    return nodes && pickRecords(value, rowOrder(value.rows.length, nodes));
  }
  if (isKind(value, ...LISTED) && sequences && isArranged(sequences)) {
    return pickRecords(value, findSequences(getSequences(value), sequences.filter));
  }
  if (!table || !isArranged(table)) return undefined;
  if (value.kind === 'table')
    return { ...value, rows: pick(value.rows, arrangeRows(value.rows, table)) };
  if (value.kind === 'profile') {
    const order = arrangeRows(tabulateProfiles(value).rows, table);
    return { ...value, profiles: pick(value.profiles, order) };
  }
  if (!isKind(value, ...LISTED)) return undefined;
  return pickRecords(value, arrangeRows(tabulateFields(getSequences(value)).rows, table));
}

/** The value that the viewer works on: the data in a text, or an alignment with a computed tree. */
async function findShown(
  { value, name }: Item,
  { viewer, settings }: SavedView,
): Promise<Data | AlignmentWithTree> {
  const text = viewer &&
    value.kind === 'text' && { ...value, mediaType: detectMediaType(value, name) };
  const data = (text && interpretText(text)?.value) || value;
  const computed = viewer === 'alignment' && settings.alignment?.tree === 'computed';
  if (data.kind !== 'alignment' || !computed) return data;
  const { treeOfRows } = await import('./rowTree');
  return { ...data, nodes: ((await treeOfRows(data)).value as Tree).nodes };
}

/** What to write for an item, in a `format` or else as its tool presented it. */
export async function applyView(
  item: Item,
  view: SavedView,
  format: string | undefined,
  warn: Warn,
): Promise<Item> {
  const isText = item.value.kind === 'text';
  // A format that is offered for a text writes the text itself, and not the data in it.
  if (isText && format) return item;
  const value = await findShown(item, view);
  const printed = format ? undefined : item.presentation;
  if (printed?.type === 'figure') {
    const left = view.settings[printed.figure] ?? printed.settings;
    const settings = { ...left, format: printed.settings.format };
    const beside =
      printed.figure === 'alignment' && value.kind === 'tree' && arrangeValue(item, view);
    return { ...item, value: beside || value, presentation: { ...printed, settings } };
  }
  // A tool's own table has only its own columns, but the screen has all of them.
  const isOwnTable =
    printed?.fallback && printed.format === 'summary' && view.viewer === 'properties';
  const arranged = arrangeValue({ ...item, value }, view) ?? (isOwnTable ? value : undefined);
  if (!arranged) {
    if (value.kind === 'tree' && view.settings.tree?.root)
      warn(
        'This tree has its original root. To save it with your root, download it from the Tree view.',
      );
    return item;
  }
  const writer =
    printed && formatsFor(value.kind).find(({ name }) => name === printed.format)?.name;
  if (
    printed &&
    (!writer || (!isOwnTable && writeAs(writer, value, () => {}).text !== printed.text))
  ) {
    warn('This is the text that the tool wrote, so it is not arranged as on the screen.');
    return item;
  }
  const [part, whole] = [describeData(arranged), describeData(value)];
  if (part !== whole) warn(`It holds only what the filter shows (${part}), not all (${whole}).`);
  const name = isText ? undefined : item.name;
  return { name, value: arranged, naturalFormat: writer ?? item.naturalFormat };
}
