import { groupBy, maxBy } from '../../model/collections';
import type { RunContext } from '../../model/context';
import { tableData, type Sequences, type Table } from '../../model/data';
import { InputError } from '../../model/errors';
import { segmentKey } from '../../model/identity';
import type { ToolResult } from '../../model/output';
import { withProperties } from '../../model/sequence';
import { groupProteins, structuresData, type Protein, type Structure } from '../../model/structure';
import { count, list } from '../../model/words';
import {
  describeClosest,
  findClosestStructures,
  isLocated,
  type Closest,
  type Located,
} from './closest';
import type { ClosestSettings } from './thresholds';

/** Past this many sequences, only the table lists each. */
const MOST_NOTES = 20;

/** So that 100% means all. */
const roundDown = (percent: number): number => Math.floor(10 * percent) / 10;

function buildTable(found: readonly Closest[]): Table {
  const rows = found.map(({ query, protein, source, identity, coverage, evalue = NaN }) => {
    const figures = [roundDown(identity), roundDown(coverage), Number(evalue.toPrecision(2))];
    return [query.id, protein?.id ?? '', source, ...(protein ? figures : [NaN, NaN, NaN])];
  });
  return tableData(['id', 'structure', 'found by', 'identity', 'coverage', 'evalue'], rows);
}

/** A chain that was found for several sequences comes once, alone, with the figures of the closest. */
function collectStructures(found: readonly Located[]): Structure[] {
  const searched = found.filter(({ source }) => source === 'search');
  const sharing = groupBy(searched, ({ protein }) => segmentKey(protein)).values();
  const best = new Set(Array.from(sharing, (all) => maxBy(all, ({ identity }) => identity)));
  const stretches: Protein[][] = [[]];
  for (const closest of found) {
    const { query, protein, source, identity, coverage } = closest;
    if (source !== 'search') stretches[stretches.length - 1].push(protein);
    else if (best.has(closest)) {
      const marked = withProperties(protein, {
        'closest.to': query.id,
        'closest.identity': roundDown(identity),
        'closest.coverage': roundDown(coverage),
      });
      stretches.push([marked as Protein], []);
    }
  }
  return stretches.flatMap(groupProteins);
}

function describeMethod(
  found: readonly Closest[],
  { evalue, identity, coverage }: ClosestSettings,
): string {
  const thresholds = `E ≤ ${evalue}, identity ≥ ${identity}%, coverage ≥ ${coverage}%`;
  const ways = [
    found.some(({ source }) => source === 'own') && 'the sequences’ own coordinates',
    found.some(({ protein, source, library }) => protein && source !== 'own' && !library) &&
      'the chains that they name',
    found.some(({ library }) => library) &&
      `the best hit of a seeded gapped search (BLOSUM62, ${thresholds})`,
  ];
  return `Structures from ${list(ways.filter((way) => way !== false))}`;
}

export async function runClosest(
  { sequences }: Sequences,
  options: ClosestSettings,
  context: RunContext,
): Promise<ToolResult> {
  const found = await findClosestStructures(sequences, context, options);
  const lacking = found.filter(({ protein }) => !protein);
  const searched = found.find((closest) => closest.library)?.library;
  if (lacking.length === found.length) {
    const rest =
      found.length > 3 ? ` The same is true of ${count(found.length - 3, 'other sequence')}.` : '';
    throw new InputError(
      found.slice(0, 3).map(describeClosest).join(' ') + rest,
      `The search was in ${searched}. Give a structure, import the full pdb_seq, or put closest first with lower thresholds, as in closest -coverage 0.`,
    );
  }
  if (lacking.length) {
    const ids = lacking.map(({ query }) => query.id);
    const many = count(ids.length, 'sequence');
    context.warn(`Left out ${many} with no structure close enough: ${list(ids, 'and', Infinity)}.`);
  }
  const told = found.filter(({ source }) => source === 'search' || source === 'none');
  const notes = told.slice(0, MOST_NOTES).map(describeClosest);
  if (told.length > MOST_NOTES)
    notes.push(`Closest.tsv lists the other ${told.length - MOST_NOTES} too.`);
  return {
    value: structuresData(collectStructures(found.filter(isLocated))),
    method: describeMethod(found, options),
    library: searched,
    notes,
    sides: told.length ? [{ name: 'Closest.tsv', value: buildTable(found) }] : [],
  };
}
