# Debian: apt install ncbi-blast+
version: 1
name: blastp
title: NCBI BLASTP
summary: Search a library with NCBI BLASTP
description: Runs the native blastp of NCBI BLAST+, with each input sequence as a query.
citations:
  - Camacho C et al. (2009) BMC Bioinformatics 10:421.
command: blastp
release: { arguments: [-version] }
# BLAST+ otherwise reports each run to NCBI.
environment: { BLAST_USAGE_REPORT: 'false' }
input: { kind: sequences, format: fasta }
options:
  d:
    type: library
    label: Library
    help: The sequences to search in. Unless the server has a library of this name, they are sent with the queries.
    default: swissprot
  evalue:
    type: number
    label: Greatest E-value
    help: Hits that chance would give more often are left out.
    default: 10
    min: 0
  hits:
    type: integer
    label: Most subjects
    help: For each query, BLAST keeps no more subjects than this.
    default: 500
    min: 1
    max: 100000
  matrix:
    type: choice
    label: Matrix
    help: The substitution scores. Each comes with BLAST's own gap costs.
    default: BLOSUM62
    choices: [BLOSUM45, BLOSUM50, BLOSUM62, BLOSUM80, BLOSUM90, PAM30, PAM70, PAM250]
  seg:
    type: flag
    label: Mask low complexity
    help: Masks biased segments of the queries with SEG.
    arguments: [-seg, 'yes']
arguments:
  - [-query, $input, -subject, $d, -outfmt, 5]
  - [-evalue, $evalue, -max_target_seqs, $hits, -matrix, $matrix]
  - $seg
output: { kind: hits, format: blastxml }
