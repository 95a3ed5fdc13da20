import type { RunContext } from '../model/context';
import { isKind, KIND_NOUNS, sequencesData, type Data, type Kind } from '../model/data';
import { InputError } from '../model/errors';
import { filesData, heldFile, type Files } from '../model/files';
import { assignKeys } from '../model/identity';
import { toLibrary, type Library } from '../model/library';
import { concatenate } from '../model/merge';
import { withProperties, type Sequence } from '../model/sequence';
import { listProteins } from '../model/structure';
import { list } from '../model/words';
import { conversionPath } from './conversions';

const LABEL = /^[IO]\d+$/i;

/** An accession such as O43175 is spelled like a label, but loads as its own name. */
async function isLabel(name: string, { resources }: RunContext): Promise<boolean> {
  if (!/^O\d{5}$/i.test(name)) return LABEL.test(name);
  const [part] = (await resources.load(name, () => undefined)) ?? [];
  return part?.kind !== 'names' || part.names[0] !== name;
}

/** Fetches named things. Neighbouring entry names go out together, so that services can batch. */
async function resolveNames(
  names: readonly string[],
  context: RunContext,
  wanted: readonly Kind[],
): Promise<Data[]> {
  const groups: Data[][] = [];
  for (let from = 0; from < names.length;) {
    let to = from + 1;
    if (await isLabel(names[from], context)) {
      groups.push([await loadSource(names[from], context, wanted)]);
    } else {
      while (to < names.length && !LABEL.test(names[to])) to++;
      const some = names.slice(from, to);
      // A tool that takes files fetches the entries itself, one at a time.
      groups.push(
        wanted.includes('files')
          ? [{ kind: 'names', names: some }]
          : await context.resources.entries(some, context.warn, wanted),
      );
    }
    from = to;
  }
  return groups.flat();
}

/** The property that tells which file or section of an input a sequence came from. */
export const INPUT_PART = 'input.part';

function markPart(part: Data, index: number): Data {
  if (part.kind === 'structures') return markPart(sequencesData(listProteins(part)), index);
  if (!isKind(part, 'sequences', 'alignment')) return part;
  const mark = { [INPUT_PART]: `part ${index + 1}` };
  return { ...part, sequences: part.sequences.map((sequence) => withProperties(sequence, mark)) };
}

/** For a tool that does not take files: the parts, with what the files hold in their place. */
async function readFilesAmong(parts: readonly Data[], context: RunContext): Promise<Data[]> {
  const groups: Data[][] = [];
  for (const part of parts) {
    if (part.kind === 'files') {
      const reading = await (await import('../formats/files')).readAll(part, context.readDisk);
      reading.warnings.forEach((warning) => context.warn(warning));
      groups.push(reading.parts);
    } else groups.push([part]);
  }
  return groups.flat();
}

/** For a tool that takes files: the parts as one set of them, those that were read already as JSON. */
async function joinAsFiles(parts: readonly Data[], context: RunContext): Promise<Files> {
  const { writeAs } = await import('../formats/write');
  return filesData(
    parts.flatMap((part, index) =>
      part.kind === 'files'
        ? part.files
        : [heldFile(`part ${index + 1} of the input`, writeAs('json', part, context.warn).text)],
    ),
  );
}

/** The parts of an input as one value, with what they name fetched as a `wanted` kind if it can be. */
export async function resolveInput(
  parts: readonly Data[],
  context: RunContext,
  wanted: readonly Kind[] = [],
  marksParts = false,
): Promise<Data> {
  const reasons: string[] = [];
  const noting = { ...context, warn: (message: string) => void reasons.push(message) };
  const groups: Data[][] = [];
  for (const part of wanted.includes('files') ? parts : await readFilesAmong(parts, context)) {
    groups.push(part.kind === 'names' ? await resolveNames(part.names, noting, wanted) : [part]);
  }
  const resolved = groups.flat().map(assignKeys);
  if (!resolved.length) {
    const names = parts.flatMap((part) => (part.kind === 'names' ? part.names : []));
    throw new InputError(
      `Found no entry for ${list(names, 'or')}.`,
      reasons.join(' ') || 'Check the spelling, or paste the sequences themselves.',
    );
  }
  for (const reason of reasons) context.warn(reason);
  if (resolved.some((part) => isKind(part, 'files', 'names')) && wanted.includes('files')) {
    return joinAsFiles(resolved, context);
  }
  const mixed = resolved.some((part) => isKind(part, 'sequences', 'alignment', 'structures'));
  const joinable = resolved.map(async (part) =>
    mixed && isKind(part, 'hits', 'graph') ? extractSequences(part, context) : part,
  );
  const joined = await Promise.all(joinable);
  return concatenate(marksParts && joined.length > 1 ? joined.map(markPart) : joined, context.warn);
}

/** What a `source` option names: an earlier input or output, a file, a library or an entry. */
export async function loadSource(
  name: string,
  context: RunContext,
  wanted: readonly Kind[] = [],
): Promise<Data> {
  const parts = await context.resources.load(name, context.warn);
  if (parts) return resolveInput(parts, context, wanted);
  const libraries = LABEL.test(name) ? undefined : await context.resources.libraryNames();
  const rest =
    'In the page, name a row of the history (I2, O7) that you have not deleted. On the command line, name a file.';
  throw new InputError(
    `Nothing called “${name}” was found.`,
    libraries?.length
      ? `The libraries are ${list(libraries)}; others can be imported. ${rest}`
      : rest,
  );
}

async function extractSequences(data: Data, context: RunContext): Promise<Data> {
  const [conversion] = conversionPath(data.kind, ['sequences']) ?? [];
  return conversion && 'extract' in conversion ? conversion.extract(data, context) : data;
}

export async function loadSequences(name: string, context: RunContext): Promise<Sequence[]> {
  const data = await extractSequences(await loadSource(name, context), context);
  if (isKind(data, 'sequences', 'alignment')) return data.sequences;
  throw new InputError(
    `“${name}” holds ${KIND_NOUNS[data.kind]}, where sequences are needed.`,
    'Name an input, output or file that holds sequences.',
  );
}

/** What a `library` option names. The user is told when it is only a sample. */
export async function loadLibrary(name: string, context: RunContext): Promise<Library> {
  const library = await context.resources.library(name);
  if (library?.info.sampleNotice) context.warn(library.info.sampleNotice);
  return library ?? toLibrary(name, await loadSequences(name, context));
}
