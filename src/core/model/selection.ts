/** What the user has picked in a result. Every viewer of that result reads and writes this type. */
import type { Range } from './sequence';

export interface SelectedRecord {
  key: string;
  /** Positions in the whole sequence. Absent when the record is selected as a whole. */
  ranges?: Range[];
}

export type Selection = SelectedRecord[];
