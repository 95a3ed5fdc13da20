import { readInput } from '../../formats/read';
import { ungap } from '../../model/alignment';
import { groupBy } from '../../model/collections';
import type { Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { count } from '../../model/words';
import type { Run } from '../tool';
import { toAnonymousFasta, DISPATCHER, jobsNote, reportFailures, unreadable } from './results';

const PROGRAMS = {
  clustalo: {
    title: 'Clustal Omega',
    citation: 'Sievers F et al. (2011) Mol Syst Biol 7:539.',
    parameters: { stype: 'protein', outfmt: 'clustal_num', order: 'input' },
    types: ['aln-clustal_num'],
    mostSequences: 4000,
    mostMegabytes: 4,
  },
  muscle: {
    title: 'MUSCLE',
    citation: 'Edgar RC (2004) Nucleic Acids Res 32:1792-1797.',
    parameters: { format: 'clw' },
    types: ['aln-clustalw', 'aln-clustal', 'aln-fasta', 'out'],
    mostSequences: 500,
    mostMegabytes: 1,
  },
};

export const runRemoteAlign: Run = async (input, options, context) => {
  const tool = options.service === 'muscle' ? 'muscle' : 'clustalo';
  const { title, citation, parameters, types, mostSequences, mostMegabytes } = PROGRAMS[tool];
  const { sequences } = input as Sequences;
  const sequence = toAnonymousFasta(sequences);
  if (
    sequences.length < 2 ||
    sequences.length > mostSequences ||
    sequence.length > mostMegabytes * 1e6
  ) {
    throw new InputError(
      `${title} at EBI takes from 2 to ${count(mostSequences, 'sequence')}, up to ${mostMegabytes} MB in total, but the input has ${sequences.length}.`,
      'Run without -remote.',
    );
  }
  const job = { tool, parameters: { ...parameters, sequence }, types };
  const results = await context.resources.remote([job], context.progress);
  reportFailures(results, [{ id: 'the alignment' }], context.warn);
  const [{ id, text = '' }] = results;
  const [part] = readInput(text, `job ${id}`).parts;
  // Rows are matched by their residues, which shows that the program has changed none.
  const all = part.kind === 'sequences' ? part.sequences.map(({ residues }) => residues) : [];
  const returned = groupBy(part.kind === 'alignment' ? part.rows : all, ungap);
  const rows = sequences.map(({ id: name, residues }) => {
    const row = returned.get(residues)?.shift();
    if (row) return row;
    throw unreadable(id, `does not hold the residues of ${name}`);
  });
  if (rows.some((row) => row.length !== rows[0].length))
    throw unreadable(id, 'is not an alignment');
  const version = /^[^\n>]*\(([\d.]+)\)/.exec(text)?.[1];
  return {
    value: { kind: 'alignment', sequences, rows },
    method: `${[title, version].filter(Boolean).join(' ')} at EBI`,
    citations: [citation, DISPATCHER],
    notes: [jobsNote(results)],
  };
};
