import type { OptionValues } from '../../model/options';
import { parseConditions } from '../../methods/primary/condition';
import { checkPattern } from '../option';
import { defineTool } from '../tool';

const OPTIONS = {
  min: {
    type: 'integer',
    min: 0,
    aliases: ['minlen'],
    label: 'Shortest',
    help: 'The minimum length, in residues.',
  },
  max: {
    type: 'integer',
    min: 1,
    aliases: ['maxlen'],
    label: 'Longest',
    help: 'The maximum length, in residues.',
  },
  name: {
    type: 'text',
    aliases: ['id'],
    label: 'Name matches',
    help: 'Keeps the sequences whose name matches this regular expression, such as _HUMAN$ or "human|mouse". Case is ignored.',
  },
  description: {
    type: 'text',
    aliases: ['desc'],
    label: 'Description matches',
    help: 'The same for the description.',
  },
  exclude: {
    type: 'text',
    label: 'Exclude',
    help: 'Removes the sequences whose name or description matches this regular expression.',
  },
  unknown: {
    type: 'number',
    min: 0,
    max: 100,
    label: 'Most unknown letters',
    help: 'The largest share of B, J, X, Z and stops, in per cent. 0 allows none.',
  },
  where: {
    type: 'text',
    label: 'Conditions',
    help: 'Conditions on metadata or properties, with <, <=, =, !=, >= or >, as in "protparam.pi > 7 and host = duck". A property’s method may be left out if the rest is unique.',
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
    help: 'Keeps the sequences that are in this list of names, set of sequences or tree.',
    advanced: true,
  },
  first: {
    type: 'integer',
    min: 1,
    label: 'At most',
    help: 'Keeps at most this many of the sequences that pass, from the top.',
    advanced: true,
  },
  invert: {
    type: 'flag',
    aliases: ['v'],
    label: 'Invert',
    help: 'Keeps the sequences that would be removed, and removes the others.',
    advanced: true,
  },
} as const;

export type FilterOptions = OptionValues<typeof OPTIONS>;

export const filter = defineTool({
  name: 'filter',
  summary: 'Keep the sequences that meet conditions',
  description:
    'Keeps the sequences that meet all the conditions given, in their order. Removed.tsv lists each of the others with the first reason. An alignment stays aligned, and its empty columns are removed.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  options: OPTIONS,
  validate({ min = 0, max = Infinity, name, description, exclude, where }) {
    if (min > max) return '-min is above -max.';
    if (where !== undefined && !parseConditions(where)) {
      return '-where takes conditions in quotes, as in -where "pi > 7 and mass < 20000".';
    }
    return (
      checkPattern('name', name) ??
      checkPattern('description', description) ??
      checkPattern('exclude', exclude)
    );
  },
  acceptsDna: true,
  example: 'filter -min 145 -name ^HBB',
  load: async () => (await import('./runFilter')).runFilter,
});
