import { presentAs } from '../../formats/write';
import { countResidues, sumCounts } from '../../methods/primary/composition';
import { digest, listExceptions, type Peptide } from '../../methods/primary/digest';
import { ENZYMES, type Enzyme } from '../../methods/primary/enzymes';
import {
  averageMass,
  CARBAMIDOMETHYL,
  HOMOSERINE_LACTONE,
  monoisotopicMass,
  PROTON,
} from '../../methods/primary/mass';
import type { RunContext } from '../../model/context';
import { sequencesData, type Sequences, type Table } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import {
  getRange,
  sliceSequence,
  withProperties,
  type Property,
  type Sequence,
} from '../../model/sequence';
import { count, list } from '../../model/words';
import { linesFor, plotFile, nameProperties, round, warnOfLetters } from './report';
import type { DigestOptions } from './digest';

/** A peptide takes about 600 bytes, with its line in the table. */
export const MAX_PEPTIDES = 1_000_000;

const FIGURES = ['missed', 'mass', 'monoisotopic', 'mh'];

function measurePeptide(
  protein: string,
  { from, to, missed }: Peptide,
  options: DigestOptions,
): Record<string, Property> {
  const composition = countResidues(protein.slice(from, to));
  const cysteines = options.carbamidomethyl ? sumCounts(composition, 'C') : 0;
  const lactones = Number(options.enzyme === 'cnbr' && /[A-Z]/.test(protein[to] ?? ''));
  const shift = (kind: 'average' | 'monoisotopic'): number =>
    cysteines * CARBAMIDOMETHYL[kind] + lactones * HOMOSERINE_LACTONE[kind];
  const exact = (monoisotopicMass(composition) ?? NaN) + shift('monoisotopic');
  return nameProperties('digest', {
    missed,
    mass: round(averageMass(composition) + shift('average'), 3),
    monoisotopic: round(exact, 4),
    mh: round(exact + PROTON, 4),
  });
}

/** The peptides of each protein, and the number of those that are too short or too long. */
function cut(
  proteins: readonly Sequence[],
  options: DigestOptions,
  { progress }: RunContext,
): { peptides: Sequence[][]; outside: number } {
  const { enzyme, sites, min, max = Infinity } = options;
  let [kept, outside] = [0, 0];
  const peptides = proteins.map((protein, done) => {
    progress(done / proteins.length);
    const own: Sequence[] = [];
    for (const peptide of digest(protein.residues, ENZYMES[enzyme], sites, options.missed)) {
      const { from, to } = peptide;
      if (to - from < min || to - from > max) {
        outside++;
        continue;
      }
      if (++kept > MAX_PEPTIDES) {
        const message = `The digest has more than ${count(MAX_PEPTIDES, 'peptide')}, which is the limit.`;
        throw new InputError(message, 'Give fewer proteins, or narrow -min, -max and -missed.');
      }
      const properties = measurePeptide(protein.residues, peptide, options);
      own.push(withProperties(sliceSequence(protein, from, to), properties));
    }
    return own;
  });
  if (kept) return { peptides, outside };
  throw new InputError(
    `None of the ${count(outside, 'peptide')} has a length in range.`,
    'Widen -min and -max.',
  );
}

function peptideTable(proteins: readonly Sequence[], peptides: readonly Sequence[][]): Table {
  const rows = proteins.flatMap(({ id }, i) =>
    peptides[i].map((peptide) => {
      const { first, last } = getRange(peptide);
      const figures = FIGURES.map((what) => peptide.properties?.[`digest.${what}`] ?? '');
      return [id, first, last, ...figures, peptide.residues];
    }),
  );
  return { kind: 'table', columns: ['id', 'start', 'end', ...FIGURES, 'peptide'], rows };
}

function describe({ enzyme: name, sites, missed, carbamidomethyl }: DigestOptions): string {
  const enzyme: Enzyme = ENZYMES[name];
  const exceptions = listExceptions(enzyme, sites);
  const rule = `${enzyme.after ? 'after' : 'before'} ${list([...(enzyme.after ?? enzyme.before ?? '')])}`;
  return [
    `Digest with ${enzyme.title} (${rule}${exceptions && `, not before ${list([...exceptions], 'or')}`})`,
    missed ? `up to ${count(missed, 'missed cleavage')}` : 'no missed cleavages',
    carbamidomethyl ? 'carbamidomethyl cysteines' : 'reduced cysteines',
    ...(name === 'cnbr' ? ['homoserine lactone at each cut'] : []),
  ].join(', ');
}

export function runDigest(
  { sequences }: Sequences,
  options: DigestOptions,
  context: RunContext,
): ToolResult {
  const { warn } = context;
  warnOfLetters(
    sequences,
    /[BXZ]/,
    (names) =>
      `In ${names}, the average mass of peptides with B, Z or X is an estimate, and these letters may hide a cleavage site.`,
    warn,
  );
  const { peptides, outside } = cut(sequences, options, context);
  const all = peptides.flat();
  const method = describe(options);
  const { series, notes } = linesFor(sequences, (_, i) => ({
    x: peptides[i].map(getRange).flatMap(({ first, last }) => [first - 0.5, last + 0.5, NaN]),
    y: peptides[i].flatMap(({ properties }) =>
      new Array<number>(3).fill(Number(properties?.['digest.mass'])),
    ),
  }));
  const plot = plotFile('Peptides.svg', {
    title: sequences.length === 1 ? `Peptides of ${sequences[0].id}` : 'Peptides',
    caption: [`${method}. Each line is a peptide.`, ...notes].join(' '),
    x: { label: 'Position' },
    y: { label: 'Average mass (Da)' },
    series,
  });
  const left = outside
    ? [`Left out ${count(outside, 'peptide')} whose length is out of range.`]
    : [];
  return {
    value: sequencesData(all),
    method,
    notes: [`${method}: ${count(all.length, 'peptide')}.`, ...left, ...notes],
    sides: [plot],
    presentation: { ...presentAs('tsv', peptideTable(sequences, peptides), warn), fallback: true },
  };
}
