import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ungap } from '../model/alignment';
import { assignKeys } from '../model/identity';
import { readInput } from './read';
import { writeAs, writeNatural } from './write';

const quiet = () => {};
const again = (format: string, data) => {
  const { parts } = readInput(new TextEncoder().encode(writeAs(format, data, quiet).text));
  expect(parts).toHaveLength(1);
  return parts[0];
};

const randomText = (letters: string, minLength: number, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength, size: 'max' });
const LETTERS = 'ACDEFGHIKLMNPQRSTVWYBJOUXZ';
const name = fc.oneof(
  randomText('ABCDEFG', 1, 12),
  randomText('0123456789', 1, 4),
  fc.stringMatching(/^[A-Za-z\d(='"<[][\w|.:*'"<>&=%,;()é中-]{0,45}$/),
);
const description = fc.stringMatching(/^([\w<>&"'=,;()é[\]]{1,9}( [\w>,]{1,9}){0,5})?$/);
const real = fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1000);

const annotated = (id: string, residues: string) =>
  fc.record({
    id: fc.constant(id),
    description,
    residues: fc.constant(residues),
    tracks: fc.record({
      'dsc.ss': randomText('HEC', residues.length),
      'access.rsa': fc.array(real, { minLength: residues.length, maxLength: residues.length }),
    }),
    metadata: fc.dictionary(
      fc.constantFrom('host', 'collection date', 'sample.site', 'DE', 'track:x', '5%20', 'année'),
      fc.constantFrom('3.10', '007', '1e5', '2019', 'NaN', 'Anas <sp.> & co'),
      { minKeys: 1, noNullPrototype: true },
    ),
    properties: fc.record({ 'locate.location': fc.constant('cell wall'), 'protparam.pi': real }),
  });
const records = (rows: string[]) =>
  fc
    .uniqueArray(name, { minLength: rows.length, maxLength: rows.length })
    .chain((ids) => fc.tuple(...rows.map((row, i) => annotated(ids[i], ungap(row)))));

const sequences = fc
  .array(fc.oneof(randomText(LETTERS, 1, 12), randomText(LETTERS, 1, 150)), {
    minLength: 1,
    maxLength: 4,
  })
  .chain(records)
  .map((list) => ({ kind: 'sequences', sequences: list }));

const alignment = fc
  .oneof(fc.integer({ min: 2, max: 12 }), fc.integer({ min: 2, max: 130 }))
  .chain((width) =>
    fc.array(randomText(`${LETTERS}------`, width).filter(ungap), { minLength: 2, maxLength: 4 }),
  )
  .filter((rows) => rows.some((row) => row.includes('-')))
  .chain((rows) =>
    fc.record({
      kind: fc.constant('alignment'),
      sequences: records(rows),
      rows: fc.constant(rows),
      columnTracks: fc.record({
        'consensus.residue': randomText('ACD.', rows[0].length),
        'align.confidence': fc.constant(Array.from(rows[0], (_, i) => (i % 3 ? i / 8 : NaN))),
      }),
    }),
  );

const NAMED = ['id', 'residues'];
const DESCRIBED = [...NAMED, 'description'];
const WHOLE = [...DESCRIBED, 'tracks', 'metadata', 'properties'];
const only = (fields: string[], data) => data.sequences.map((it) => fields.map((key) => it[key]));

describe('sequences read back the same', () => {
  it.each([
    ['fasta', DESCRIBED],
    ['pir', DESCRIBED],
    ['pdb', DESCRIBED],
    ['gff', [...DESCRIBED, 'tracks']],
    ['residues', [...NAMED, 'tracks']],
    ['selex', WHOLE],
    ['xml', WHOLE],
    ['json', WHOLE],
  ])('from %s', (format, fields) => {
    fc.assert(
      fc.property(sequences, (data) => {
        const read = again(format, data);
        expect([read.kind, only(fields, read)]).toEqual(['sequences', only(fields, data)]);
      }),
      { numRuns: 40 },
    );
  });

  it.each(['fasta', 'pir', 'selex', 'xml', 'pdb', 'gff', 'residues'])(
    'as segments, from %s',
    (format) => {
      const segment = { id: 'x/15-18', description: '', residues: 'MKVL', start: 15 };
      expect(again(format, { kind: 'sequences', sequences: [segment] }).sequences).toEqual([
        { ...segment, key: expect.any(String) },
      ]);
    },
  );

  it('from PDB, with more sequences than there are chain ids', () => {
    const list = Array.from({ length: 70 }, (_, i) => ({
      id: `s${i}`,
      description: '',
      residues: 'MK'.repeat(i === 3 ? 7000 : i + 1),
    }));
    expect(again('pdb', { kind: 'sequences', sequences: list })).toEqual(
      assignKeys({ kind: 'sequences', sequences: list }),
    );
  });
});

describe('an alignment reads back the same', () => {
  it.each([
    ['fasta', DESCRIBED],
    ['a2m', DESCRIBED],
    ['pir', DESCRIBED],
    ['msf', NAMED],
    ['clustal', NAMED],
    ['phylip', NAMED],
    ['stockholm', WHOLE],
    ['selex', WHOLE],
    ['xml', WHOLE],
    ['json', WHOLE],
  ])('from %s', (format, fields) => {
    fc.assert(
      fc.property(alignment, (data) => {
        const read = again(format, data);
        expect([read.rows, only(fields, read)]).toEqual([data.rows, only(fields, data)]);
        if (fields === WHOLE) expect(read.columnTracks).toEqual(data.columnTracks);
      }),
      { numRuns: 40 },
    );
  });

  it('from a3m, in the columns of its first sequence', () => {
    const matched = ({ rows }) =>
      rows.map((row: string) => [...row].filter((_, i) => rows[0][i] !== '-').join(''));
    const informative = alignment.filter((data) => matched(data).join().includes('-'));
    fc.assert(
      fc.property(informative, (data) => {
        const read = again('a3m', data);
        expect([matched(read), only(DESCRIBED, read)]).toEqual([
          matched(data),
          only(DESCRIBED, data),
        ]);
      }),
      { numRuns: 40 },
    );
  });
});

/** Each number says how far up from the node before it a node hangs. */
const tree = fc
  .array(
    fc.tuple(
      fc.nat(3),
      fc.record(
        { name: fc.oneof(name, description), length: real, support: fc.nat(100) },
        { requiredKeys: ['name'] },
      ),
    ),
    { minLength: 2, maxLength: 30 },
  )
  .map((steps) => {
    const nodes = [];
    steps.forEach(([up, node], index) => {
      let parent = index - 1;
      for (let i = 0; i < up && parent > 0; i++) parent = nodes[parent].parent;
      nodes.push({ ...node, parent });
    });
    return { kind: 'tree', nodes };
  });

const matrix = fc.uniqueArray(name, { minLength: 1, maxLength: 6 }).chain((labels) =>
  fc.array(real, { minLength: 6, maxLength: 6 }).map((points) => ({
    kind: 'matrix',
    labels,
    values: Float64Array.from(
      labels.flatMap((_, i) => labels.map((_, j) => +Math.abs(points[i] - points[j]).toFixed(3))),
    ),
    measure: 'distance',
    definition: 'as given in the input',
  })),
);

describe('other kinds read back the same', () => {
  const check = (format: string, data) => {
    expect(again(format, data)).toEqual(assignKeys(data));
  };

  it('a tree', () => fc.assert(fc.property(tree, (data) => check('newick', data))));

  it('a matrix', () => fc.assert(fc.property(matrix, (data) => check('distances', data))));

  it('a tree that is 100,000 nodes deep', () => {
    const text = `${'('.repeat(100_000)}a${',b)'.repeat(100_000)};\n`;
    expect(writeNatural(readInput(text).parts[0], quiet).text).toBe(text);
  });

  it('names', () => check('names', { kind: 'names', names: ['I2', '1reiA/35-65', 'tRNA-synt_1'] }));

  it('a table, in which no cell is a formula to a spreadsheet', () => {
    const rows = [
      ['=1+1', -2.5, '-'],
      ['"quoted" name', 1e-30, "'@home"],
    ];
    const table = { kind: 'table', columns: ['id', 'value', 'note'], rows };
    check('tsv', table);
    expect(writeNatural(table, quiet).text).toContain("\n'=1+1\t-2.5\t-\n");
  });

  const two = ['a', 'b\u00a0'].map((id) => ({ id, description: '', residues: 'MK' }));
  const edges = {
    a: Uint32Array.of(0),
    b: Uint32Array.of(1),
    identity: Float32Array.of(33.3),
    evalue: Float64Array.of(NaN),
  };
  const figures = { bits: 9, evalue: 0, columns: 2, identities: 2, mismatches: 0, gapOpenings: 0 };
  const ends = { queryStart: 1, queryEnd: 2, subjectStart: 1, subjectEnd: 2 };
  const profile = {
    type: 'hmm',
    name: 'p',
    length: 1,
    match: new Float32Array(40).fill(0.05),
    insert: new Float32Array(20).fill(0.05),
    transitions: new Float32Array(14),
    consensus: 'a',
  };

  it.each([
    { kind: 'graph', sequences: two, edges, rule: 'any' },
    {
      kind: 'hits',
      queries: two,
      subjects: two,
      hits: [{ query: 0, subject: 1, ...figures, ...ends }],
    },
    { kind: 'profile', profiles: [profile] },
    { kind: 'table', columns: ['a'], rows: [[NaN], ['x']] },
    { kind: 'names', names: ['P01133'] },
    { kind: 'text', text: 'a\r\n#!PAT\n', mediaType: 'text/plain' },
    ...fc.sample(tree, 1),
    ...fc.sample(matrix, 1),
  ])('$kind as JSON', (data) => check('json', data));

  it('a graph prints as a list of its edges', () => {
    const { text } = writeNatural({ kind: 'graph', sequences: two, edges, rule: '' }, quiet);
    expect(text).toBe('a\tb\tidentity\tevalue\na\tb\u00a0\t33.3\t\n');
  });
});
