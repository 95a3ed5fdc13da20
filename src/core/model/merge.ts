import { isKind, KIND_NOUNS, sequencesData, type Data, type Sequences } from './data';
import type { Alignment } from './alignment';
import type { Warn } from './context';
import { InputError } from './errors';
import type { Hits } from './hits';
import { mapRecordSets, segmentKey, separateRepeats } from './identity';
import { makeRecordFinder, requireOneRecord } from './matching';
import type { Sequence } from './sequence';
import {
  listProteins,
  structuresData,
  withProteins,
  type Protein,
  type Structures,
} from './structure';
import { listLeaves, type Tree } from './tree';
import { list } from './words';

type Records = Sequences | Alignment;

/** Outputs hold the same record if they agree in this. A masked or moved copy stays beside the other. */
const makeKey = (sequence: Sequence): string =>
  `${segmentKey(sequence)}\n${sequence.residues}\n${sequence.chain?.entry.frame ?? ''}`;
const holdsRecords = (data: Data): data is Records => isKind(data, 'sequences', 'alignment');

const areStructures = (parts: readonly Data[]): parts is readonly Structures[] =>
  parts.every((part) => part.kind === 'structures');

/** Beside other kinds, structures count as their proteins, which keep their coordinates. */
const asRecords = (data: Data): Data =>
  data.kind === 'structures' ? sequencesData(listProteins(data)) : data;

/** Two different values under one name both stay: the second `seg.mask` becomes `seg2.mask`. */
function mergeNamed<T>(records: readonly (Record<string, T> | undefined)[]): Record<string, T> {
  const merged = new Map<string, T>();
  records.forEach((record, part) => {
    for (const [name, value] of Object.entries(record ?? {})) {
      const clash = merged.has(name) && String(merged.get(name)) !== String(value);
      merged.set(clash ? name.replace(/\.|$/, `${part + 1}$&`) : name, value);
    }
  });
  return Object.fromEntries(merged);
}

/** One record from its copies in several outputs, absent where an output does not have it. */
function mergeCopies(copies: readonly (Sequence | undefined)[]): Sequence {
  const merged = { ...(copies.find(Boolean) as Sequence) };
  for (const field of ['tracks', 'metadata', 'properties'] as const) {
    const named = mergeNamed<unknown>(copies.map((copy) => copy?.[field]));
    if (Object.keys(named).length) Object.assign(merged, { [field]: named });
  }
  return merged;
}

/** Every record of any output, once. Repeats within one output stay repeats. */
function unite(parts: readonly Records[]): Sequence[] {
  const copies = new Map<string, Sequence[]>();
  parts.forEach((part, index) => {
    const seen = new Map<string, number>();
    for (const sequence of part.sequences) {
      const key = makeKey(sequence);
      const repeat = seen.get(key) ?? 0;
      seen.set(key, repeat + 1);
      const found = copies.get(`${repeat} ${key}`) ?? [];
      found[index] = sequence;
      copies.set(`${repeat} ${key}`, found);
    }
  });
  return [...copies.values()].map(mergeCopies);
}

/** The outputs as one value, if they hold the same records and differ only in annotation. */
export function mergeAnnotations(outputs: readonly Data[]): Data | undefined {
  const parts = outputs.map(asRecords);
  if (!parts.every(holdsRecords)) return undefined;
  const alignments = parts.filter((part) => part.kind === 'alignment');
  const sameRecords = parts.every(
    ({ sequences }) =>
      sequences.length === parts[0].sequences.length &&
      sequences.every((sequence, i) => makeKey(sequence) === makeKey(parts[0].sequences[i])),
  );
  if (!sameRecords) return undefined;
  if (!alignments.length) {
    const structures = outputs.find((output) => output.kind === 'structures');
    const united = unite(parts);
    return structures ? withProteins(structures, united as Protein[]) : sequencesData(united);
  }
  const { rows } = alignments[0];
  if (alignments.some((other) => other.rows.some((row, i) => row !== rows[i]))) return undefined;
  const columnTracks = mergeNamed(alignments.map((alignment) => alignment.columnTracks));
  return { kind: 'alignment', sequences: unite(parts), rows, columnTracks };
}

/** The outputs of a stage's calls as the one value that the next stage gets. */
export function mergeOutputs(outputs: readonly Data[], warn: Warn): Data {
  if (outputs.length === 1) return outputs[0];
  const merged = mergeAnnotations(outputs);
  if (merged) return merged;
  const parts = outputs.map(asRecords);
  if (areStructures(outputs) || !parts.every(holdsRecords)) return concatenate(outputs, warn);
  warnOfLostColumns(parts, warn);
  return sequencesData(unite(parts));
}

function warnOfLostColumns(parts: readonly Data[], warn: Warn): void {
  if (parts.some((part) => part.kind === 'alignment')) {
    warn('The parts do not share one alignment, so the gaps were removed from their sequences.');
  }
}

function concatenateHits(parts: readonly Hits[]): Hits {
  const queries = unite(parts.map((part) => sequencesData(part.queries)));
  const queryIndex = new Map(queries.map((query, index) => [makeKey(query), index]));
  let offset = 0;
  const hits = parts.flatMap((part) => {
    const before = offset;
    offset += part.subjects.length;
    return part.hits.map((hit) => ({
      ...hit,
      query: queryIndex.get(makeKey(part.queries[hit.query])) as number,
      subject: hit.subject + before,
    }));
  });
  hits.sort((a, b) => a.query - b.query || a.evalue - b.evalue);
  return { ...parts[0], queries, subjects: parts.flatMap((part) => part.subjects), hits };
}

/** Gives each leaf its sequence: the record that it was built from, or else the one of its name. */
function attachSequences(tree: Tree, records: Records, warn: Warn): Tree {
  const findRecord = makeRecordFinder(records.sequences, ({ id }) => [id]);
  const leaves = new Set(listLeaves(tree.nodes));
  const missing: string[] = [];
  const nodes = tree.nodes.map((node) => {
    if (!leaves.has(node)) return node;
    const own = tree.sequences?.[node.sequence ?? -1];
    const found = findRecord(own ?? node.name);
    const sequence = requireOneRecord(found, node.name, 'the leaves of the tree');
    if (sequence === undefined) missing.push(node.name);
    return { ...node, sequence };
  });
  if (missing.length) warn(`No sequence was given for the leaves ${list(missing)}.`);
  return {
    kind: 'tree',
    nodes,
    sequences: records.sequences,
    rows: records.kind === 'alignment' ? records.rows : undefined,
  };
}

/** The parts of one input (files, `#!PAT` sections) as one value, with every record of each. */
export function concatenate(given: readonly Data[], warn: Warn): Data {
  if (given.length === 1) return given[0];
  if (areStructures(given)) {
    return mapRecordSets(structuresData(given.flatMap((part) => part.structures)), separateRepeats);
  }
  const parts = given.map(asRecords);
  if (parts.every(holdsRecords)) {
    warnOfLostColumns(parts, warn);
    return sequencesData(separateRepeats(parts.flatMap((part) => part.sequences)));
  }
  if (parts.every((part) => part.kind === 'hits')) return concatenateHits(parts);
  if (parts.every((part) => part.kind === 'profile')) {
    return { kind: 'profile', profiles: parts.flatMap((part) => part.profiles) };
  }
  const tree = parts.find((part) => part.kind === 'tree');
  const rest = parts.filter((part) => part !== tree);
  if (tree && rest.every(holdsRecords)) {
    return attachSequences(tree, concatenate(rest, warn) as Records, warn);
  }
  throw new InputError(
    `Patina cannot join ${list(given.map((part) => KIND_NOUNS[part.kind]))} into one input.`,
    'Run the tool on each of them in turn.',
  );
}
