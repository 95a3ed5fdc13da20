/**
 * What data from outside must satisfy before a tool may trust it: the shapes of the model, and the
 * rules that its types cannot state. Fields that are not named here pass unchecked.
 */
import * as v from 'valibot';
import { ungap } from '../model/alignment';
import type { Kind } from '../model/data';
import { TRANSITIONS } from '../model/profile';
import type { Sequence, Track } from '../model/sequence';
import { hasCoordinates } from '../model/structure';
import { CHAIN, ENTRY, strings, whole } from './structures/schemas';

const real = v.union([v.number(), v.nan()]);
const position = v.pipe(whole, v.minValue(1));
const cell = v.union([v.string(), real]);
const tracks = v.optional(v.record(v.string(), v.union([v.string(), v.array(real)])));
const alignedRow = v.optional(v.string());

const haveLength = (all: Record<string, Track> | undefined, length: number): boolean =>
  Object.values(all ?? {}).every((track) => track.length === length);

function sequenceWith(letters: RegExp): v.GenericSchema<unknown, { residues: string }> {
  return v.pipe(
    v.looseObject({
      key: v.optional(v.string()),
      id: v.string(),
      description: v.string(),
      residues: v.pipe(v.string(), v.regex(letters, 'residues are capital letters')),
      accession: v.optional(v.string()),
      database: v.optional(v.string()),
      start: v.optional(position),
      wholeLength: v.optional(position),
      tracks,
      metadata: v.optional(v.record(v.string(), v.string())),
      properties: v.optional(v.record(v.string(), cell)),
      chain: v.optional(CHAIN),
    }),
    v.check(
      (it) => haveLength(it.tracks, it.residues.length),
      'a track has a value for each residue',
    ),
  );
}

const sequences = v.array(sequenceWith(/^[A-Z*]+$/));
/** A report need not give the residues of what it names. */
const namedSequences = v.array(sequenceWith(/^[A-Z*]*$/));

const ROWS_RULE = 'rows have one length, and are their sequences with gaps put in';

function rowsFit(rows: readonly string[], own: readonly { residues: string }[] = []): boolean {
  return (
    rows.length === own.length &&
    rows.every((row, i) => row.length === rows[0].length && ungap(row) === own[i].residues)
  );
}

const alignment = v.pipe(
  v.looseObject({ sequences, rows: strings, columnTracks: tracks }),
  v.check((it) => rowsFit(it.rows, it.sequences), ROWS_RULE),
  v.check(
    (it) => haveLength(it.columnTracks, it.rows[0]?.length),
    'a column track has a value for each column',
  ),
);

const hit = v.looseObject({
  ...v.entriesFromList(['query', 'subject'], whole),
  // A report without alignments leaves these unknown.
  ...v.entriesFromList(
    ['columns', 'identities', 'mismatches', 'gapOpenings'],
    v.union([whole, v.nan()]),
  ),
  ...v.entriesFromList(['queryStart', 'queryEnd', 'subjectStart', 'subjectEnd'], whole),
  score: v.optional(real),
  bits: real,
  evalue: real,
  queryRow: alignedRow,
  subjectRow: alignedRow,
  round: v.optional(whole),
});

const hits = v.pipe(
  v.looseObject({ queries: namedSequences, subjects: namedSequences, hits: v.array(hit) }),
  v.check(
    (it) => it.hits.every(({ query, subject }) => it.queries[query] && it.subjects[subject]),
    'a hit has the indices of a query and a subject',
  ),
);

const graph = v.pipe(
  v.looseObject({
    sequences,
    edges: v.object({
      a: v.instance(Uint32Array),
      b: v.instance(Uint32Array),
      identity: v.instance(Float32Array),
      evalue: v.instance(Float64Array),
    }),
    rule: v.string(),
  }),
  v.check(
    ({ edges, sequences: { length } }) =>
      Object.values(edges).every((column) => column.length === edges.a.length) &&
      edges.a.every((a, i) => a < length && edges.b[i] < length),
    'an edge has the indices of two sequences, an identity and an E-value',
  ),
);

const matrix = v.pipe(
  v.looseObject({
    labels: strings,
    values: v.instance(Float64Array),
    measure: v.picklist(['distance', 'identity', 'similarity']),
    definition: v.string(),
    sequences: v.optional(sequences),
  }),
  v.check(
    ({ labels: { length }, values, sequences: own }) =>
      values.length === length ** 2 && (own?.length ?? length) === length,
    'a matrix has a value for each pair of labels',
  ),
);

/** In preorder, a node's parent is the node before it or one of that node's ancestors. */
function inPreorder(nodes: readonly { parent: number }[]): boolean {
  const path: number[] = [];
  return nodes.every(({ parent }, index) => {
    while (path.length && path[path.length - 1] !== parent) path.pop();
    return path.push(index) > 1 || (index === 0 && parent === -1);
  });
}

const treeNode = v.looseObject({
  parent: v.number(),
  name: v.string(),
  length: v.optional(real),
  support: v.optional(real),
  sequence: v.optional(whole),
});

const tree = v.pipe(
  v.looseObject({
    nodes: v.array(treeNode),
    sequences: v.optional(sequences),
    rows: v.optional(strings),
  }),
  v.check(
    (it) => it.nodes.length > 0 && inPreorder(it.nodes),
    'nodes lie in preorder, under one root',
  ),
  v.check(
    (it) => it.nodes.every(({ sequence }) => sequence === undefined || it.sequences?.[sequence]),
    'a leaf has the index of a sequence',
  ),
  v.check((it) => !it.rows || rowsFit(it.rows, it.sequences), ROWS_RULE),
);

const hmm = v.pipe(
  v.looseObject({
    type: v.literal('hmm'),
    name: v.string(),
    length: position,
    ...v.entriesFromList(['match', 'insert', 'transitions'], v.instance(Float32Array)),
    consensus: v.string(),
  }),
  v.check(
    ({ length, match, insert, transitions, consensus }) =>
      match.length === 20 * (length + 1) &&
      [20, match.length].includes(insert.length) &&
      transitions.length === TRANSITIONS * (length + 1) &&
      consensus.length === length,
    'a profile has emissions and transitions for each node',
  ),
);

const pssm = v.pipe(
  v.looseObject({
    type: v.literal('pssm'),
    name: v.string(),
    length: position,
    residues: v.string(),
    scores: v.instance(Float32Array),
  }),
  v.check(
    ({ length, residues, scores }) => residues.length === length && scores.length === 20 * length,
    'a profile has a residue and twenty scores for each position',
  ),
);

const prosite = v.looseObject({
  type: v.literal('prosite'),
  ...v.entriesFromList(['name', 'accession', 'description', 'definition'], v.string()),
  form: v.picklist(['pattern', 'matrix', 'rule']),
  ...v.entriesFromList(['frequent', 'postProcessed'], v.boolean()),
});

const table = v.pipe(
  v.looseObject({ columns: strings, rows: v.array(v.array(cell)) }),
  v.check(
    (it) => it.rows.every((row) => row.length === it.columns.length),
    'a row has a cell for each column',
  ),
);

const structure = v.pipe(
  v.looseObject({ entry: ENTRY, proteins: sequences, others: v.array(CHAIN) }),
  v.check(
    (it) => it.proteins.every((protein) => hasCoordinates(protein as Sequence)),
    'a protein has a chain with its residues',
  ),
);

export const SCHEMAS: Record<Kind, v.GenericSchema> = {
  sequences: v.looseObject({ sequences }),
  alignment,
  hits,
  graph,
  matrix,
  tree,
  profile: v.looseObject({ profiles: v.array(v.variant('type', [hmm, pssm, prosite])) }),
  structures: v.looseObject({ structures: v.array(structure) }),
  table,
  names: v.looseObject({ names: strings }),
  // Bytes only: a value from outside must never name a file on this disk.
  files: v.looseObject({
    files: v.array(v.object({ path: v.string(), size: whole, content: v.instance(Uint8Array) })),
  }),
  text: v.looseObject({ text: v.string(), mediaType: v.string() }),
};
