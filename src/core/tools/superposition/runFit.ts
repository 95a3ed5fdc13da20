import { writeAs } from '../../formats/write';
import { moveChain } from '../../methods/structure/assembly';
import { matchThroughRow, pairChains } from '../../methods/structure/chainMatch';
import {
  fitProtein,
  poolDeviations,
  type AtomChoice,
  type Fit,
} from '../../methods/superposition/fitting';
import type { Alignment } from '../../model/alignment';
import { phase, type RunContext } from '../../model/context';
import { tableData, type Table } from '../../model/data';
import { InputError } from '../../model/errors';
import { requireByName } from '../../model/lookup';
import type { ToolResult } from '../../model/output';
import { getRange, withProperties, withTracks } from '../../model/sequence';
import type { Protein, Structures } from '../../model/structure';
import { count, list } from '../../model/words';
import { isLocated, type Located } from '../coordinates/closest';
import { round } from '../primary/report';
import { rowsToFit } from './fitInput';
import type { FitOptions } from './index';
import {
  matchCase,
  noteEnsembles,
  separateStructures,
  tooFewStructures,
  warnOfShared,
} from './locate';

const ATOM_WORDS: Record<AtomChoice, string> = {
  ca: 'CA atoms',
  backbone: 'main-chain atoms',
  all: 'heavy atoms',
};
/** Past this many, only the table lists each fit. */
const MOST_NOTED = 5;

/** Tells which residues of the reference's structure lie in the zones, which count along its row. */
function zoneTest({ query, residueMap }: Located, zone: string): (index: number) => boolean {
  const own = getRange(query);
  const inside = zone.split(',').flatMap((range) => {
    const [first, last] = range.split('-').map(Number);
    if (first >= own.first && first <= last && last <= own.last) {
      return [...residueMap.subarray(first - own.first, last - own.first + 1)];
    }
    throw new InputError(
      `The zone ${range} does not lie within ${query.id}, which runs from ${own.first} to ${own.last}.`,
      'Count positions in the reference’s sequence, and give the lower one first.',
    );
  });
  const indices = new Set(inside);
  return (index) => indices.has(index);
}

function movedProtein(fit: Fit, reference: Protein): Protein {
  const { protein, deviations } = fit;
  const { entry } = protein.chain;
  // With its name in the frame, a chain is not grouped with the others of its entry again.
  const frame = [entry.frame, `${protein.id} fitted on ${reference.id}`].filter(Boolean).join(', ');
  const chain = moveChain(protein.chain, [...fit.motion], { ...entry, assemblies: [], frame });
  const used = deviations.map((deviation): string => (Number.isNaN(deviation) ? '-' : 'O'));
  for (const index of fit.fitted) used[index] = 'F';
  const annotated = withProperties(
    withTracks(protein, {
      'fit.deviation': deviations.map((value) => round(value, 2)),
      'fit.used': used.join(''),
    }),
    { 'fit.rmsd': round(fit.rmsd, 3), 'fit.residues': fit.fitted.length },
  );
  return { ...annotated, chain };
}

/** The reference, with the root mean square of the others' deviations from each of its residues. */
function annotatedReference(reference: Protein, fits: readonly Fit[]): Protein {
  const track = poolDeviations(reference, fits).map((value) => round(value, 2));
  // What an earlier fit left on this chain refers to another reference.
  const fresh = <T>(named: Record<string, T> = {}): Record<string, T> =>
    Object.fromEntries(Object.entries(named).filter(([name]) => !name.startsWith('fit.')));
  return {
    ...reference,
    tracks: { ...fresh(reference.tracks), 'fit.deviation': track },
    properties: fresh(reference.properties),
  };
}

const pairedIn = ({ deviations }: Fit): number => deviations.filter(Number.isFinite).length;

function describeFit(fit: Fit, reference: Protein): string {
  const main = `${fit.protein.id} on ${reference.id}: RMSD ${fit.rmsd.toFixed(2)} Å over ${count(fit.atoms, 'atom')} of ${count(fit.fitted.length, 'residue')}`;
  const paired = pairedIn(fit);
  return paired > fit.fitted.length
    ? `${main}; ${fit.overallRmsd.toFixed(2)} Å over all ${paired} aligned.`
    : `${main}.`;
}

function buildTable(fits: readonly Fit[], reference: Protein): Table {
  const motion = [1, 2, 3].flatMap((row) => [`r${row}1`, `r${row}2`, `r${row}3`, `t${row}`]);
  return tableData(
    ['id', 'reference', 'fitted', 'atoms', 'rmsd', 'aligned', 'rmsd_aligned', ...motion],
    fits.map((fit) => [
      fit.protein.id,
      reference.id,
      fit.fitted.length,
      fit.atoms,
      round(fit.rmsd, 3),
      pairedIn(fit),
      round(fit.overallRmsd, 3),
      ...Array.from(fit.motion, (value) => round(value, 6)),
    ]),
  );
}

export async function runFit(
  input: Alignment | Structures,
  options: FitOptions,
  context: RunContext,
): Promise<ToolResult<Structures>> {
  const { reference: name, atoms, cutoff, zone, out } = options;
  const { warn } = context;
  const notes: string[] = [];
  const noting = { ...phase(context, 0, 0.5), notes };
  const { alignment, found, origin } = await rowsToFit(input, options.alignment, noting);
  const ids = alignment.sequences.map(({ id }) => id);
  const chosen =
    name === undefined ? name : requireByName(ids, matchCase(ids, name), '-reference', warn);
  const located = found.filter(isLocated);
  const queries = located.map(({ query }) => query);
  if (located.length < 2) throw tooFewStructures('fit', queries, found);
  warnOfShared(located, warn);
  const row = chosen ?? found.indexOf(located[0]);
  const fixed = found[row];
  if (!isLocated(fixed)) {
    const message = `No structure was found for the reference, ${fixed.query.id}.`;
    throw new InputError(message, 'Choose another row.');
  }
  const reference = fixed.protein;
  const inZone = zone === undefined ? undefined : zoneTest(fixed, zone);

  const unfitted: string[] = [];
  const fits = found.map((mobile, k): Fit | undefined => {
    context.progress(0.5 + k / found.length / 2);
    if (k === row || !isLocated(mobile)) return undefined;
    const onReference = matchThroughRow(alignment.rows[k], alignment.rows[row], fixed);
    const partners = pairChains(mobile, onReference);
    const fit = fitProtein(mobile.protein, reference, partners, { atoms, cutoff, inZone });
    if (!fit) unfitted.push(mobile.protein.id);
    return fit;
  });
  const made = fits.filter((fit) => fit !== undefined);
  const shortage = `Fewer than three residues of ${list(unfitted, 'or')} can be fitted on ${reference.id}`;
  if (!made.length)
    throw new InputError(`${shortage}.`, 'Check the alignment, and any -zone or -cutoff.');
  if (unfitted.length) warn(`${shortage}. Such chains are left out.`);

  const proteins = fits.flatMap((fit, k) =>
    fit ? [movedProtein(fit, reference)] : k === row ? [annotatedReference(reference, made)] : [],
  );
  noteEnsembles(proteins, notes);
  const value = separateStructures(proteins);
  notes.push(...made.slice(0, MOST_NOTED).map((fit) => describeFit(fit, reference)));
  if (made.length > MOST_NOTED) notes.push(`Fits.tsv lists all ${made.length} fits.`);
  const limits = [
    zone && ` in ${zone}`,
    origin && `, along ${origin}`,
    cutoff && `, without pairs over ${cutoff} Å apart`,
  ];
  return {
    value,
    method: `Least-squares superposition of aligned ${ATOM_WORDS[atoms]} on ${reference.id}${limits.filter(Boolean).join('')}`,
    notes,
    sides: [{ name: 'Fits.tsv', value: buildTable(made, reference) }],
    presentation: out && { type: 'text', format: out, text: writeAs(out, value, warn).text },
  };
}
