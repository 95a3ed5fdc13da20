/** From whatever a tool of 3D analysis was given to structures, and from its findings back. */
import type { ChainMatch } from '../../methods/structure/chainMatch';
import { pickValues, restoreWhole } from '../../methods/superposition/thinnedRows';
import type { RunContext } from '../../model/context';
import { sequencesData, type DataOf } from '../../model/data';
import { InputError } from '../../model/errors';
import { mapTracks, withProperties, withTracks, type Sequence } from '../../model/sequence';
import {
  groupProteins,
  listProteins,
  residuesAlong,
  withProteins,
  type Protein,
  type Structure,
} from '../../model/structure';
import { list, listIds } from '../../model/words';
import { findClosestStructures, isLocated } from '../coordinates/closest';
import { runClosest } from '../coordinates/runClosest';
import { CLOSEST_DEFAULTS } from '../coordinates/thresholds';
import type { Findings } from '../prediction';
import { chainInModel, modelNotes } from './checks';

export type Subject = DataOf<'structures' | 'sequences' | 'alignment'>;

export interface Subjects {
  /** Their chains have one model each. */
  structures: Structure[];
  notes: string[];
  /** The input, with the findings for the proteins of `structures`, under their full names. */
  annotated(findings: ReadonlyMap<Protein, Findings>): Subject;
}

export const listRecords = (data: Subject): Sequence[] =>
  data.kind === 'structures' ? listProteins(data) : data.sequences;

export function withRecords(data: Subject, sequences: Sequence[]): Subject {
  return data.kind === 'structures'
    ? withProteins(data, sequences as Protein[])
    : { ...data, sequences };
}

export function withFindings(record: Sequence, findings: Findings): Sequence {
  return withProperties(withTracks(record, findings.tracks ?? {}), findings.properties ?? {});
}

/** The records that are passed on, each matched with its own whole protein, if there is one. */
interface Sources {
  data: Subject;
  matches: (ChainMatch | undefined)[];
  notes: string[];
}

/** An alignment stays whole if any of its rows has a structure. */
async function findSources(input: Subject, context: RunContext): Promise<Sources> {
  if (input.kind === 'structures') {
    return { data: input, matches: listProteins(input).map(restoreWhole), notes: [] };
  }
  const { sequences } = input;
  const found = await findClosestStructures(sequences, context, { search: false });
  const matches = found.map((it) => (isLocated(it) && it.source !== 'search' ? it : undefined));
  if (matches.some(Boolean)) {
    const bare = sequences.filter((_, row) => !matches[row]);
    const named = sequences.filter((_, row) => found[row].source === 'name');
    if (bare.length)
      context.warn(
        `Rows without a structure of their own get no values: ${listIds(bare, 'and', 5)}.`,
      );
    const note = `${listIds(named, 'and', 5)} took the coordinates of the chain of the same name.`;
    return { data: input, matches, notes: named.length ? [note] : [] };
  }
  context.warn('No row has a structure, so the closest known structures replace the alignment.');
  const rows = sequencesData(sequences);
  const { value, notes = [] } = await runClosest(rows, CLOSEST_DEFAULTS, context);
  return { ...(await findSources(value as Subject, context)), notes };
}

function gapNotes(proteins: readonly Protein[]): string[] {
  const gaps = proteins.flatMap((protein) => {
    const missing = residuesAlong(protein).filter((residue) => !residue).length;
    return missing ? `${missing} of ${protein.id}` : [];
  });
  return gaps.length
    ? [`Residues without coordinates are left blank: ${list(gaps, 'and', 6)}.`]
    : [];
}

export function checkProteins(input: Subject): void {
  if (listRecords(input).length) return;
  throw new InputError('This input holds no protein chain.', 'Give a structure with one.');
}

export async function findSubjects(
  input: Subject,
  model: number,
  context: RunContext,
): Promise<Subjects> {
  checkProteins(input);
  const { data, matches, notes } = await findSources(input, context);
  const given = matches.flatMap((match) => match?.protein ?? []);
  const structures = (
    data.kind === 'structures' ? withProteins(data, given).structures : groupProteins(given)
  ).map((structure) => ({
    ...structure,
    proteins: structure.proteins.map((it) => ({ ...it, chain: chainInModel(it.chain, model) })),
    // A ligand or a strand may be in some models only.
    others: structure.others
      .filter(({ models }) => model <= models.length)
      .map((chain) => chainInModel(chain, model)),
  }));
  const measured = structures.flatMap((structure) => structure.proteins);
  return {
    structures,
    notes: [...notes, ...modelNotes(given, model), ...gapNotes(measured)],
    annotated(findings) {
      let next = 0;
      const records = listRecords(data).map((record, i) => {
        const match = matches[i];
        const own = match && findings.get(measured[next++]);
        if (!match || !own) return record;
        // A thinned row has only some of the residues that were measured.
        const tracks = mapTracks(own.tracks ?? {}, (track) => pickValues(track, match.residueMap));
        return withFindings(record, { ...own, tracks });
      });
      return withRecords(data, records);
    },
  };
}
