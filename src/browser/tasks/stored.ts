import type { AlignmentWithTree } from '../../core/figures/alignment/withTree';
import { formatNamed, formatsFor, writeAs, writeNatural } from '../../core/formats/write';
import { zipFiles } from '../../core/formats/zipFiles';
import type { Warn } from '../../core/model/context';
import type { Data, Kind } from '../../core/model/data';
import type { Output } from '../../core/model/output';
import type { Tree } from '../../core/model/tree';
import type { SavedView } from '../../core/model/view';
import { describeData } from '../../core/model/words';
import { renderOutput } from '../../core/tools/render';
import { listItems, type Item } from '../../history/records';
import { readValue } from '../../history/values';
import { arrangeValue } from '../views/arrangeValue';
import { interpretText } from '../views/interpretText';
import { detectMediaType } from '../views/mediaType';

export interface Download {
  /** Absent for the item as it is shown. */
  format?: string;
  title: string;
}

export interface ItemInfo {
  name?: string;
  kind: Kind;
  summary: string;
  downloads: Download[];
}

/** All of an input or output but its values. */
export interface StoredInfo {
  items: ItemInfo[];
  /** Roughly what it takes in memory, side results included. */
  bytes: number;
  report?: Pick<Output, 'notes' | 'warnings' | 'provenance'>;
}

function listDownloads({ name, value, presentation, naturalFormat }: Item): Download[] {
  if (value.kind === 'files')
    return name ? [{ title: `${name}.zip` }] : [{ format: 'tsv', title: 'List of files' }];
  const written = presentation?.type === 'text' ? presentation.format : undefined;
  const printed = presentation ? written : naturalFormat;
  const shown =
    name ??
    (printed && formatNamed(printed).title) ??
    (presentation && (presentation.type === 'figure' ? 'Figure' : 'Report')) ??
    (value.kind === 'text' ? 'Text' : undefined);
  const others = formatsFor(value.kind).filter((format) => format.name !== printed);
  return [
    ...(shown ? [{ title: shown }] : []),
    ...others.map(({ name: format, title }) => ({ format, title })),
  ];
}

const BYTES_PER_FIELD = 24;

function weigh(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (!value || typeof value !== 'object') return 0;
  return Object.values(value).reduce<number>(
    (sum, field) => sum + BYTES_PER_FIELD + weigh(field),
    0,
  );
}

export async function describeStored(label: string): Promise<StoredInfo> {
  const stored = await readValue(label);
  const items = listItems(stored).map((item) => ({
    name: item.name,
    kind: item.value.kind,
    summary: describeData(item.value),
    downloads: listDownloads(item),
  }));
  const bytes = weigh(stored);
  if ('parts' in stored) return { items, bytes };
  const { notes, warnings, provenance } = stored;
  return { items, bytes, report: { notes, warnings, provenance } };
}

const quiet = (): void => undefined;

/** An item as the view shows it. `warn` is told what that leaves out, or cannot be changed. */
async function applyView(
  stored: Item,
  view: SavedView,
  printed: boolean,
  warn: Warn,
): Promise<Item> {
  let { value } = stored;
  const { presentation } = stored;
  if (value.kind === 'text') {
    const mediaType = detectMediaType(value, stored.name);
    value = (view.viewer && interpretText({ ...value, mediaType })?.value) || value;
  }
  if (
    value.kind === 'alignment' &&
    view.viewer === 'alignment' &&
    view.settings.alignment?.tree === 'computed'
  ) {
    const { nodes } = (await (await import('./viewersRowTree')).treeOfRows(value)).value as Tree;
    value = { ...value, nodes } as AlignmentWithTree;
  }
  if (printed && presentation?.type === 'figure') {
    const { figure, settings } = presentation;
    const left = view.settings[figure];
    return {
      ...stored,
      value,
      presentation: {
        ...presentation,
        settings: left ? { ...left, format: settings.format } : settings,
      },
    };
  }
  const arranged = arrangeValue({ value, presentation }, view);
  if (!arranged) return stored;
  let { naturalFormat } = stored;
  if (printed && presentation?.type === 'text') {
    naturalFormat = formatsFor(value.kind).find(({ name }) => name === presentation.format)?.name;
    if (!naturalFormat || writeAs(naturalFormat, value, quiet).text !== presentation.text) {
      warn('This is the text that the tool wrote, so it is not arranged as on the screen.');
      return stored;
    }
  }
  const [part, whole] = [describeData(arranged), describeData(value)];
  if (part !== whole)
    warn(`It holds only what the filter shows: ${part}. Clear the filter to get ${whole}.`);
  return {
    value: arranged,
    naturalFormat,
    name: stored.value.kind === 'text' ? undefined : stored.name,
  };
}

/** An item as a file that matches the screen, with what its format could not hold. */
export async function writeStored(
  label: string,
  index: number,
  format?: string,
  view: SavedView = { settings: {} },
): Promise<{ file: File; warnings: string[] }> {
  const stored = listItems(await readValue(label))[index];
  const warnings: string[] = [];
  if (stored.value.kind === 'files' && stored.name && !format) {
    const blobs: Blob[] = [];
    for await (const piece of zipFiles(stored.name, stored.value)) blobs.push(new Blob([piece]));
    return { file: new File(blobs, `${stored.name}.zip`, { type: 'application/zip' }), warnings };
  }
  const warn = (message: string): void => void warnings.push(message);
  // A format that is offered for a text writes the text itself, and not the data in it.
  const item =
    format && stored.value.kind === 'text' ? stored : await applyView(stored, view, !format, warn);
  const written = format ? writeAs(format, item.value, warn) : await renderOutput(item, warn);
  const stem = stored.name?.replace(/\.\w+$/, '') ?? (index ? `${label}-${index + 1}` : label);
  const name = (format ? undefined : item.name) ?? `${stem}.${written.extension}`;
  return { file: new File([written.text], name, { type: written.mediaType }), warnings };
}

export function naturalText(value: Data, format?: string): string {
  return (format ? writeAs(format, value, quiet) : writeNatural(value, quiet)).text;
}
