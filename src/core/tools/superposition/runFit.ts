import { writeAs } from '../../formats/write';
import { moveChain } from '../../methods/structure/assembly';
import { fitProtein, type AtomChoice, type Fit } from '../../methods/superposition/fitting';
import type { Partners } from '../../methods/superposition/motion';
import type { Alignment } from '../../model/alignment';
import { phase, type RunContext } from '../../model/context';
import type { Table } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import { getRange, withProperties, withTracks } from '../../model/sequence';
import { structuresData, type Protein, type Structures } from '../../model/structure';
import { count, list } from '../../model/words';
import { rowsToFit } from './fitInput';
import {
  isLocated,
  noteEnsembles,
  partnersAlong,
  rounded,
  rowNamed,
  through,
  tooFewStructures,
  warnOfShared,
  type Located,
} from './rows';

interface Options {
  alignment?: string;
  reference?: string;
  atoms: AtomChoice;
  cutoff?: number;
  zone?: string;
  out?: 'pdb' | 'cif';
}

interface Fitted extends Fit {
  protein: Protein;
  /** For each of its residues, the index of the reference's. */
  partners: Partners;
}

const ATOM_WORDS: Record<AtomChoice, string> = {
  ca: 'CA atoms',
  backbone: 'main-chain atoms',
  all: 'heavy atoms',
};
/** Past this many, the table speaks for the notes. */
const MOST_NOTED = 5;

function referenceRow({ sequences }: Alignment, name: string): number {
  const named = rowNamed(sequences, name);
  const row = named < 0 && /^\d+$/.test(name) ? Number(name) - 1 : named;
  if (sequences[row]) return row;
  throw new InputError(
    `-reference ${name} is no row of the alignment.`,
    `Give a number from 1 to ${sequences.length}, or a name: ${list(
      sequences.map(({ id }) => id),
      'or',
    )}.`,
  );
}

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
      'Count positions in the reference’s sequence, the lower first.',
    );
  });
  const indices = new Set(inside);
  return (index) => indices.has(index);
}

function movedProtein(fit: Fitted, reference: Protein): Protein {
  const { protein, deviations } = fit;
  const { entry } = protein.chain;
  // The chain's own name keeps two chains of one entry, moved apart, from passing for one space.
  const frame = [entry.frame, `${protein.id} fitted on ${reference.id}`].filter(Boolean).join(', ');
  const chain = moveChain(protein.chain, [...fit.motion], { ...entry, assemblies: [], frame });
  const used = deviations.map((deviation): string => (Number.isNaN(deviation) ? '-' : 'O'));
  for (const index of fit.fitted) used[index] = 'F';
  const annotated = withProperties(
    withTracks(protein, {
      'fit.deviation': deviations.map((value) => rounded(value, 2)),
      'fit.used': used.join(''),
    }),
    { 'fit.rmsd': rounded(fit.rmsd, 3), 'fit.residues': fit.fitted.length },
  );
  return { ...annotated, chain };
}

/** The reference, with the root mean square of the others' deviations from each of its residues. */
function annotatedReference(reference: Protein, fits: readonly Fitted[]): Protein {
  const squares = Array.from(reference.residues, (): number[] => []);
  for (const { partners, deviations } of fits) {
    deviations.forEach((value, i) => Number.isNaN(value) || squares[partners[i]].push(value ** 2));
  }
  const track = squares.map((own) =>
    rounded(Math.sqrt(own.reduce((sum, value) => sum + value, 0) / own.length), 2),
  );
  // What an earlier fit left on this chain speaks of another reference.
  const fresh = <T>(named: Record<string, T> = {}): Record<string, T> =>
    Object.fromEntries(Object.entries(named).filter(([name]) => !name.startsWith('fit.')));
  return {
    ...reference,
    tracks: { ...fresh(reference.tracks), 'fit.deviation': track },
    properties: fresh(reference.properties),
  };
}

const pairedIn = ({ deviations }: Fit): number => deviations.filter(Number.isFinite).length;

function describeFit(fit: Fitted, reference: Protein): string {
  const main = `${fit.protein.id} on ${reference.id}: RMSD ${fit.rmsd.toFixed(2)} Å over ${count(fit.atoms, 'atom')} of ${count(fit.fitted.length, 'residue')}`;
  const paired = pairedIn(fit);
  return paired > fit.fitted.length
    ? `${main}; ${fit.overallRmsd.toFixed(2)} Å over all ${paired} aligned.`
    : `${main}.`;
}

function buildTable(fits: readonly Fitted[], reference: Protein): Table {
  const motion = [1, 2, 3].flatMap((row) => [`r${row}1`, `r${row}2`, `r${row}3`, `t${row}`]);
  return {
    kind: 'table',
    columns: ['id', 'reference', 'fitted', 'atoms', 'rmsd', 'aligned', 'rmsd_aligned', ...motion],
    rows: fits.map((fit) => [
      fit.protein.id,
      reference.id,
      fit.fitted.length,
      fit.atoms,
      rounded(fit.rmsd, 3),
      pairedIn(fit),
      rounded(fit.overallRmsd, 3),
      ...Array.from(fit.motion, (value) => rounded(value, 6)),
    ]),
  };
}

export async function runFit(
  input: Alignment | Structures,
  options: Options,
  context: RunContext,
): Promise<ToolResult<Structures>> {
  const { atoms, cutoff, zone, out } = options;
  const notes: string[] = [];
  const { alignment, found, origin } = await rowsToFit(
    input,
    options.alignment,
    notes,
    phase(context, 0, 0.5),
  );
  const chosen =
    options.reference === undefined ? undefined : referenceRow(alignment, options.reference);
  const located = found.filter(isLocated);
  if (located.length < 2) {
    const lacking = found.filter((one) => !one.protein).map(({ query }) => query.id);
    throw tooFewStructures(
      'fit',
      located.map(({ query }) => query.id),
      lacking,
    );
  }
  warnOfShared(located, context.warn);
  const row = chosen ?? found.indexOf(located[0]);
  const fixed = found[row];
  if (!isLocated(fixed)) {
    throw new InputError(
      `No structure was found for the reference, ${fixed.query.id}.`,
      'Choose another row.',
    );
  }
  const reference = fixed.protein;
  const inZone = zone === undefined ? undefined : zoneTest(fixed, zone);
  noteEnsembles(
    located.map(({ protein }) => protein),
    notes,
  );

  const unfitted: string[] = [];
  const fits = found.map((mobile, k): Fitted | undefined => {
    context.progress(0.5 + k / found.length / 2);
    if (k === row || !isLocated(mobile)) return undefined;
    const { protein } = mobile;
    const partners = new Int32Array(protein.residues.length).fill(-1);
    through(partnersAlong(alignment.rows[k], alignment.rows[row]), fixed.residueMap).forEach(
      (partner, i) => {
        if (mobile.residueMap[i] >= 0) partners[mobile.residueMap[i]] = partner;
      },
    );
    const fit = fitProtein(protein, reference, partners, { atoms, cutoff, inZone });
    if (!fit) unfitted.push(protein.id);
    return fit && { ...fit, protein, partners };
  });
  const made = fits.filter((fit) => fit !== undefined);
  const shortage = `Fewer than three residues of ${list(unfitted, 'or')} can be fitted on ${reference.id}`;
  if (!made.length)
    throw new InputError(`${shortage}.`, 'Check the alignment, and any -zone or -cutoff.');
  if (unfitted.length) context.warn(`${shortage}; left out.`);

  const proteins = fits.flatMap((fit, k) =>
    fit ? [movedProtein(fit, reference)] : k === row ? [annotatedReference(reference, made)] : [],
  );
  const value = structuresData(
    proteins.map((protein) => ({ entry: protein.chain.entry, proteins: [protein], others: [] })),
  );
  notes.push(...made.slice(0, MOST_NOTED).map((fit) => describeFit(fit, reference)));
  if (made.length > MOST_NOTED) notes.push(`Fits.tsv has all ${made.length}.`);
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
    presentation: out && {
      type: 'text',
      format: out,
      text: writeAs(out, value, context.warn).text,
    },
  };
}
