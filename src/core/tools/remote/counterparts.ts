import { defineTool, type Counterpart } from '../tool';

function remoteFlag(program: string): Counterpart['options'] {
  const help = `Runs ${program} at EBI instead. The sequences leave this computer after you agree.`;
  return { remote: { type: 'flag', advanced: true, label: 'Run at EBI', help } };
}

const BLAST_OPTIONS = ['d', 'evalue', 'hits', 'matrix', 'gapopen', 'gapext', 'filter'];

export const REMOTE_BLAST: Counterpart = {
  options: remoteFlag(
    'NCBI BLAST+ on a full database (-d swissprot, pdb_seq, uniprotkb, uniref50…)',
  ),
  uses: BLAST_OPTIONS,
  load: async () => (await import('./runSearch')).runBlast,
};

export const REMOTE_PSIBLAST: Counterpart = {
  options: remoteFlag('PSI-BLAST on a full database (-d swissprot, pdb_seq, uniprotkb, uniref50…)'),
  uses: [...BLAST_OPTIONS, 'iterations', 'inclusion'],
  load: async () => (await import('./runSearch')).runPsiblast,
};

/** The options of the FASTA programs that EBI takes under the same names. */
const PASSED_ON = 'seqrange dbrange filter stats hsps ktup strand transltable'.split(' ');

export function remoteFasta(program: string, queryType: 'protein' | 'dna'): Counterpart {
  return {
    options: remoteFlag(`the original ${program} on one of its databases`),
    uses: ['d', 'matrix', 'gapopen', 'gapext', 'expupperlim', 'explowlim', 'scores', ...PASSED_ON],
    load: async () => (await import('./runSearch')).fastaRunner(program, queryType, PASSED_ON),
  };
}

export const REMOTE_ALIGN: Counterpart = {
  options: {
    ...remoteFlag('Clustal Omega or MUSCLE'),
    service: {
      type: 'choice',
      choices: ['clustalo', 'muscle'],
      advanced: true,
      label: 'Program at EBI',
      help: 'With -remote: clustalo (the default) takes 4,000 sequences, muscle 500.',
    },
  },
  uses: [],
  load: async () => (await import('./runAlign')).runRemoteAlign,
};

const loadInterproscan: Counterpart['load'] = async () =>
  (await import('./runInterproscan')).runInterproscan;

export const interproscan = defineTool({
  name: 'interproscan',
  aliases: ['iprscan'],
  summary: 'Find families, domains and sites with InterProScan, at EBI',
  description:
    'Sends each sequence to InterProScan at EBI, so it needs -remote. Every member database that matches becomes a track, with D at the matched residues; Matches.tsv lists the matches with their InterPro entries.',
  takes: ['sequences'],
  gives: 'sequences',
  options: {},
  remote: {
    options: {
      remote: {
        type: 'flag',
        label: 'Run at EBI',
        help: 'Required. The sequences leave this computer after you agree.',
      },
    },
    uses: [],
    load: loadInterproscan,
  },
  validate: (options) =>
    'remote' in options && options.remote
      ? undefined
      : 'interproscan runs only at EBI. Add -remote, or use hmmsearch.',
  example: 'interproscan -remote',
  load: loadInterproscan,
});
