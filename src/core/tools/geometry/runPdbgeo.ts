import { svgText } from '../../figures/file';
import { ramachandranDrawing } from '../../figures/ramachandran/figure';
import { SLICES } from '../../methods/structure/area';
import { measureAccessibleAreas } from '../../methods/structure/areaKernel';
import { UNASSIGNED } from '../../methods/structure/dssp';
import {
  collectSurfaceAtoms,
  measureResidues,
  type Measurement,
} from '../../methods/structure/residueGeometry';
import { threeStates } from '../../model/assignment';
import { phase, type RunContext, type Warn } from '../../model/context';
import type { Table } from '../../model/data';
import type { ToolResult } from '../../model/output';
import type { Tracks } from '../../model/sequence';
import type { Protein } from '../../model/structure';
import { count, list, listIds } from '../../model/words';
import type { Findings } from '../prediction';
import { nameProperties, round } from '../primary/report';
import { withMainChain } from './checks';
import type { PdbgeoOptions } from './index';
import {
  areaTable,
  CHI,
  disulfideTable,
  observed,
  ramachandranTable,
  residueTable,
  sumAreas,
} from './measurementTables';
import { findSubjects, type Subject } from './subjects';

type Along = readonly (Measurement | undefined)[];

/** A peptide bond is cis within so many degrees of 0. */
const CIS = 30;
const BOND_LETTERS = 'abcdefghijklmnopqrstuvwxyz';

function toTracks(along: Along, chis: number): Tracks {
  const letters = (read: (it: Measurement) => string): string =>
    along.map((it) => (it ? read(it) : UNASSIGNED)).join('');
  const numbers = (read: (it: Measurement) => number): number[] =>
    along.map((it) => (it ? read(it) : NaN));
  const tracks: Tracks = {
    'dssp.ss': threeStates(letters(({ ss8 }) => ss8)),
    'pdbgeo.ramachandran': letters(({ region }) => region?.[0].toUpperCase() ?? UNASSIGNED),
    'pdbgeo.disulfide': letters(({ disulfide }) =>
      disulfide === undefined ? '-' : BOND_LETTERS[disulfide % BOND_LETTERS.length],
    ),
    'pdbgeo.rsa': numbers(({ rsa }) => rsa),
    'pdbgeo.area': numbers(({ area }) => sumAreas([area])),
  };
  for (const name of ['phi', 'psi', 'omega'] as const) {
    tracks[`pdbgeo.${name}`] = numbers((it) => round(it[name], 1));
  }
  for (const k of CHI.slice(0, chis)) {
    tracks[`pdbgeo.chi${k + 1}`] = numbers(({ chi }) => round(chi[k] ?? NaN, 1));
  }
  return tracks;
}

function toFindings(along: Along, chis: number): Findings {
  const residues = observed(along);
  const having = (test: (it: Measurement) => unknown): number => residues.filter(test).length;
  const bonds = new Set(residues.flatMap(({ disulfide }) => disulfide ?? []));
  const properties = nameProperties('pdbgeo', {
    observed: residues.length,
    totalArea: residues.length ? sumAreas(residues.map(({ area }) => area)) : undefined,
    favoured: round(having((it) => it.region === 'favoured') / having((it) => it.region), 3),
    outliers: having(({ region }) => region === 'outlier'),
    cisPeptides: having(({ omega }) => Math.abs(omega) < CIS),
    disulfides: bonds.size,
  });
  return { tracks: toTracks(along, chis), properties };
}

function warnOfTruncation(measured: readonly [Protein, Along][], warn: Warn): void {
  const chains = measured.flatMap(([{ id }, along]) => {
    const truncated = along.filter((it) => it?.truncated).length;
    return truncated ? `${truncated} of ${id}` : [];
  });
  if (!chains.length) return;
  warn(
    `Some residues lack side-chain atoms (${list(chains, 'and', 6)}). The areas of these residues and their neighbours are measured without the missing atoms.`,
  );
}

function outlierNote({ rows }: Table, plotted: number): string {
  const names = rows.map(([chain, , residue, number]) => `${chain} ${residue} ${number}`);
  const among = `among ${count(plotted, 'residue')}`;
  return names.length
    ? `${count(names.length, 'Ramachandran outlier')} ${among}: ${list(names, 'and', 8)}.`
    : `There is no Ramachandran outlier ${among}.`;
}

export async function runPdbgeo(
  input: Subject,
  { out, chi, ligands, probe, model }: PdbgeoOptions,
  context: RunContext,
): Promise<ToolResult> {
  const subjects = await findSubjects(input, model, context);
  const { structures } = subjects;
  const given = structures.flatMap(({ proteins }) => proteins);
  const usable = withMainChain(given, context.warn);
  const surfaces = structures.map((structure) => collectSurfaceAtoms(structure, ligands));
  const atomSets = surfaces.map(({ atomSet }) => atomSet);
  const atomAreas = await measureAccessibleAreas(phase(context, 0, 0.8), atomSets, probe);
  const all = structures.map(({ proteins }, k) => {
    context.progress(0.8 + (0.2 * k) / structures.length);
    const own = proteins.filter((protein) => usable.has(protein));
    return measureResidues(own, surfaces[k], atomAreas[k]);
  });
  const measured = all.flatMap(({ proteins }) => [...proteins]);
  warnOfTruncation(measured, context.warn);

  const residues = residueTable(all);
  const tables = {
    residues,
    areas: areaTable(all),
    disulfides: disulfideTable(all),
    outliers: ramachandranTable(residues, (region) => region === 'outlier'),
    ramachandran: ramachandranTable(residues, Boolean),
  };
  const settings = { name: listIds(usable, 'and', 4) };
  const findings = new Map(measured.map(([protein, along]) => [protein, toFindings(along, chi)]));
  const plot = svgText(ramachandranDrawing(tables.ramachandran, settings));
  const covering = `the chains that were given${ligands ? ' and their ligands' : ', without ligands'}`;
  return {
    value: out ? tables[out] : subjects.annotated(findings),
    method: `Patina’s pdbgeo: torsions, DSSP, and Lee-Richards area (${SLICES} slices, ProtOr radii, probe ${probe} Å) of ${covering}`,
    notes: [...subjects.notes, outlierNote(tables.outliers, tables.ramachandran.rows.length)],
    sides: [
      { name: 'Ramachandran.svg', value: plot },
      { name: 'Residues.tsv', value: residues },
      { name: 'Areas.tsv', value: tables.areas },
      { name: 'Disulfides.tsv', value: tables.disulfides },
      { name: 'Outliers.tsv', value: tables.outliers },
    ],
    naturalFormat: out ? undefined : 'residues',
    presentation:
      out === 'ramachandran' ? { type: 'figure', figure: 'ramachandran', settings } : undefined,
  };
}
