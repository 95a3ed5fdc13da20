import { perResidue } from '../costs';
import { defineTool } from '../tool';

const MASK = {
  type: 'flag',
  aliases: ['x'],
  label: 'Mask residues',
  help: 'Also replaces the residues found by X, as is usual before a search.',
} as const;

const PRION =
  '>PRIO_HUMAN/1-120\nMANLGCWMLVLFVATWSDLGLCKKRPKPGGWNTGGSRYPGQGSPGGNRYPPQGGGGWGQPHGGGWGQPHGGGWGQPHGGGWGQPHGGGWGQGGGTHSQWNKPSKPKTNMKHMAGAAAAGA\n';

export const seg = defineTool({
  name: 'seg',
  summary: 'Find segments of low complexity',
  description:
    'SEG: windows with few kinds of residue start a segment, which is extended and then trimmed to its least probable part. The track seg.mask is X in such segments; the property seg.fraction is their share. Long non-globular regions show with -window 45 -trigger 3.4 -extension 3.75.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  group: 'Non-globular regions',
  options: {
    window: {
      type: 'integer',
      default: 12,
      min: 2,
      max: 1000,
      aliases: ['w'],
      label: 'Window',
      help: 'Residues in a window. A longer one needs higher thresholds.',
    },
    trigger: {
      type: 'number',
      default: 2.2,
      min: 0,
      max: 4.322,
      aliases: ['k1', 'locut'],
      label: 'Trigger complexity',
      help: 'A window with at most this entropy, in bits, starts a segment. Higher finds more.',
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
  divides: 'records',
  example: 'seg -mask',
  exampleInput: PRION,
  load: async () => (await import('./runMasking')).runSeg,
});

export const xnu = defineTool({
  name: 'xnu',
  summary: 'Find tandem repeats of short period',
  description:
    'XNU: the sequence is compared with itself a few residues further on (PAM120, no gaps), and significant segments are marked. The track xnu.mask is X in them; the property xnu.fraction is their share.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  group: 'Non-globular regions',
  options: {
    period: {
      type: 'integer',
      default: 4,
      min: 1,
      max: 1000,
      aliases: ['n'],
      label: 'Longest period',
      help: 'Repeats of up to this many residues are found. More periods raise the score needed.',
    },
    probability: {
      type: 'number',
      default: 0.01,
      min: 1e-12,
      max: 0.5,
      aliases: ['p'],
      label: 'Probability',
      help: 'Roughly the share of a random sequence that would be marked. Higher finds more.',
    },
    mask: MASK,
  },
  citations: ['Claverie JM, States DJ (1993) Comput Chem 17:191-201.'],
  ...perResidue(0.2),
  divides: 'records',
  example: 'xnu -period 8',
  exampleInput: PRION,
  load: async () => (await import('./runMasking')).runXnu,
});
