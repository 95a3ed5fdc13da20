// docs/limits.md, from the constants that the code refuses by.
import { MOST_PAIRED_RESIDUES } from '../src/node/cluster/divide';
import { MOST_ATOMS } from '../src/core/figures/structure/compose';
import { MOST_SVG_CHARACTERS } from '../src/core/figures/svg';
import * as reading from '../src/core/formats/limits';
import { MOST_ZIP_BYTES, MOST_ZIP_FILES } from '../src/core/formats/zipFiles';
import { MOST_STEPS } from '../src/core/macro/check';
import { LONGEST_MACRO } from '../src/core/macro/syntax';
import { MOST_EDGES } from '../src/core/methods/cull/edgeList';
import { MAX_ASSEMBLY_ATOMS } from '../src/core/methods/structure/assembly';
import { MOST_CONTACTS } from '../src/core/methods/structure/contacts';
import { groupBy } from '../src/core/model/collections';
import { count, list } from '../src/core/model/words';
import { MOST_FOUND } from '../src/data/entries/uniprot';
import { MOST_QUERY_ENTRIES } from '../src/data/rcsbChains';
import { describeLimits } from '../src/core/tools/admit';
import { MAX_PEPTIDES } from '../src/core/tools/primary/runDigest';
import { allTools } from '../src/core/tools/registry';
import { MOST_CHAINS } from '../src/core/tools/superposition';
import { LONGEST_LINK, MOST_LINK_BYTES } from '../src/ui/links/link';
import { bullets, code } from './markdown';

const pieces = (...names: (keyof typeof reading.PIECES)[]): string =>
  list(names.map((name) => count(reading.PIECES[name].most, reading.PIECES[name].noun)));

const BY_TOOL = Array.from(
  groupBy(
    allTools().filter(({ limits }) => limits),
    (tool) => describeLimits(tool).join('; '),
  ),
  ([limits, tools]) => `${tools.map(({ name }) => code(name)).join(', ')}: ${limits}.`,
);

export const LIMITS_PAGE = [
  '# Limits',
  'These limits keep the memory of a tab (its JavaScript heap) below 1 GB. If a job is too large, Patina refuses it before the work starts, names the limit and says what you can do. The limits marked † can only be detected while the result grows.',
  'For comparison, the human proteome has 20,400 proteins and 11.4 million residues, and titin has 35,000 residues. The operator of a [job server](server.md) may set further limits. `npm run docs` writes this page from the code.',
  '## Input',
  bullets([
    `An input may have ${reading.MAX_INPUT_BYTES / 1e6} MB, both before and after it is unpacked. For \`dataset\` and \`pdbcull\`, this applies to each file. Only the disk limits a [library](libraries.md).`,
    `One text may have ${pieces('lines', 'records', 'cells')}, and ${pieces('words')} in a line.`,
    `A list, a table, a SELEX file or a bare sequence may have ${pieces('rows')}.`,
    `A file may have ${pieces('tags', 'brackets')}.`,
    `An input may have ${count(reading.MAX_PARTS, 'part')} (sections, trees or zipped files).`,
    `A tree may have ${pieces('nodes')}, at any depth.`,
    `An alignment whose rows must be filled up with gaps may have ${count(reading.MAX_ALIGNMENT_CELLS, 'cell')}.`,
    `One query may fetch ${count(MOST_FOUND, 'entry', 'entries')} from UniProt, or ${count(MOST_QUERY_ENTRIES, 'entry', 'entries')} from RCSB.`,
    `A macro may have ${count(LONGEST_MACRO, 'character')} and ${count(MOST_STEPS, 'step')}, including the steps of the saved macros that it calls. A saved macro may not call itself, directly or through another macro.`,
    `A link may have ${count(LONGEST_LINK, 'character')}, and ${MOST_LINK_BYTES / 1e6} MB after it is unpacked.`,
  ]),
  '## The largest input of each tool',
  bullets([
    ...BY_TOOL,
    `\`structalign\` aligns at most ${count(MOST_CHAINS, 'chain')}.`,
    `\`view3d\` draws at most ${count(MOST_ATOMS, 'atom')}.`,
    `\`table\`, and \`gff\` with numeric tracks, write at most ${count(reading.MAX_RESIDUE_LINES, 'residue')}.`,
    `Culling and splitting on a [cluster](clusters.md) take at most ${count(MOST_PAIRED_RESIDUES, 'residue')}.`,
  ]),
  '## Results',
  bullets([
    `A graph may have ${count(MOST_EDGES, 'similar pair')}. †`,
    `\`digest\` gives at most ${count(MAX_PEPTIDES, 'peptide')}. †`,
    `\`contacts\` gives at most ${count(MOST_CONTACTS, 'contact')}. †`,
    `\`assembly\` builds at most ${count(MAX_ASSEMBLY_ATOMS, 'atom')}.`,
    `A figure that is saved as SVG or HTML may have ${MOST_SVG_CHARACTERS / 1e6} MB. † The viewers draw only what is visible, and have no such limit.`,
    `A zip file that is saved may have ${count(MOST_ZIP_FILES, 'file')} and ${MOST_ZIP_BYTES / 1e9} GB.`,
  ]),
  '## Estimates',
  'A step within these limits may still take hours. If a step is expected to take more than ten seconds, Patina shows an estimate before it starts, and you can cancel it. The estimate is for one core of the machine in the [benchmarks](benchmarks.md). It uses only the sizes of the input and the library, so it may be wrong by a factor of two or three. Once the step runs, the remaining time is calculated from its actual speed.',
];
