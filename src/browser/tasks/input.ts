import { readInput, type Reading } from '../../core/formats/read';
import { isKind, type Data, type Kind } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { filesData } from '../../core/model/files';
import { isNucleic } from '../../core/model/nucleic';
import { measureSize, sizeOfSequences, type Size } from '../../core/model/size';
import { describeData, list } from '../../core/model/words';
import type { Attachment } from '../../history/attachments';
import { findNameLinks } from '../../history/links';
import { consult } from '../../history/database';
import { confirmLinks, findNode } from '../../history/nodes';
import { addInput } from '../../history/values';
import { byteSize } from '../../history/byteSize';
import { readOrKeep } from './unreadFiles';

/** The input as the user has typed and attached it. */
export interface Draft {
  text: string;
  attachments: Attachment[];
}

export interface Inspection {
  /** The titles of its formats, or the label of the history that it names. */
  formats: string[];
  summary: string;
  kind?: Kind;
  /** Where the kind is known. */
  size?: Size;
  /** It names inputs or outputs of the history. */
  linked?: boolean;
  /** All of it is DNA or RNA. */
  nucleic?: boolean;
  warnings: string[];
}

/** The files of the last draft, so that typing and Run do not read them again. */
let readings = new Map<string, Promise<Reading>>();

async function readFile(file: File): Promise<Reading> {
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError('The file has changed or cannot be read.', 'Attach it again.', {
      source: file.name,
    });
  });
  const reading = readInput(new Uint8Array(buffer), file.name);
  return { ...reading, warnings: reading.warnings.map((warning) => `${file.name}: ${warning}`) };
}

async function readDraft({ text, attachments }: Draft): Promise<Reading> {
  const files = await readOrKeep(
    attachments.map(({ file }) => file),
    () => {
      readings = new Map(
        attachments.map(({ id, file }) => [id, readings.get(id) ?? readFile(file)]),
      );
      return Promise.all(readings.values());
    },
  );
  const all = text.trim() ? [readInput(text), ...files] : files;
  if (!all.length) {
    throw new InputError('The input is empty.', 'Paste sequences, or open a file.');
  }
  return {
    parts: all.flatMap((reading) => reading.parts),
    formats: [...new Set(all.flatMap((reading) => reading.formats))],
    warnings: all.flatMap((reading) => reading.warnings),
  };
}

function summarize(parts: readonly Data[]): Pick<Inspection, 'summary' | 'kind'> {
  const kinds = new Set(parts.map((part) => part.kind));
  return {
    summary: list(parts.map(describeData), 'and', 3),
    // Several alignments join into plain sequences, so only a lone part's kind is certain.
    kind:
      parts.length === 1 || (kinds.size === 1 && kinds.has('sequences'))
        ? parts[0].kind
        : undefined,
  };
}

function measure(parts: readonly Data[]): Pick<Inspection, 'size' | 'nucleic'> {
  if (!parts.every((part) => isKind(part, 'sequences', 'alignment')))
    return parts.length === 1 ? { size: measureSize(parts[0]) } : {};
  const sequences = parts.flatMap((part) => part.sequences);
  return {
    size: parts.length === 1 ? measureSize(parts[0]) : sizeOfSequences(sequences),
    nucleic: sequences.every(({ residues }) => isNucleic(residues)),
  };
}

/** What a draft names if it is one label of the history and nothing else. */
async function inspectLabel({ text, attachments }: Draft): Promise<Inspection | undefined> {
  const label = text.trim().toUpperCase();
  if (attachments.length || !/^[IO]\d+$/.test(label)) return undefined;
  const found = await findNode(label);
  const node = found?.deleted ? undefined : found;
  const info = node?.type === 'step' ? node.result : node;
  if (info)
    return { formats: [label], summary: info.summary, kind: info.kind, linked: true, warnings: [] };
  // Six characters may be one of UniProt's accessions, such as O43175.
  if (label.length >= 6) return undefined;
  throw new InputError(
    node?.type === 'step'
      ? `${label} has no output, because its status is “${node.status}”.`
      : `The history has no ${label}.`,
    'Press Reuse to see the inputs and outputs that you can use.',
  );
}

export async function inspectDraft(draft: Draft): Promise<Inspection> {
  const named = await inspectLabel(draft);
  if (named) return named;
  const { parts, formats, warnings } = await readDraft(draft);
  const links = findNameLinks(parts);
  const linked =
    links.length > 0 && (await consult((each) => confirmLinks(each, links))).length > 0;
  return { ...summarize(parts), ...measure(parts), formats, linked, warnings };
}

/** Gives the label under which the draft is in the history. */
export async function storeDraft(draft: Draft): Promise<string> {
  const named = await inspectLabel(draft);
  if (named) return named.formats[0];
  const { parts, warnings } = await readDraft(draft);
  const files = draft.attachments.map(({ file }) => file);
  const origins = [...(draft.text.trim() ? ['the editor'] : []), ...files.map(({ name }) => name)];
  const bytes = new Blob([draft.text, ...files]).size;
  return addInput({ ...summarize(parts), origin: list(origins), bytes, warnings }, parts);
}

/** Stores what the user picked in a viewer as a new input. */
export function storeSelection(value: Data, selectedIn: string): Promise<string> {
  const info = { origin: 'a selection', selectedIn, bytes: byteSize({ value }), warnings: [] };
  return addInput({ ...summarize([value]), ...info }, [value]);
}

/** Stores an empty input, for a macro whose options name all that it needs. */
export function storeNothing(): Promise<string> {
  const info = { origin: 'the options', summary: 'no input', bytes: 0, warnings: [] };
  return addInput(info, [filesData([])]);
}
