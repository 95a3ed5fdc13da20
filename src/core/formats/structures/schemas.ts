import type { Coordinates } from '../../model/structure';

/** What coordinates from outside must satisfy before a tool may trust them. */
import * as v from 'valibot';

const finite = v.pipe(v.number(), v.finite());
export const whole = v.pipe(v.number(), v.integer(), v.minValue(0));
export const strings = v.array(v.string());
const word = v.pipe(v.string(), v.regex(/^[^\n]+$/, 'a name is one line, and not empty'));
const numbers = v.pipe(
  v.instance(Float32Array),
  v.check((values) => values.every(Number.isFinite), 'these numbers are finite'),
);

const assembly = v.looseObject({
  id: v.string(),
  parts: v.array(
    v.looseObject({ chains: strings, motions: v.array(v.pipe(v.array(finite), v.length(12))) }),
  ),
});

export const ENTRY = v.looseObject({
  code: v.string(),
  title: v.string(),
  ...v.entriesFromList(['checksum', 'method', 'frame'], v.optional(v.string())),
  ...v.entriesFromList(['resolution', 'rWork', 'rFree'], v.optional(finite)),
  date: v.optional(v.pipe(v.string(), v.isoDate())),
  assemblies: v.array(assembly),
  remarks: v.optional(v.record(v.pipe(v.string(), v.digits()), strings)),
});

const atoms = v.pipe(
  v.looseObject({
    names: v.array(word),
    elements: v.array(word),
    ...v.entriesFromList(['xyz', 'occupancies', 'bFactors'], numbers),
    altLocs: v.optional(strings),
    charges: v.optional(v.instance(Int8Array)),
  }),
  v.check(
    ({ names, xyz, elements, occupancies, bFactors, altLocs = names, charges = names }) =>
      xyz.length === 3 * names.length &&
      [elements, occupancies, bFactors, altLocs, charges].every(
        ({ length }) => length === names.length,
      ),
    'each column has a value for each atom',
  ),
);

const residue = v.looseObject({
  name: word,
  number: v.pipe(v.number(), v.integer()),
  insertion: v.string(),
  type: v.picklist(['amino', 'nucleotide', 'ligand', 'water']),
  position: v.optional(whole),
  asAtom: v.optional(v.boolean()),
  from: whole,
  to: whole,
});

const coordinates = { residues: v.array(residue), atoms };

const atomsFit = ({ residues, atoms: { names } }: Coordinates): boolean =>
  residues.every(
    ({ from, to }, i) => from <= to && to <= names.length && from >= (residues[i - 1]?.to ?? 0),
  );

const letters = v.pipe(v.string(), v.regex(/^[A-Z]*$/, 'residues are capital letters'));

const wholeChain = v.pipe(
  v.looseObject({
    sequence: letters,
    ...v.entriesFromList(['first', 'last'], whole),
    positions: v.array(whole),
    ...v.entriesFromList(['residues', 'alternates'], v.array(residue)),
  }),
  v.check(
    ({ sequence, first, last, positions }) =>
      first > 0 && last <= sequence.length && positions.every((at) => at >= first - 1 && at < last),
    'the positions lie within the range, and that within the sequence',
  ),
);

const conformation = v.pipe(
  v.looseObject({
    ...coordinates,
    alternates: v.optional(v.looseObject(coordinates)),
    whole: v.optional(wholeChain),
  }),
  v.check(
    (it) =>
      atomsFit(it) &&
      atomsFit({ ...it, ...it.whole }) &&
      (!it.alternates || atomsFit(it.alternates)),
    'the residues cover the atoms in order, without overlap',
  ),
);

export const CHAIN = v.pipe(
  v.looseObject({
    entry: ENTRY,
    id: v.string(),
    sequence: letters,
    organism: v.optional(v.string()),
    models: v.pipe(v.array(conformation), v.minLength(1)),
  }),
  v.check(
    ({ sequence, models }) =>
      models.every(({ residues }) =>
        residues.every(({ type, position }) =>
          type === 'amino'
            ? position !== undefined && position < sequence.length
            : position === undefined,
        ),
      ),
    'an amino acid, and no other residue, has a position in the sequence',
  ),
);
