import { perResidue } from '../costs';
import { defineTool } from '../tool';
import { common } from './predictors';

const MASK = {
  type: 'flag',
  aliases: ['x'],
  label: 'Mask residues',
  help: 'Also replaces the marked residues with X, as is usual before a search.',
} as const;

const PRION =
  '>PRIO_HUMAN/1-120\nMANLGCWMLVLFVATWSDLGLCKKRPKPGGWNTGGSRYPGQGSPGGNRYPPQGGGGWGQPHGGGWGQPHGGGWGQPHGGGWGQPHGGGWGQGGGTHSQWNKPSKPKTNMKHMAGAAAAGA\n';

export const seg = defineTool({
  ...common,
  name: 'seg',
  summary: 'Find segments of low complexity',
  description:
    'In SEG, a window with few kinds of residue starts a segment, which is extended and then trimmed to its least probable part. The track seg.mask is X in such segments, and seg.fraction is the fraction marked. To find long non-globular regions, use -window 45 -trigger 3.4 -extension 3.75.',
  options: {
    window: {
      type: 'integer',
      default: 12,
      min: 2,
      max: 1000,
      aliases: ['w'],
      label: 'Window',
      help: 'The window length. A longer window needs higher thresholds.',
    },
    trigger: {
      type: 'number',
      default: 2.2,
      min: 0,
      max: 4.322,
      aliases: ['k1', 'locut'],
      label: 'Trigger complexity',
      help: 'A window with at most this entropy, in bits, starts a segment. Higher values mark more.',
    },
    extension: {
      type: 'number',
      default: 2.5,
      min: 0,
      max: 4.322,
      aliases: ['k2', 'hicut'],
      label: 'Extension complexity',
      help: 'Neighbouring windows with at most this entropy, in bits, extend the segment.',
    },
    mask: MASK,
  },
  citations: ['Wootton JC, Federhen S (1993) Comput Chem 17:149-163.'],
  ...perResidue(0.3),
  example: 'seg -mask',
  exampleInput: PRION,
  load: async () => (await import('./runMasking')).runSeg,
});

export const xnu = defineTool({
  ...common,
  name: 'xnu',
  summary: 'Find tandem repeats of short period',
  description:
    'XNU compares the sequence with itself, shifted by a few residues (PAM120, no gaps). The track xnu.mask is X in the significant segments, and xnu.fraction is the fraction marked.',
  options: {
    period: {
      type: 'integer',
      default: 4,
      min: 1,
      max: 1000,
      aliases: ['n'],
      label: 'Longest period',
      help: 'Repeats of up to this many residues are found. Higher values need a higher score.',
    },
    probability: {
      type: 'number',
      default: 0.01,
      min: 1e-12,
      max: 0.5,
      aliases: ['p'],
      label: 'Probability',
      help: 'Roughly the fraction of a random sequence that would be marked. Higher values mark more.',
    },
    mask: MASK,
  },
  citations: ['Claverie JM, States DJ (1993) Comput Chem 17:191-201.'],
  ...perResidue(0.2),
  example: 'xnu -period 8',
  exampleInput: PRION,
  load: async () => (await import('./runMasking')).runXnu,
});
