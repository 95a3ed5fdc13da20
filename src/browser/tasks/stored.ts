import { formatNamed, formatsFor, writeAs, writeNatural } from '../../core/formats/write';
import { zipFiles } from '../../core/formats/zipFiles';
import { sumBy } from '../../core/model/collections';
import type { Data, Kind } from '../../core/model/data';
import type { Output } from '../../core/model/output';
import type { SavedView } from '../../core/model/view';
import { describeData } from '../../core/model/words';
import { renderOutput } from '../../core/tools/render';
import { listItems, type Item } from '../../history/records';
import { readValue } from '../../history/values';
import { applyView } from '../views/applyView';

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
  return sumBy(Object.values(value), (field) => BYTES_PER_FIELD + weigh(field));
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
  const item = await applyView(stored, view, format, warn);
  const written = format ? writeAs(format, item.value, warn) : await renderOutput(item, warn);
  const stem = stored.name?.replace(/\.\w+$/, '') ?? (index ? `${label}-${index + 1}` : label);
  const name = (format ? undefined : item.name) ?? `${stem}.${written.extension}`;
  return { file: new File([written.text], name, { type: written.mediaType }), warnings };
}

export function naturalText(value: Data, format?: string): string {
  const quiet = (): void => undefined;
  return (format ? writeAs(format, value, quiet) : writeNatural(value, quiet)).text;
}
