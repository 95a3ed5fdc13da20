import { isoelectricPoint, buildTitration, type PkName } from '../../methods/primary/charge';
import { countResidues, sumCounts, computeExtinction } from '../../methods/primary/composition';
import { meanHydropathy, SCALES } from '../../methods/primary/hydropathy';
import { averageMass, formatFormula, monoisotopicMass } from '../../methods/primary/mass';
import { aliphaticIndex, HALF_LIVES, instabilityIndex } from '../../methods/primary/stability';
import type { RunContext, Warn } from '../../model/context';
import type { ToolResult } from '../../model/output';
import type { Property, Sequence } from '../../model/sequence';
import {
  linesFor,
  plotFile,
  nameProperties,
  round,
  warnOfLetters,
  annotateEach,
  type Proteins,
} from './report';

interface Options {
  ph: number;
  pk: PkName;
}

const PK_SOURCES = {
  bjellqvist: {
    title: 'Bjellqvist',
    citation: 'Bjellqvist B et al. (1993) Electrophoresis 14:1023-1031.',
  },
  emboss: {
    title: 'EMBOSS',
    citation: 'Rice P, Longden I, Bleasby A (2000) Trends Genet 16:276-277.',
  },
};

const CITATIONS = [
  'Gasteiger E et al. (2005) in The Proteomics Protocols Handbook, Humana Press, 571-607.',
  'Pace CN et al. (1995) Protein Sci 4:2411-2423.',
  'Guruprasad K, Reddy BV, Pandit MW (1990) Protein Eng 4:155-161.',
  'Ikai A (1980) J Biochem 88:1895-1898.',
  SCALES.kd.citation,
];

const PH_STEPS = Array.from({ length: 141 }, (_, step) => step / 10);

function computeParameters({ residues }: Sequence, { ph, pk }: Options): Record<string, Property> {
  const composition = countResidues(residues);
  if (!composition.size) return {};
  const mass = averageMass(composition);
  const chargeAt = buildTitration(residues, pk);
  const { cystines, reduced } = computeExtinction(composition);
  const [mammal, yeast, ecoli] = HALF_LIVES[residues[0]] ?? [];
  return nameProperties('protparam', {
    mass: round(mass, 2),
    pi: round(isoelectricPoint(chargeAt), 2),
    charge: round(chargeAt(ph), 2),
    negative: sumCounts(composition, 'DE'),
    positive: sumCounts(composition, 'KR'),
    extinction: cystines,
    extinction_reduced: reduced,
    absorbance: round(cystines / mass, 3),
    absorbance_reduced: round(reduced / mass, 3),
    instability: round(instabilityIndex(residues), 2),
    aliphatic: round(aliphaticIndex(composition), 2),
    gravy: round(meanHydropathy(composition, SCALES.kd), 3),
    monoisotopic: round(monoisotopicMass(composition) ?? NaN, 4),
    formula: formatFormula(composition),
    halflife_mammal: mammal,
    halflife_yeast: yeast,
    halflife_ecoli: ecoli,
  });
}

function warnOfLimits(sequences: readonly Sequence[], warn: Warn): void {
  const warnAbout = (letters: RegExp, message: (names: string) => string): void =>
    warnOfLetters(sequences, letters, message, warn);
  warnAbout(
    /[BXZ]/,
    (names) =>
      `B, Z and X count with a mean mass and no charge, so the figures of ${names} are estimates, without a formula or monoisotopic mass.`,
  );
  warnAbout(
    /[OU]/,
    (names) =>
      `In ${names}, U and O count for the mass and formula, but not for the charge or the indices.`,
  );
  warnAbout(
    /\*[A-Z]/,
    (names) => `The figures of ${names} ignore the internal stops, and describe one long chain.`,
  );
  warnAbout(
    /^[^W]*$/,
    (names) => `Without tryptophan, the extinction of ${names} may be wrong by more than 10%.`,
  );
}

export function runProtparam(input: Proteins, options: Options, context: RunContext): ToolResult {
  warnOfLimits(input.sequences, context.warn);
  const { own, value, presentation } = annotateEach(input, 'summary', context, (sequence) => ({
    properties: computeParameters(sequence, options),
  }));
  const { series, notes } = linesFor(own, ({ residues }) => ({
    x: PH_STEPS,
    y: PH_STEPS.map(buildTitration(residues, options.pk)),
  }));
  const pi = own.length === 1 ? Number(own[0].properties?.['protparam.pi']) : NaN;
  const { title, citation } = PK_SOURCES[options.pk];
  const curve = plotFile('Titration.svg', {
    title: own.length === 1 ? `Titration curve of ${own[0].id}` : 'Titration curves',
    caption: [`Net charge by the pK values of ${title}.`, ...notes].join(' '),
    x: { label: 'pH', range: [0, 14] },
    y: { label: 'Net charge' },
    series,
    guides: Number.isNaN(pi) ? [] : [{ axis: 'x', value: pi, label: `pI ${pi.toFixed(2)}` }],
  });
  return {
    value,
    method: `Protein parameters as ProtParam defines them, with the pK values of ${title} and the charge at pH ${options.ph}`,
    citations: [...CITATIONS, citation],
    notes,
    sides: [curve],
    presentation,
  };
}
