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
import { count, list } from '../src/core/model/words';
import { MOST_FOUND } from '../src/data/entries/uniprot';
import { MOST_QUERY_ENTRIES } from '../src/data/rcsbChains';
import { describeLimits } from '../src/core/tools/admit';
import { MAX_PEPTIDES } from '../src/core/tools/primary/runDigest';
import { allTools } from '../src/core/tools/registry';
import { MOST_CHAINS } from '../src/core/tools/superposition/structalign';
import { LONGEST_LINK, MOST_LINK_BYTES } from '../src/ui/links/link';
import { code, table } from './markdown';

const pieces = (...names: (keyof typeof reading.PIECES)[]): string =>
  list(names.map((name) => count(reading.PIECES[name].most, reading.PIECES[name].noun)));

/** One row for the tools that have the same limits. */
function toolRows(): string[][] {
  const tools = new Map<string, string[]>();
  for (const tool of allTools().filter(({ limits }) => limits)) {
    const limits = describeLimits(tool).join('; ');
    tools.set(limits, [...(tools.get(limits) ?? []), code(tool.name)]);
  }
  return [...tools].map(([limits, names]) => [names.join(', '), limits]);
}

// prettier-ignore
const ROWS = [
  ['An input, as it is and once unpacked', `${reading.MAX_INPUT_BYTES / 1e6} MB. For \`dataset\` and \`pdbcull\`, of each file. A [library](libraries.md) has no limit but the disk`],
  ['What one text holds', `${pieces('lines', 'records', 'cells')}; ${pieces('words')} in a line`],
  ['A list, table, SELEX or bare residues', pieces('rows')],
  ['XML, JSON', pieces('tags', 'brackets')],
  ['Sections, trees or zipped files', count(reading.MAX_PARTS, 'part')],
  ['A tree that is read', `${pieces('nodes')}, at any depth`],
  ['An alignment whose rows the reader pads', count(reading.MAX_ALIGNMENT_CELLS, 'cell')],
  ['Entries that one query fetches', `${count(MOST_FOUND, 'entry', 'entries')} of UniProt; ${count(MOST_QUERY_ENTRIES, 'entry', 'entries')} of RCSB`],
  ['A macro', `${count(LONGEST_MACRO, 'character')}; ${count(MOST_STEPS, 'step')} once saved macros are written out`],
  ['A saved macro that calls itself', 'Refused, by any way round'],
  ['A link', `${count(LONGEST_LINK, 'character')}; ${MOST_LINK_BYTES / 1e6} MB once unpacked`],
  ...toolRows(),
  ['Similar pairs in a graph †', count(MOST_EDGES, 'pair')],
  ['What `digest` gives †', count(MAX_PEPTIDES, 'peptide')],
  ['What `contacts` gives †', count(MOST_CONTACTS, 'contact')],
  ['What `assembly` builds', count(MAX_ASSEMBLY_ATOMS, 'atom')],
  ['What `structalign` aligns', count(MOST_CHAINS, 'chain')],
  ['What `view3d` draws', count(MOST_ATOMS, 'atom')],
  ['`table`, and numeric tracks in `gff`', count(reading.MAX_RESIDUE_LINES, 'residue')],
  ['A figure that is saved as SVG or HTML †', `${MOST_SVG_CHARACTERS / 1e6} MB. Viewers draw only what is in sight, and have no such limit`],
  ['A zip that is saved', `${count(MOST_ZIP_FILES, 'file')}; ${MOST_ZIP_BYTES / 1e9} GB`],
  ['Culling or splitting on a [cluster](clusters.md)', count(MOST_PAIRED_RESIDUES, 'residue')],
];

export const LIMITS_PAGE = [
  '# Limits',
  'They keep a tab under a heap of 1 GB. Past one comes a refusal that names it and the way out, before the work starts; those marked † show only as the result grows. `npm run docs` writes this page from the code.',
  table(['What', 'Limit'], ROWS),
  'For scale, the human proteome has 20,400 proteins and 11.4 million residues, and titin 35,000 residues. A [job server](server.md#running-a-server) has its operator’s limits too.',
  '## Estimates',
  'Below the limits, a step may still take hours. One that should take over ten seconds says how long before it starts, and can be cancelled. The estimate is for one core of the [benchmarks’](benchmarks.md#ten-times-the-usual-input) machine, and follows from the size of the input and of the library alone, so expect it to be off by a factor of two or three. Once the step runs, the time left comes from its own pace.',
];
