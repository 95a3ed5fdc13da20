import { parseConditions } from '../../methods/primary/condition';
import { defineTool } from '../tool';

const PATTERN = 'It is a regular expression, in any case: kinase, _HUMAN$ or "human|mouse".';

function patternFault(option: string, pattern = ''): string | undefined {
  try {
    return void new RegExp(pattern);
  } catch {
    return `-${option} is no regular expression. Put \\ before any of ( ) [ ] * + ? that stands for itself.`;
  }
}

export const filter = defineTool({
  name: 'filter',
  summary: 'Keep the sequences that meet conditions',
  description:
    'Keeps the sequences that meet all the conditions given, in their order. Removed.tsv lists each of the others with the first reason. An alignment stays one, without the columns that are left empty.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  options: {
    min: {
      type: 'integer',
      min: 0,
      aliases: ['minlen'],
      label: 'Shortest',
      help: 'The least length, in residues.',
    },
    max: {
      type: 'integer',
      min: 1,
      aliases: ['maxlen'],
      label: 'Longest',
      help: 'The greatest length, in residues.',
    },
    name: {
      type: 'text',
      aliases: ['id'],
      label: 'Name matches',
      help: `Keeps the names that hold this. ${PATTERN}`,
    },
    description: {
      type: 'text',
      aliases: ['desc'],
      label: 'Description matches',
      help: `Keeps the descriptions that hold this. ${PATTERN}`,
    },
    exclude: {
      type: 'text',
      label: 'Exclude',
      help: `Removes the sequences whose name or description holds this. ${PATTERN}`,
    },
    unknown: {
      type: 'number',
      min: 0,
      max: 100,
      label: 'Most unknown letters',
      help: 'The greatest share of B, J, X, Z and stops, in per cent. 0 allows none.',
    },
    where: {
      type: 'text',
      label: 'Properties',
      help: 'Conditions on properties from earlier steps, with <, <=, =, !=, >= or >, as in "protparam.pi > 7 and mass < 20000". The method’s name may be left out where that is clear.',
    },
    unique: {
      type: 'choice',
      choices: ['sequence', 'name', 'both'],
      label: 'Remove duplicates',
      help: 'Keeps the first of the records that have the same residues, the same name, or both the same.',
    },
    in: {
      type: 'source',
      label: 'Named in',
      help: 'Keeps the sequences whose name is in this list of names, set of sequences or tree.',
      advanced: true,
    },
    first: {
      type: 'integer',
      min: 1,
      label: 'At most',
      help: 'Keeps only the first so many of those that pass.',
      advanced: true,
    },
    invert: {
      type: 'flag',
      aliases: ['v'],
      label: 'Invert',
      help: 'Keeps the sequences that would be removed, and removes the others.',
      advanced: true,
    },
  },
  validate({ min = 0, max = Infinity, name, description, exclude, where }) {
    if (min > max) return '-min is above -max.';
    if (where !== undefined && !parseConditions(where)) {
      return '-where takes conditions in quotes, as in -where "pi > 7 and mass < 20000".';
    }
    return (
      patternFault('name', name) ??
      patternFault('description', description) ??
      patternFault('exclude', exclude)
    );
  },
  acceptsDna: true,
  example: 'filter -min 145 -name ^HBB',
  load: async () => (await import('./runFilter')).runFilter,
});
