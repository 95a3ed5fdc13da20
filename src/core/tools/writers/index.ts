import { isKind, KIND_NOUNS, type Kind } from '../../model/data';
import { defineTool, type Topic } from '../tool';
import { defineWriterTool, type WriterDeclaration } from './writer';

const RECORDS = ['sequences', 'alignment'] as const;

const seqname = defineTool({
  name: 'seqname',
  summary: 'List names, and pass on the whole sequences',
  description:
    'Prints the name of each whole sequence once, and passes the whole sequences on. For a segment or a hit, the whole sequence is fetched by its name; where it cannot be found, the segment is passed on instead, with a warning.',
  takes: ['sequences', 'hits'],
  gives: 'sequences',
  options: {},
  acceptsDna: true,
  example: 'seqname',
  load: async () => (await import('./names')).runSeqname,
});

const segment = defineTool({
  name: 'segment',
  summary: 'List segments as name/first-last',
  description:
    'Prints each sequence as name/first-last, with its positions in the whole sequence, and passes the segments on. For a hit, this is the part of the subject that it covers.',
  takes: ['sequences'],
  gives: 'sequences',
  options: {},
  acceptsDna: true,
  example: 'segment',
  load: async () => (await import('./names')).runSegment,
});

const WRITERS: WriterDeclaration[] = [
  {
    name: 'fasta',
    summary: 'Write FASTA',
    description: 'Writes sequences with their whole headers. An alignment keeps its gaps.',
    takes: RECORDS,
  },
  {
    name: 'pir',
    summary: 'Write PIR, as Modeller reads it',
    description:
      'Writes sequences or an alignment in PIR format, with the line of ten fields that Modeller needs. A template that was read from PIR keeps its own line.',
    takes: RECORDS,
  },
  {
    name: 'msf',
    summary: 'Write GCG MSF',
    description: 'Writes an alignment in MSF, with GCG’s checksums. Names are written whole.',
    takes: ['alignment'],
  },
  {
    name: 'selex',
    summary: 'Write SELEX, with tracks',
    description:
      'Writes each name and its sequence on one line, aligned or not, with its tracks below it. Other programs read its lines of tracks, metadata and properties as comments.',
    takes: RECORDS,
  },
  {
    name: 'xml',
    summary: 'Write PAT’s XML',
    description:
      'Writes a <set> of <seg> elements as PAT does, with further elements for tracks, metadata and properties.',
    takes: RECORDS,
  },
  {
    name: 'clustal',
    summary: 'Write Clustal',
    description:
      'Writes an alignment in blocks of 60 columns, with Clustal’s line of conservation marks. Names are written whole.',
    takes: ['alignment'],
  },
  {
    name: 'stockholm',
    summary: 'Write Stockholm, with tracks',
    description:
      'Writes an alignment in the format of HMMER and Pfam, with descriptions, metadata, properties and tracks.',
    takes: ['alignment'],
  },
  {
    name: 'phylip',
    summary: 'Write a PHYLIP alignment or matrix',
    description:
      'Writes an alignment with each row on one line, or a square matrix. Names are written whole, as RAxML, PhyML and IQ-TREE take them; PHYLIP’s own programs need names of at most ten characters.',
    takes: ['alignment', 'matrix'],
    format: (data) => (data.kind === 'matrix' ? 'distances' : 'phylip'),
  },
  {
    name: 'a2m',
    summary: 'Write A2M',
    description:
      'Writes aligned FASTA with match columns in capitals and insert columns in lower case and dots. The match columns are those of the column track RF or, without it, those in which the first sequence has a residue.',
    takes: ['alignment'],
  },
  {
    name: 'a3m',
    summary: 'Write A3M, for HH-suite and structure prediction',
    description:
      'Writes A2M without its dots. The match columns are chosen as for a2m. The format does not keep how the inserts align with each other.',
    takes: ['alignment'],
  },
  {
    name: 'newick',
    aliases: ['tree'],
    summary: 'Write a Newick tree',
    description:
      'Writes a tree with its branch lengths, and with supports as labels of inner nodes.',
    takes: ['tree'],
    example: 'bionj | newick',
  },
  {
    name: 'hmm',
    summary: 'Write HMMER3 profiles',
    description: 'Writes profile hidden Markov models in the text format of HMMER3.',
    takes: ['profile'],
    example: 'hmmbuild | hmm',
  },
  {
    name: 'pdb',
    summary: 'Write a PDB file',
    description:
      'Writes coordinates with their header, sequences and assemblies. Several structures become the models of one file, and a segment writes only its residues. What the format cannot hold, such as a long chain id, is changed with a warning. A sequence without coordinates becomes a chain of SEQRES records.',
    takes: ['structures', 'sequences'],
  },
  {
    name: 'cif',
    aliases: ['mmcif'],
    summary: 'Write an mmCIF file',
    description:
      'Writes coordinates with their header, sequences and assemblies, with no limit on chains, atoms or names. Several structures become the models of one file, and a segment writes only its residues.',
    takes: ['structures'],
    exampleInput: '1ubi',
  },
  {
    name: 'm8',
    summary: "Write hits as BLAST's table",
    description:
      "Writes one line per hit, with BLAST's 12 columns between tabs: query, subject, per cent identity, alignment length, mismatches, gap openings, query start and end, subject start and end, E-value and bit score.",
    takes: ['hits'],
    exampleInput: 'MYG_ESCGI\tMYG_HORSE\t90.196\t153\t15\t0\t1\t153\t1\t153\t2.05e-103\t283\n',
  },
  {
    name: 'gff',
    summary: 'Write tracks or hits as GFF3 features',
    description:
      'Writes a feature for each run of one letter in a track and for each residue that has a number, followed by the sequences. Hits become matches on their subjects.',
    takes: [...RECORDS, 'hits'],
    example: 'seg | gff',
  },
  {
    name: 'table',
    summary: 'Write a table with a line for each residue',
    description:
      'Writes tab-separated columns: id, position, residue, then one for each track. Positions are those of the whole sequence. Tables, matrices, graphs and hits are written as tables of their own.',
    takes: [...RECORDS, 'table', 'matrix', 'graph', 'hits'],
    format: (data) => (isKind(data, ...RECORDS) ? 'residues' : 'tsv'),
  },
  {
    name: 'summary',
    summary: 'Write a table with a line for each sequence',
    description:
      'Writes tab-separated columns: id, length, the metadata as it was written, then the properties.',
    takes: RECORDS,
  },
  {
    name: 'json',
    summary: 'Write any result as JSON',
    description: 'Writes any kind of data whole, in a versioned form that Patina reads back.',
    // A tool that takes files gets its input unread.
    takes: (Object.keys(KIND_NOUNS) as Kind[]).filter((kind) => kind !== 'files'),
  },
];

export const writers: Topic = {
  title: 'Output formats',
  tools: [seqname, segment, ...WRITERS.map(defineWriterTool)],
};
