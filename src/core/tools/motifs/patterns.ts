import { parsePattern } from '../../methods/motifs/patternSyntax';
import { describeFailure, toFailure } from '../../model/errors';
import { perResidue, WITH_TRACKS } from '../costs';
import { defineTool } from '../tool';

export const pattern = defineTool({
  name: 'pattern',
  summary: 'Find a pattern written in PROSITE syntax',
  description:
    'Finds a pattern such as N-{P}-[ST]-{P} or <M-x(2,4)-C: x is any residue, [ ] any of those listed, { } none of them, ( ) a repeat, < and > the ends of the protein. Matches may overlap. They are printed as a table, and marked in the track pattern.match; the property pattern.matches counts them.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  options: {
    p: {
      type: 'text',
      required: true,
      aliases: ['pattern'],
      label: 'Pattern',
      help: 'In PROSITE syntax. Put it in quotes if it holds a comma or a space.',
    },
    matches: {
      type: 'choice',
      choices: ['all', 'longest', 'shortest'],
      default: 'all',
      label: 'Matches of varying length',
      help: 'all lists every stretch that fits. longest and shortest list one for each start, except those that lie within another.',
    },
  },
  validate({ p }) {
    try {
      return void parsePattern(p);
    } catch (error) {
      return describeFailure(toFailure(error));
    }
  },
  ...perResidue(0.2),
  example: 'pattern -p "H-x(3,5)-[LIVF]-{P}"',
  load: async () => (await import('./runPatterns')).runPattern,
});

export const prosite = defineTool({
  name: 'prosite',
  summary: 'Scan for the patterns and profiles of PROSITE',
  description:
    'Scans sequences with the patterns and generalised profiles of a prosite.dat, which you import once: its licence does not let Patina ship it. Matches are printed as a table, and marked in one track for each entry. PROSITE’s post-processing of competing profiles is not applied.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  options: {
    d: {
      type: 'library',
      default: 'prosite',
      label: 'PROSITE library',
      help: 'The imported prosite.dat, or other entries in its format.',
    },
    frequent: {
      type: 'flag',
      label: 'Frequent motifs too',
      help: 'Also uses the entries that PROSITE marks as matching often by chance, such as sites of glycosylation and phosphorylation.',
    },
    only: {
      type: 'choice',
      choices: ['patterns', 'profiles'],
      label: 'Only',
      help: 'Uses one kind of entry. Patterns alone are far quicker.',
    },
    weak: {
      type: 'flag',
      advanced: true,
      label: 'Weak profile matches',
      help: 'Also lists matches of level -1, which lie below the cut-off for a true match.',
    },
  },
  citations: [
    'Sigrist CJA et al. (2013). New and continuing developments at PROSITE. Nucleic Acids Res 41:D344–D347.',
  ],
  limits: WITH_TRACKS,
  divides: 'records',
  example: 'prosite -frequent',
  load: async () => (await import('./runPatterns')).runProsite,
});
