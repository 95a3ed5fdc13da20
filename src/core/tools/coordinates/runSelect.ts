import { selectAtoms, type AtomSelection } from '../../methods/structure/subset';
import { sumBy } from '../../model/collections';
import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import {
  countAtoms,
  listChains,
  structuresData,
  type Chain,
  type Structure,
  type Structures,
} from '../../model/structure';
import { count, list } from '../../model/words';
import type { SelectOptions } from './index';

const shownId = ({ id }: Chain): string => id || '_';

function selectFrom(structure: Structure, ids: string[], options: SelectOptions): Structure {
  const { model, nowater, noligands, nonucleic, nohydrogens, noalternates } = options;
  const dropped = { water: nowater, ligand: noligands, nucleotide: nonucleic, amino: false };
  const selection: AtomSelection = {
    alternates: !noalternates,
    residue: ({ type }) => !dropped[type],
    element: (element) => !nohydrogens || (element !== 'H' && element !== 'D'),
  };
  const { code, frame } = structure.entry;
  // The models of an ensemble have one name, and must still not be taken for each other.
  const entry =
    model && model > 1
      ? { ...structure.entry, frame: [frame, `model ${model}`].filter(Boolean).join(', ') }
      : structure.entry;
  const reduced = (chain: Chain): Chain => {
    if (model && model > chain.models.length) {
      const message = `${code} has ${count(chain.models.length, 'model')}, so there is no model ${model}.`;
      throw new InputError(message, 'Give a lower number.');
    }
    const own = { ...chain, entry, models: model ? [chain.models[model - 1]] : chain.models };
    const whole = !(nowater || noligands || nonucleic || nohydrogens || noalternates);
    return whole ? own : selectAtoms(own, selection);
  };
  // What was measured on the first model does not hold for another.
  const outdated = entry !== structure.entry && { tracks: undefined, properties: undefined };
  const isNamed = (chain: Chain): boolean => !ids.length || ids.includes(shownId(chain));
  const hasAtoms = ({ models }: Chain): boolean => models[0].residues.length > 0;
  return {
    entry,
    proteins: structure.proteins
      .filter(({ chain }) => isNamed(chain))
      .map((protein) => ({ ...protein, ...outdated, chain: reduced(protein.chain) })),
    others: structure.others.filter(isNamed).map(reduced).filter(hasAtoms),
  };
}

export function runSelect(
  { structures }: Structures,
  options: SelectOptions,
  { warn }: RunContext,
): ToolResult {
  const ids = options.chains?.match(/[^\s,+]+/g) ?? [];
  const present = new Set(structures.flatMap(listChains).map(shownId));
  const unknown = ids.filter((id) => !present.has(id));
  if (unknown.length) {
    throw new InputError(
      `There is no chain ${list(unknown, 'or')}.`,
      `The chains are ${list([...present], 'and', 80)}.`,
    );
  }
  const selected = structures.map((structure) => selectFrom(structure, ids, options));
  const kept = selected.filter((structure) => listChains(structure).length);
  if (!kept.length)
    throw new InputError(
      'This selection leaves no atoms.',
      'Select more chains, or remove fewer kinds of atoms.',
    );
  const emptied = selected.filter((structure) => !kept.includes(structure));
  if (emptied.length)
    warn(`This selection leaves no atoms of ${list(emptied.map(({ entry }) => entry.code))}.`);
  const atomsIn = (all: readonly Structure[]): number =>
    sumBy(all.flatMap(listChains), ({ models }) => sumBy(models, countAtoms));
  const share = `${count(atomsIn(kept), 'atom')} of ${count(atomsIn(structures), 'atom')}`;
  return {
    value: structuresData(kept),
    method: 'Selection of chains, models and atoms',
    notes: [`Kept ${count(kept.flatMap(listChains).length, 'chain')}, with ${share}.`],
  };
}
