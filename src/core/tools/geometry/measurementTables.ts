/** The tables of `pdbgeo`. */
import { RAMACHANDRAN_COLUMNS } from '../../figures/ramachandran/figure';
import type { Area, Measurement, Measurements } from '../../methods/structure/residueGeometry';
import { tableData, type Cell, type Table } from '../../model/data';
import { residueLabel, type Chain } from '../../model/structure';
import { round } from '../primary/report';

export const CHI = [0, 1, 2, 3];

export const sumAreas = (areas: readonly Area[], part?: 'apolar' | 'polar'): number =>
  round(
    areas.reduce((sum, area) => sum + (part ? area[part] : area.apolar + area.polar), 0),
    1,
  );

export const observed = (along: readonly (Measurement | undefined)[]): Measurement[] =>
  along.filter((measurement) => measurement !== undefined);

const nameChain = ({ entry, id }: Chain): string => entry.code + id;

export function residueTable(all: readonly Measurements[]): Table {
  const rows = all.flatMap(({ proteins }) =>
    [...proteins].flatMap(([{ id }, along]) =>
      observed(along).map(({ residue, chi, area, ...it }): Cell[] => [
        ...[id, (residue.position as number) + 1, residue.name, residueLabel(residue)],
        ...[it.class, round(it.phi, 1), round(it.psi, 1), it.region ?? ''],
        ...[it.omega, ...CHI.map((k) => chi[k] ?? NaN)].map((angle) => round(angle, 1)),
        ...[sumAreas([area]), it.rsa, it.ss8.trim()],
      ]),
    ),
  );
  const torsions = ['omega', ...CHI.map((k) => `chi${k + 1}`)];
  return tableData([...RAMACHANDRAN_COLUMNS, ...torsions, 'area', 'rsa', 'ss8'], rows);
}

/** The rows of `residueTable` whose region passes a test, with the columns of the plot. */
export function ramachandranTable({ rows }: Table, test: (region: Cell) => boolean): Table {
  const region = RAMACHANDRAN_COLUMNS.indexOf('region');
  return tableData(
    RAMACHANDRAN_COLUMNS,
    rows.filter((row) => test(row[region])).map((row) => row.slice(0, RAMACHANDRAN_COLUMNS.length)),
  );
}

/** A row for each protein or segment, and for whatever else each chain holds. */
export function areaTable(all: readonly Measurements[]): Table {
  const row = (labels: string[], areas: readonly Area[]): Cell[] => [
    ...[...labels, areas.reduce((sum, { atoms }) => sum + atoms, 0)],
    ...[sumAreas(areas), sumAreas(areas, 'apolar'), sumAreas(areas, 'polar')],
  ];
  const rows = all.flatMap(({ surface, areas, proteins }) => {
    const others = new Map<string, Area[]>();
    surface.sites.forEach(({ chain, residue }, site) => {
      if (residue.type === 'amino') return;
      const key = `${nameChain(chain)}\t${residue.type === 'ligand' ? 'ligands' : 'nucleic acid'}`;
      if (!others.get(key)?.push(areas[site])) others.set(key, [areas[site]]);
    });
    const chains = [...proteins].map(([{ id }, along]) => {
      const own = observed(along).map(({ area }) => area);
      return row([id, 'protein'], own);
    });
    return [...chains, ...[...others].map(([key, own]) => row(key.split('\t'), own))];
  });
  return tableData(['chain', 'type', 'atoms', 'total', 'apolar', 'polar'], rows);
}

/** The bonds that have an end in the proteins or segments that were given. */
export function disulfideTable(all: readonly Measurements[]): Table {
  const rows = all.flatMap(({ surface, disulfides, proteins }) => {
    const given = new Set([...proteins.values()].flat().map((it) => it?.disulfide));
    return disulfides
      .filter((_, bond) => given.has(bond))
      .map(({ ends, length, torsion }) => [
        ...ends.flatMap((end) => {
          const { chain, residue } = surface.sites[end];
          return [nameChain(chain), (residue.position as number) + 1, residueLabel(residue)];
        }),
        round(length, 2),
        round(torsion, 1),
      ]);
  });
  const ends = [1, 2].flatMap((k) => [`chain${k}`, `position${k}`, `number${k}`]);
  return tableData([...ends, 'length', 'torsion'], rows);
}
