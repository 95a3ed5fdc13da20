# Debian: apt install mafft
version: 1
name: mafft
title: MAFFT
summary: Align sequences with MAFFT
description: Runs the native MAFFT. The rows keep the order of the input.
citations:
  - Katoh K, Standley DM (2013) Mol Biol Evol 30:772-780.
command: mafft
release: { arguments: [--version] }
input: { kind: sequences, format: fasta, dna: true }
options:
  strategy:
    type: choice
    label: Strategy
    help: auto chooses by the size of the input. linsi, ginsi and einsi are the accurate ones, for up to a few hundred sequences.
    default: auto
    choices:
      auto: [--auto]
      fftns2: [--retree, 2, --maxiterate, 0]
      fftnsi: [--retree, 2, --maxiterate, 1000]
      linsi: [--localpair, --maxiterate, 1000]
      ginsi: [--globalpair, --maxiterate, 1000]
      einsi: [--genafpair, --maxiterate, 1000]
  op:
    type: number
    label: Gap opening
    help: The penalty for opening a gap between groups, in MAFFT's own units. Unless it is set, MAFFT chooses.
    min: 0
    max: 100
    advanced: true
  ep:
    type: number
    label: Offset
    help: Acts as a penalty for extending a gap. Unless it is set, MAFFT chooses.
    min: 0
    max: 10
    advanced: true
  type:
    type: choice
    label: Sequence type
    help: Overrules MAFFT's own guess, which can take a short protein for DNA.
    advanced: true
    choices: { protein: [--amino], dna: [--nuc] }
# One thread: with more, MAFFT's refinement can give another alignment each time.
arguments: [$strategy, $type, [--op, $op], [--ep, $ep], --anysymbol, --inputorder, $input]
output: { kind: alignment, format: fasta }
