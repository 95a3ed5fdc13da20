/** What the user has picked in a result. Every viewer of that result reads and writes this type. */
import type { Hit, Hits } from './hits';
import { segmentKey } from './identity';
import { getRange, type Range, type Sequence, type Span } from './sequence';
import { listLeaves, type Tree } from './tree';

export interface SelectedRecord {
  key: string;
  /** Positions in the whole sequence. Absent when the record is selected as a whole. */
  ranges?: Range[];
}

export type Selection = SelectedRecord[];

/** A leaf without a sequence goes by its number, which is stable because a result never changes. */
export function listLeafKeys({ nodes, sequences }: Tree): string[] {
  return listLeaves(nodes).map(({ sequence = -1 }, leaf) =>
    sequences?.[sequence] ? segmentKey(sequences[sequence]) : `leaf ${leaf + 1}`,
  );
}

/** The indices of the `keys` that are selected, as a whole or in part. */
export function findSelected(selection: Selection, keys: readonly string[]): number[] {
  const selected = new Set(selection.map(({ key }) => key));
  return selected.size ? [...keys.keys()].filter((index) => selected.has(keys[index])) : [];
}

export function toggleRecord(selection: Selection, key: string): Selection {
  const others = selection.filter((record) => record.key !== key);
  return others.length < selection.length ? others : [...selection, { key }];
}

/** Some stretches of a record, which count from 0 within it; without any, the whole record. */
export function selectSpans(sequence: Sequence, spans?: readonly Span[]): SelectedRecord {
  const { first } = getRange(sequence);
  const ranges = spans?.map(({ from, to }) => ({ first: first + from, last: first + to - 1 }));
  return { key: segmentKey(sequence), ...(ranges && { ranges }) };
}

/** The parts of their subjects that some hits cover. */
export function selectHits({ subjects }: Hits, hits: Iterable<Hit>): Selection {
  const spans = new Map<number, Span[]>();
  for (const { subject, subjectStart: start, subjectEnd: end } of hits) {
    const span = { from: Math.min(start, end) - 1, to: Math.max(start, end) };
    spans.set(subject, [...(spans.get(subject) ?? []), span]);
  }
  return [...spans].map(([subject, own]) => selectSpans(subjects[subject], own));
}

/** The selected stretches, by the index of each selected sequence. */
export function findSpans(
  selection: Selection,
  sequences: readonly Sequence[],
): Map<number, Span[]> {
  const byKey = new Map(selection.map((record) => [record.key, record]));
  const found = new Map<number, Span[]>();
  if (!byKey.size) return found;
  sequences.forEach((sequence, index) => {
    const record = byKey.get(segmentKey(sequence));
    if (!record) return;
    const whole = getRange(sequence);
    const spans = (record.ranges ?? [whole]).map(({ first, last }) => ({
      from: Math.max(first, whole.first) - whole.first,
      to: Math.min(last, whole.last) - whole.first + 1,
    }));
    found.set(
      index,
      spans.filter(({ from, to }) => from < to),
    );
  });
  return found;
}
