import { AMINO_ACIDS } from './residues';

/** Bit scores at which curators accept a whole sequence, and a single domain. */
export interface Cutoff {
  sequence: number;
  domain: number;
}

/** Where the scores of random sequences lie, in bits, and how fast their tail falls. */
export interface ScoreTail {
  location: number;
  lambda: number;
}

export interface Calibration {
  msv: ScoreTail;
  viterbi: ScoreTail;
  forward: ScoreTail;
}

/** The order of a node's transitions: match, insert and delete states, from and to. */
export const [MM, MI, MD, IM, II, DM, DD] = [0, 1, 2, 3, 4, 5, 6];
export const TRANSITIONS = 7;

/**
 * A profile hidden Markov model, as HMMER3 defines it. Nodes count from 1; node 0 holds the begin
 * state. Emissions are probabilities, twenty to a node, in the order of `AMINO_ACIDS`.
 */
export interface Hmm {
  type: 'hmm';
  name: string;
  accession?: string;
  description?: string;
  /** The number of match states. */
  length: number;
  /** Node 0 has no match state: its row is unused. */
  match: Float32Array;
  insert: Float32Array;
  /** Probabilities, `TRANSITIONS` to a node. */
  transitions: Float32Array;
  /** The likeliest residue of each match state; in upper case where it has half the probability. */
  consensus: string;
  /** The alignment column of each match state, from 1. */
  columns?: Int32Array;
  /** The frequencies of the residues that the model emits. */
  composition?: Float32Array;
  /** One letter per match state, from the alignment's annotation. */
  reference?: string;
  mask?: string;
  structure?: string;
  sequenceCount?: number;
  effectiveCount?: number;
  gathering?: Cutoff;
  trusted?: Cutoff;
  noise?: Cutoff;
  /** Absent until the model is calibrated. */
  statistics?: Calibration;
  /** Header lines of the model's file that Patina only passes on. */
  otherLines?: string[];
}

/** Position-specific scores, as an iterated search makes them. */
export interface Pssm {
  type: 'pssm';
  name: string;
  length: number;
  /** The query that it was built on. */
  residues: string;
  /** In bits, twenty to a position, in the order of `AMINO_ACIDS`. */
  scores: Float32Array;
}

/** An entry of prosite.dat. */
export interface PrositeEntry {
  type: 'prosite';
  name: string;
  accession: string;
  description: string;
  /** A pattern, a generalised profile, or a rule in words. */
  form: 'pattern' | 'matrix' | 'rule';
  /** The text of its PA or MA lines. */
  definition: string;
  /** Marked as matching so often by chance that scans may skip it. */
  frequent: boolean;
  /** Has PP lines, by which other entries' matches promote or suppress its own. */
  postProcessed: boolean;
  /** Of the file that it came from. */
  release?: string;
}

export type Profile = Hmm | Pssm | PrositeEntry;

export interface Profiles {
  kind: 'profile';
  profiles: Profile[];
}

export function callConsensus(match: Float32Array): string {
  const letters: string[] = [];
  for (let at = 20; at < match.length; at += 20) {
    let best = 0;
    for (let a = 1; a < 20; a++) if (match[at + a] > match[at + best]) best = a;
    letters.push(match[at + best] >= 0.5 ? AMINO_ACIDS[best] : AMINO_ACIDS[best].toLowerCase());
  }
  return letters.join('');
}
