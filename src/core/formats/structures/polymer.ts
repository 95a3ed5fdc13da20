/** Settles a protein chain's sequence, and the place in it of each model's residues. */
import type { Warn } from '../../model/context';
import { count, list } from '../../model/words';
import { areLinked, type Group } from './groups';
import type { ChainFacts } from './header';
import { agrees, placeResidues } from './placement';
import { isProtein, reportModified, type Letters } from './residueNames';
import type { Sites } from './sites';

export interface Polymer {
  sequence: string;
  /** For each model, the position of each amino acid. */
  positions: number[][];
}

export interface PolymerSource {
  sites: Sites;
  letters: Letters;
  facts: ChainFacts;
  /** What messages call the chain. */
  label: string;
}

/** With a greater share of other residues, the declared sequence is of some other molecule. */
const MOST_CONFLICTS = 0.1;

function getLetters({ runs }: Group, letters: Letters): string {
  const all = runs.map(({ name }) => letters.get(name) ?? 'X');
  return all.length === 1 ? all[0] : [...new Set(all)].join('');
}

/** The positions that the file gives, or that follow from its list of missing residues. */
function statedPositions(groups: readonly Group[], facts: ChainFacts): number[] | undefined {
  const { observed, missing, names } = facts;
  const given = groups.map(({ runs }) => runs[0].position);
  if (given.every((position) => position !== undefined)) return given;
  if (observed?.length === groups.length) return observed;
  if (!missing || missing.length + groups.length !== names?.length) return undefined;
  let before = 0;
  return groups.map(({ runs: [{ number, insertion }] }, i) => {
    for (; before < missing.length; before++) {
      const gone = missing[before];
      if (gone.number > number || (gone.number === number && gone.insertion > insertion)) break;
    }
    return i + before;
  });
}

function positionsIn(
  sequence: string,
  groups: readonly Group[],
  { sites, letters, facts }: PolymerSource,
): number[] | undefined {
  const stated = statedPositions(groups, facts);
  const own = groups.map((group) => getLetters(group, letters));
  const holds = stated?.every(
    (at, i) =>
      at > (i ? stated[i - 1] : -1) && at < sequence.length && agrees(own[i], sequence[at]),
  );
  if (holds) return stated;
  const complete = groups.length === sequence.length;
  const observed = groups.map((group, i) => ({
    letters: own[i],
    number: group.runs[0].number,
    linked: complete || areLinked(sites, groups[i - 1], group),
    expected: stated?.[i] ?? group.runs[0].number - 1,
  }));
  return placeResidues(observed, sequence);
}

function findConflicts(
  sequence: string,
  groups: readonly Group[],
  positions: readonly number[],
  letters: Letters,
): number[] {
  return [...groups.keys()].filter(
    (i) => !agrees(getLetters(groups[i], letters), sequence[positions[i]]),
  );
}

/** The declared sequence, with the residues of the atoms where the two differ. */
function declaredSequence(
  groups: readonly Group[],
  source: PolymerSource,
  warn: Warn,
): { sequence: string; positions: number[] } | undefined {
  const { letters, facts, label } = source;
  if (!facts.names || !isProtein(facts.names, letters)) return undefined;
  const residues = facts.names.map((name) => letters.get(name) ?? 'X');
  const declared = residues.join('');
  const positions = positionsIn(declared, groups, source);
  const conflicts = positions && findConflicts(declared, groups, positions, letters);
  if (!positions || !conflicts || conflicts.length > Math.max(1, MOST_CONFLICTS * groups.length)) {
    warn(`The atoms of ${label} do not fit its SEQRES, so its sequence is taken from the atoms.`);
    return undefined;
  }
  reportModified(facts.names, letters, warn);
  if (!conflicts.length) return { sequence: declared, positions };
  for (const i of conflicts) residues[positions[i]] = getLetters(groups[i], letters)[0];
  const names = conflicts.map((i) => groups[i].runs[0]).map((run) => `${run.name} ${run.number}`);
  warn(
    `The atoms of ${label} differ from its SEQRES at ${list(names)}. The residue types of the atoms are used.`,
  );
  return { sequence: residues.join(''), positions };
}

function observedSequence(groups: readonly Group[], source: PolymerSource, warn: Warn): string {
  const { sites, letters, label } = source;
  const names = groups.map(({ runs }) => runs[0].name);
  reportModified(names, letters, warn);
  const breaks = groups.filter((group, i) => i && !areLinked(sites, groups[i - 1], group)).length;
  if (breaks) {
    warn(
      `${label} has ${count(breaks, 'break')} and no SEQRES lines, so residues may be missing from its sequence.`,
    );
  }
  return names.map((name) => letters.get(name) ?? 'X').join('');
}

/** Takes the amino acids of each model. Nothing if the models are not of one molecule. */
export function buildPolymer(
  models: readonly (readonly Group[])[],
  source: PolymerSource,
  warn: Warn,
): Polymer | undefined {
  const fullest = models.reduce((most, groups) => (groups.length > most.length ? groups : most));
  const { sequence, positions: own } = declaredSequence(fullest, source, warn) ?? {
    sequence: observedSequence(fullest, source, warn),
    positions: [...fullest.keys()],
  };
  const positions: number[][] = [];
  for (const groups of models) {
    const alike =
      groups.length === fullest.length &&
      groups.every(({ runs }, i) => runs[0].number === fullest[i].runs[0].number);
    const found = alike ? own : positionsIn(sequence, groups, source);
    if (!found || findConflicts(sequence, groups, found, source.letters).length) return undefined;
    positions.push(found);
  }
  return { sequence, positions };
}
