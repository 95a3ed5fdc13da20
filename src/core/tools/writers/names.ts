import { presentAs } from '../../formats/write';
import type { RunContext } from '../../model/context';
import { isKind, sequencesData, type Sequences } from '../../model/data';
import { hitSegment, type Hits } from '../../model/hits';
import type { ToolResult } from '../../model/output';
import { parseSegmentName, getRange, type Sequence } from '../../model/sequence';
import { list } from '../../model/words';

const wholeName = ({ id }: Sequence): string => parseSegmentName(id).name;

function isSegment({ id, start = 1, residues, wholeLength }: Sequence): boolean {
  if (wholeLength) return residues.length < wholeLength;
  return start > 1 || parseSegmentName(id).range !== undefined;
}

/** The subjects that were hit: whole where the search or report gave them, else their segments. */
function listSubjects(hits: Hits): Sequence[] {
  return hits.hits.map((hit) => {
    const subject = hits.subjects[hit.subject];
    return subject.residues ? subject : hitSegment(hits, hit);
  });
}

/** An entry may come back under another of its names: `P01133` as `sp|P01133|EGF_HUMAN`. */
function listAliases(sequence: Sequence): string[] {
  const id = wholeName(sequence).toUpperCase();
  const parts = id.split('|').filter((part) => part.length > 3);
  return [id, ...parts, sequence.accession?.toUpperCase() ?? id];
}

/** Finds each segment's whole sequence. One that does not hold the segment is another protein. */
async function wholeFinder(
  segments: readonly Sequence[],
  { resources, warn }: RunContext,
): Promise<(segment: Sequence) => Sequence | undefined> {
  const names = [...new Set(segments.map(wholeName))];
  const entries = names.length ? await resources.entries(names, warn) : [];
  const wholes = entries.flatMap((entry) => (isKind(entry, 'sequences') ? entry.sequences : []));
  const byKey = new Map<string, Sequence[]>();
  for (const whole of wholes) {
    for (const key of new Set(listAliases(whole)))
      byKey.set(key, [...(byKey.get(key) ?? []), whole]);
  }
  return (segment) =>
    listAliases(segment)
      .flatMap((key) => byKey.get(key) ?? [])
      .find(({ residues }) => residues.includes(segment.residues));
}

export async function runSeqname(
  input: Sequences | Hits,
  _options: object,
  context: RunContext,
): Promise<ToolResult> {
  const given = input.kind === 'hits' ? listSubjects(input) : input.sequences;
  const findWhole = await wholeFinder(given.filter(isSegment), context);
  const unique = new Map<string, Sequence>();
  const lacking = new Set<string>();
  for (const sequence of given) {
    const whole = isSegment(sequence)
      ? findWhole(sequence)
      : { ...sequence, id: wholeName(sequence) };
    if (!whole) lacking.add(sequence.id);
    const metadata = sequence.metadata && {
      metadata: { ...whole?.metadata, ...sequence.metadata },
    };
    const kept = { ...(whole ?? sequence), ...metadata };
    const key = JSON.stringify([kept.id, kept.residues, kept.metadata]);
    if (kept.residues && !unique.has(key)) unique.set(key, kept);
  }
  if (lacking.size) {
    context.warn(
      `No whole sequence was found for ${list([...lacking], 'or')}, so only the known segments are passed on. Import the library that they come from.`,
    );
  }
  const sequences = [...unique.values()];
  const names = new Set([
    ...sequences.map(wholeName),
    ...[...lacking].map((id) => parseSegmentName(id).name),
  ]);
  return {
    value: sequencesData(sequences),
    method: 'Whole sequences by name',
    presentation: presentAs('names', { kind: 'names', names: [...names] }, context.warn),
  };
}

export function runSegment(input: Sequences, _options: object, { warn }: RunContext): ToolResult {
  const names = input.sequences.map((sequence) => {
    const { first, last } = getRange(sequence);
    return parseSegmentName(sequence.id).range ? sequence.id : `${sequence.id}/${first}-${last}`;
  });
  const presentation = presentAs('names', { kind: 'names', names }, warn);
  return { value: input, method: 'Segment names', presentation };
}
