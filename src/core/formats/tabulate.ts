/** Each kind of data as a table, for the tab-separated writers. */
import { sumBy } from '../model/collections';
import type { Cell, DataOf, Matrix, Table } from '../model/data';
import { getField } from '../model/fields';
import type { Graph } from '../model/graph';
import type { Hits } from '../model/hits';
import { annotationNames, getRange, type Sequence } from '../model/sequence';
import { checkResidueLines } from './limits';

export const RESIDUE_COLUMNS = ['id', 'position', 'residue'];

/** One row for each residue, at its position in the whole sequence. The rows are made on demand. */
export function* residueRows(sequences: readonly Sequence[]): Generator<Cell[]> {
  checkResidueLines(sumBy(sequences, ({ residues }) => residues.length));
  const names = annotationNames(sequences, 'tracks');
  yield [...RESIDUE_COLUMNS, ...names];
  for (const sequence of sequences) {
    const { id, residues, tracks } = sequence;
    const { first } = getRange(sequence);
    for (let i = 0; i < residues.length; i++) {
      yield [id, first + i, residues[i], ...names.map((name) => tracks?.[name]?.[i] ?? '')];
    }
  }
}

export function summaryTable(sequences: readonly Sequence[]): Table {
  const given = annotationNames(sequences, 'metadata');
  const computed = annotationNames(sequences, 'properties');
  const rows = sequences.map(({ id, residues, metadata, properties }) => [
    id,
    residues.length,
    ...given.map((name) => getField({ metadata }, name) ?? ''),
    ...computed.map((name) => getField({ properties }, name) ?? ''),
  ]);
  return { kind: 'table', columns: ['id', 'length', ...given, ...computed], rows };
}

function edgeTable({ sequences, edges }: Graph): Table {
  const rows = Array.from(edges.a, (a, i) => [
    sequences[a].id,
    sequences[edges.b[i]].id,
    // Single precision holds no more digits than these.
    Number(edges.identity[i].toPrecision(6)),
    Number(edges.evalue[i].toPrecision(3)),
  ]);
  return { kind: 'table', columns: ['a', 'b', 'identity', 'evalue'], rows };
}

function matrixTable({ labels, values }: Matrix): Table {
  const size = labels.length;
  const rows = labels.map((label, i) => [label, ...values.subarray(i * size, (i + 1) * size)]);
  return { kind: 'table', columns: ['id', ...labels], rows };
}

function hitTable({ queries, subjects, hits }: Hits): Table {
  const columns = [
    ...['query', 'subject', 'identity', 'columns', 'mismatches', 'gap_openings'],
    ...['query_start', 'query_end', 'subject_start', 'subject_end'],
    ...['evalue', 'bits', 'score', 'description'],
  ];
  const rows = hits.map((hit) => [
    queries[hit.query].id,
    subjects[hit.subject].id,
    Number(((100 * hit.identities) / hit.columns).toFixed(3)),
    ...[hit.columns, hit.mismatches, hit.gapOpenings],
    ...[hit.queryStart, hit.queryEnd, hit.subjectStart, hit.subjectEnd],
    Number(hit.evalue.toPrecision(3)),
    Number(hit.bits.toFixed(1)),
    hit.score ?? '',
    subjects[hit.subject].description,
  ]);
  return { kind: 'table', columns, rows };
}

export function toTable(data: DataOf<'table' | 'graph' | 'matrix' | 'hits' | 'files'>): Table {
  if (data.kind === 'files') {
    const rows = data.files.map(({ path, size }) => [path, size]);
    return { kind: 'table', columns: ['path', 'bytes'], rows };
  }
  if (data.kind === 'graph') return edgeTable(data);
  if (data.kind === 'matrix') return matrixTable(data);
  return data.kind === 'hits' ? hitTable(data) : data;
}
