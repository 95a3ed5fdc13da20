import globins from '../../../public/examples/globins45.fa?raw';
import type { Inspection } from '../../browser/tasks/input';

/** What a first visit shows. */
export const EXAMPLE = { text: globins, macro: 'leaf -p 70 | clustalw | bionj | atv' };

/** What the readers find in it, so that the first screen need not wait for them to load. */
export const EXAMPLE_INSPECTION: Inspection = {
  formats: ['FASTA'],
  summary: '45 sequences',
  kind: 'sequences',
  warnings: [],
};
