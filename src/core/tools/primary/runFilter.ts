import {
  chooseEquality,
  holds,
  parseConditions,
  type Condition,
} from '../../methods/primary/condition';
import { takeSubset } from '../../methods/columns/subset';
import type { RunContext, Warn } from '../../model/context';
import { tableData } from '../../model/data';
import { InputError } from '../../model/errors';
import { getFieldValues, getOptionField, listFields } from '../../model/fields';
import type { ToolResult } from '../../model/output';
import type { Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { findMentioned, listMentions } from '../mentions';
import { round, type Proteins } from './report';
import type { FilterOptions } from './filter';

interface Rule {
  /** What a sequence must be, in words. */
  demand: string;
  /** Why a sequence fails, if it does. It sees only those that passed the rules before it. */
  fault: (sequence: Sequence) => string | false | undefined;
}

function lengthRule(limit: number, side: 'least' | 'most'): Rule {
  return {
    demand: `at ${side} ${count(limit, 'residue')}`,
    fault: ({ residues: { length } }) =>
      side === 'least'
        ? length < limit && `shorter than ${limit}`
        : length > limit && `longer than ${limit}`,
  };
}

function patternRule(field: 'id' | 'description', pattern: string): Rule {
  const [noun, expression] = [field === 'id' ? 'name' : field, new RegExp(pattern, 'i')];
  return {
    demand: `a ${noun} that matches “${pattern}”`,
    fault: (sequence) => !expression.test(sequence[field]) && `${noun} does not match “${pattern}”`,
  };
}

function exclusionRule(pattern: string): Rule {
  const expression = new RegExp(pattern, 'i');
  return {
    demand: `no match of “${pattern}”`,
    fault: ({ id, description }) =>
      (expression.test(id) || expression.test(description)) && `matches “${pattern}”`,
  };
}

function unknownRule(most: number): Rule {
  return {
    demand: `at most ${most}% unknown letters`,
    fault({ residues }) {
      // A final stop only marks the end.
      const percent = (100 * (residues.match(/[BJXZ]|\*(?!$)/g)?.length ?? 0)) / residues.length;
      return percent > most && `${round(percent, 2)}% unknown letters`;
    },
  };
}

/** The full name of a field. A property may be given without its method. */
function findFieldName(typed: string, known: readonly string[]): string {
  if (known.includes(typed)) return typed;
  const fitting = known.filter((name) =>
    `.${name}`.toLowerCase().endsWith(`.${typed.toLowerCase()}`),
  );
  if (fitting.length === 1) return fitting[0];
  throw fitting.length
    ? new InputError(`“${typed}” could be ${list(fitting, 'or')}.`, 'Give its whole name.')
    : new InputError(
        `No sequence has metadata or a property called “${typed}”.`,
        `They have ${list(known)}. To add properties, run a tool such as protparam before filter.`,
      );
}

function fieldRule(condition: Condition, sequences: readonly Sequence[], warn: Warn): Rule {
  const name = findFieldName(condition.field, ['length', ...listFields(sequences)]);
  const written = sequences.map((sequence) => getOptionField(sequence, name));
  const isNumeric = getFieldValues(sequences, name).every((value) => typeof value !== 'string');
  const { asText, others } = chooseEquality(condition, written, isNumeric);
  if (others.length) {
    const verdict = asText ? 'as text, so it differs from' : 'as a number, so it equals';
    warn(`In ${name}, ${condition.value} was compared ${verdict} ${list(others)}.`);
  }
  const demand = `${name} ${condition.operator} ${condition.value}`;
  return {
    demand,
    fault(sequence) {
      const found = getOptionField(sequence, name);
      if (found === undefined) return `no value of ${name}`;
      return !holds(condition, found, asText) && `${name} is ${found}, which fails ${demand}`;
    },
  };
}

function uniqueRule(what: 'sequence' | 'name' | 'both'): Rule {
  const noun = { sequence: 'residues', name: 'name', both: 'name and residues' }[what];
  const firstWith = new Map<string, string>();
  return {
    demand: `no earlier record with the same ${noun}`,
    fault({ id, residues }) {
      const key = what === 'both' ? `${id} ${residues}` : what === 'name' ? id : residues;
      if (firstWith.has(key)) return `same ${noun} as ${firstWith.get(key)}`;
      firstWith.set(key, id);
      return false;
    },
  };
}

function firstRule(most: number): Rule {
  let seen = 0;
  return {
    demand: `a place among the first ${most}`,
    fault: () => ++seen > most && `past the first ${most}`,
  };
}

async function listRule(
  source: string,
  sequences: readonly Sequence[],
  { resources, warn }: RunContext,
): Promise<Rule> {
  const listed = ((await resources.load(source, warn)) ?? []).flatMap(listMentions);
  if (!listed.length) {
    const hint = 'Name an earlier input or output (I2, O7) or, on the command line, a file.';
    throw new InputError(`Found no names in “${source}”.`, hint);
  }
  const { isMentioned, missing } = findMentioned(sequences, listed);
  if (missing.length) warn(`${source} names ${list(missing)}, which the input does not have.`);
  return {
    demand: `a name in ${source}`,
    fault: (sequence) => !isMentioned(sequence) && `not in ${source}`,
  };
}

async function buildRules(
  options: FilterOptions,
  sequences: readonly Sequence[],
  context: RunContext,
): Promise<Rule[]> {
  const { min, max, name, description, exclude, unknown, where, unique, first } = options;
  const conditions = (where && parseConditions(where)) || [];
  return [
    min && lengthRule(min, 'least'),
    max && lengthRule(max, 'most'),
    name && patternRule('id', name),
    description && patternRule('description', description),
    exclude && exclusionRule(exclude),
    unknown !== undefined && unknownRule(unknown),
    ...conditions.map((condition) => fieldRule(condition, sequences, context.warn)),
    options.in && (await listRule(options.in, sequences, context)),
    unique && uniqueRule(unique),
    first && firstRule(first),
  ].filter((rule) => typeof rule === 'object');
}

export async function runFilter(
  input: Proteins,
  options: FilterOptions,
  context: RunContext,
): Promise<ToolResult> {
  const { sequences } = input;
  const rules = await buildRules(options, sequences, context);
  if (!rules.length) context.warn('No condition was given. Try -min, -name or -unique.');
  const reasons = sequences.map((sequence, done) => {
    context.progress(done / sequences.length);
    const fault = rules.reduce<ReturnType<Rule['fault']>>(
      (found, rule) => found || rule.fault(sequence),
      false,
    );
    return options.invert ? !fault && 'meets all the conditions' : fault;
  });
  const kept = [...sequences.keys()].filter((index) => !reasons[index]);
  const removed = sequences.flatMap(({ id, residues }, i) =>
    reasons[i] ? [[id, residues.length, reasons[i]]] : [],
  );
  if (!kept.length) {
    const examples = removed.slice(0, 3).map(([id, , reason]) => `${id}: ${reason}`);
    throw new InputError(
      `No sequence is left (${examples.join('; ')}).`,
      'Make the conditions less strict.',
    );
  }
  const demands = list(rules.map(({ demand }) => demand)) || 'no condition';
  return {
    value: takeSubset(input, kept, context.warn),
    method: `Selection of the sequences ${options.invert ? 'other than those ' : ''}with ${demands}`,
    notes: [
      `Kept ${kept.length} of ${count(sequences.length, 'sequence')}; Removed.tsv gives the reasons.`,
    ],
    sides: [{ name: 'Removed.tsv', value: tableData(['id', 'length', 'reason'], removed) }],
  };
}
