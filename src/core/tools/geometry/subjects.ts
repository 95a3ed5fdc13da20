/** From whatever a tool of 3D analysis was given to structures, and from its findings back. */
import type { RunContext } from '../../model/context';
import { sequencesData, type DataOf } from '../../model/data';
import { InputError } from '../../model/errors';
import { withProperties, withTracks, type Sequence } from '../../model/sequence';
import {
  groupProteins,
  listProteins,
  residuesAlong,
  withProteins,
  type Protein,
  type Structure,
} from '../../model/structure';
import { list } from '../../model/words';
import { closestStructures, type Closest } from '../coordinates/closest';
import { runClosest } from '../coordinates/runClosest';
import { alongRow } from '../coordinates/thinning';
import { CLOSEST_DEFAULTS } from '../coordinates/thresholds';
import type { Findings } from '../prediction';
import { chainInModel, modelNotes } from './chains';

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

export function withFindings(record: Sequence, findings?: Findings): Sequence {
  if (!findings) return record;
  return withProperties(withTracks(record, findings.tracks ?? {}), findings.properties ?? {});
}

/** The records that go on, each with its own whole protein, if there is one. */
interface Sources {
  data: Subject;
  proteins: (Protein | undefined)[];
  notes: string[];
}

/** An alignment stays whole if any of its rows has a structure. */
async function findSources(input: Subject, context: RunContext): Promise<Sources> {
  if (input.kind === 'structures') return { data: input, proteins: listProteins(input), notes: [] };
  const matches = await closestStructures(input.sequences, context, { search: false });
  const proteins = matches.map(({ protein, source }) =>
    source === 'search' ? undefined : protein,
  );
  const listIds = (test: (match: Closest, row: number) => boolean): string =>
    list(
      matches.filter(test).map(({ query }) => query.id),
      'and',
      5,
    );
  if (proteins.some(Boolean)) {
    const [bare, named] = [
      listIds((_, row) => !proteins[row]),
      listIds((it) => it.source === 'name'),
    ];
    if (bare) context.warn(`Rows without a structure of their own get no values: ${bare}.`);
    const notes = named ? [`${named} took the coordinates of the chain of the same name.`] : [];
    return { data: input, proteins, notes };
  }
  context.warn('No row has a structure, so the closest ones go on in the place of the alignment.');
  const settings = { ...CLOSEST_DEFAULTS, d: CLOSEST_DEFAULTS.library };
  const { value, notes = [] } = await runClosest(sequencesData(input.sequences), settings, context);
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
  const { data, proteins, notes } = await findSources(input, context);
  const given = proteins.filter((protein) => protein !== undefined);
  const structures = (data.kind === 'structures' ? data.structures : groupProteins(given)).map(
    (structure) => ({
      ...structure,
      proteins: structure.proteins.map((it) => ({ ...it, chain: chainInModel(it.chain, model) })),
      // A ligand or a strand may be in some models only.
      others: structure.others
        .filter(({ models }) => model <= models.length)
        .map((chain) => chainInModel(chain, model)),
    }),
  );
  const measured = structures.flatMap((structure) => structure.proteins);
  return {
    structures,
    notes: [...notes, ...modelNotes(given, model), ...gapNotes(measured)],
    annotated(findings) {
      let next = 0;
      const records = listRecords(data).map((record, i) => {
        const own = proteins[i] && findings.get(measured[next++]);
        const isWhole = proteins[i]?.residues.length === record.residues.length;
        const tracks =
          own?.tracks && !isWhole ? alongRow(own.tracks, record as Protein) : own?.tracks;
        return withFindings(record, own && { ...own, tracks });
      });
      return withRecords(data, records);
    },
  };
}
