# Debian: apt install hmmer
version: 1
name: hmmsearch
title: HMMER hmmsearch
summary: Search a library with HMMER's hmmsearch
description: Runs the native hmmsearch of HMMER3. Each domain is a hit, with its independent E-value.
citations:
  - Eddy SR (2011) PLoS Comput Biol 7:e1002195.
command: hmmsearch
release: { arguments: [-h] }
input: { kind: profile, format: hmm }
options:
  d:
    type: library
    label: Library
    help: The sequences to search in. Unless the server has a library of this name, they are sent with the profiles.
    default: swissprot
  e:
    type: number
    label: Greatest E-value
    help: Sequences that chance would match more often are left out. Unless it is set, 10.
    min: 0
  cutoff:
    type: choice
    label: Curated cut-off
    help: Uses the profile's own score threshold, as Pfam's have, in place of -e.
    choices: { gathering: [--cut_ga], trusted: [--cut_tc], noise: [--cut_nc] }
  max:
    type: flag
    label: No filters
    help: Scores every sequence in full, which is far slower and a little more sensitive.
    arguments: [--max]
    advanced: true
arguments: [--notextw, [--cpu, $threads], [-E, $e], $cutoff, $max, $input, $d]
output: { kind: hits, format: hmmerreport }
