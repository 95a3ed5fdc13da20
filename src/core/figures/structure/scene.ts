/** Structures as plain lists, with all that a picture needs worked out. It survives JSON. */
import type { Sequence } from '../../model/sequence';
import type { Residue } from '../../model/structure';
import { STRUCTURE_OPTIONS } from '../settings';

export interface SceneAtoms {
  names: string[];
  elements: string[];
  /** x, y and z of each in turn, about the middle, with the longest axis along x. */
  xyz: number[];
  /** The two atoms of each bond in turn. */
  bonds: number[];
}

export interface SceneResidue extends Pick<Residue, 'type' | 'from' | 'to'> {
  /** As in the file: `TYR 36`, `HEM 142`. */
  label: string;
  /** Its index among the scene's chains. */
  chain: number;
  /** Which letter of its chain's sequence it is, from 0; -1 for anything but an amino acid. */
  letter: number;
  /** The atom that a trace runs through, CA or P; -1 if there is none. */
  guide: number;
  /** Whether the trace comes to it from the residue before. */
  linked: boolean;
  ss: 'H' | 'E' | 'C';
  /** The mean of its atoms'. */
  bFactor: number;
}

/** A chain in one model. */
export interface SceneChain {
  /** `1reiA`, or with the model where there are several. */
  name: string;
  id: string;
  /** Its index among the scene's structures, and among its sequences (-1 if it is no protein). */
  structure: number;
  sequence: number;
  /** Has too few atoms for a ribbon, as a file of CA atoms has. */
  sparse: boolean;
}

export interface Scene {
  title: string;
  structures: string[];
  /** The proteins, with their tracks and without their coordinates. */
  sequences: Sequence[];
  chains: SceneChain[];
  residues: SceneResidue[];
  atoms: SceneAtoms;
}

export const STYLES = STRUCTURE_OPTIONS.style.choices;
export type Style = (typeof STYLES)[number];

/** The colour of a selection. No colouring uses it. */
export const MARK_COLOUR = '#ff3df0';

export const STAGE_HINT =
  'Drag to turn and Ctrl-drag to move. After a click, the wheel zooms. Arrow keys turn (or move, with Shift), + and − zoom, and Home resets.';
