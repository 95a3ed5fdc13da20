import type { RunContext } from '../../model/context';
import type { Sequences, Table } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import { withProperties } from '../../model/sequence';
import { groupProteins, structuresData, type Protein, type Structure } from '../../model/structure';
import { count, list } from '../../model/words';
import { closestStructures, describeClosest, type Closest } from './closest';

interface Options {
  d: string;
  evalue: number;
  identity: number;
  coverage: number;
}

/** Past this many sequences, only the table tells of each. */
const MOST_NOTES = 20;

const rounded = (percent: number): number => Math.floor(10 * percent) / 10;

function buildTable(found: readonly Closest[]): Table {
  const rows = found.map(({ query, protein, source, identity, coverage, evalue = NaN }) =>
    protein
      ? [
          query.id,
          protein.id,
          source,
          rounded(identity),
          rounded(coverage),
          Number(evalue.toPrecision(2)),
        ]
      : [query.id, '', source, NaN, NaN, NaN],
  );
  return {
    kind: 'table',
    columns: ['id', 'structure', 'found by', 'identity', 'coverage', 'evalue'],
    rows,
  };
}

/** A chain that stands in for others comes once, by itself, and bears the figures of the most alike. */
function collectStructures(found: readonly Closest[]): Structure[] {
  const best = new Map<string, Closest>();
  const makeKey = ({ id, residues }: Protein): string => `${id} ${residues}`;
  for (const closest of found) {
    if (closest.source !== 'search' || !closest.protein) continue;
    const held = best.get(makeKey(closest.protein));
    if (!held || closest.identity > held.identity) best.set(makeKey(closest.protein), closest);
  }
  const stretches: Protein[][] = [[]];
  for (const closest of found) {
    const { query, protein, source, identity, coverage } = closest;
    if (!protein) continue;
    if (source !== 'search') stretches[stretches.length - 1].push(protein);
    else if (best.get(makeKey(protein)) === closest) {
      const marked = withProperties(protein, {
        'closest.to': query.id,
        'closest.identity': rounded(identity),
        'closest.coverage': rounded(coverage),
      });
      stretches.push([{ ...marked, chain: protein.chain }], []);
    }
  }
  return stretches.flatMap(groupProteins);
}

function describeMethod(
  found: readonly Closest[],
  { evalue, identity, coverage }: Options,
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
  options: Options,
  context: RunContext,
): Promise<ToolResult> {
  const { d: library, ...thresholds } = options;
  const found = await closestStructures(sequences, context, { library, ...thresholds });
  const lacking = found.filter(({ protein }) => !protein);
  const searched = found.find((closest) => closest.library)?.library;
  if (lacking.length === found.length) {
    const rest = found.length > 3 ? ` Nor is any to the other ${found.length - 3}.` : '';
    throw new InputError(
      found.slice(0, 3).map(describeClosest).join(' ') + rest,
      `Searched ${searched}. Give a structure, import the full pdb_seq, or put closest first with lower thresholds, as in closest -coverage 0.`,
    );
  }
  if (lacking.length) {
    const names = list(
      lacking.map(({ query }) => query.id),
      'and',
      Infinity,
    );
    context.warn(
      `Left out ${count(lacking.length, 'sequence')} with no structure close enough: ${names}.`,
    );
  }
  const told = found.filter(({ source }) => source === 'search' || source === 'none');
  const notes = told.slice(0, MOST_NOTES).map(describeClosest);
  if (told.length > MOST_NOTES)
    notes.push(`Closest.tsv tells of the other ${told.length - MOST_NOTES} too.`);
  return {
    value: structuresData(collectStructures(found)),
    method: describeMethod(found, options),
    library: searched,
    notes,
    sides: told.length ? [{ name: 'Closest.tsv', value: buildTable(found) }] : [],
  };
}
