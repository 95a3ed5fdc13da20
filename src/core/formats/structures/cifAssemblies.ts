/** The biological assemblies of an mmCIF file. */
import type { Warn } from '../../model/context';
import { composeMotions, type Assembly, type Motion } from '../../model/structure';
import { list } from '../../model/words';
import type { CifRun } from './cifAtoms';
import type { Rows } from './cifHeader';

/** The fields of an operation, in the order of a `Motion`. */
export const MOTION_FIELDS = [1, 2, 3].flatMap((row) => [
  ...[1, 2, 3].map((column) => `matrix[${row}][${column}]`),
  `vector[${row}]`,
]);

/** Of one assembly. The largest virus capsids have a few thousand. */
const MAX_OPERATIONS = 100_000;

/** `1,2,5-8`, or `(1-60)(61)` for each of the first group after each of the second. */
function parseOperators(
  expression: string,
  operations: ReadonlyMap<string, Motion>,
): Motion[] | undefined {
  let product: Motion[] | undefined;
  for (const group of expression.replace(/\s/g, '').match(/[^()]+/g) ?? []) {
    const ids = group.split(',').flatMap((item) => {
      const [, first, last] = /^(\d+)-(\d+)$/.exec(item) ?? [];
      const length = Math.min(+last - +first, operations.size) + 1;
      return first ? Array.from({ length }, (_, i) => String(+first + i)) : item;
    });
    const motions = ids.flatMap((id) => (operations.has(id) ? [operations.get(id) as Motion] : []));
    if (motions.length < ids.length) return undefined;
    if (motions.length * (product?.length ?? 1) > MAX_OPERATIONS) return undefined;
    product =
      product?.flatMap((outer) => motions.map((inner) => composeMotions(outer, inner))) ?? motions;
  }
  return product;
}

/**
 * The file names the archive's own units, of which a chain has several: its polymer, each ligand,
 * its water. A chain goes where its polymer goes.
 */
export function readAssemblies(rows: Rows, runs: readonly CifRun[], warn: Warn): Assembly[] {
  const generators = rows('pdbx_struct_assembly_gen');
  const operations = new Map<string, Motion>();
  for (const row of rows('pdbx_struct_oper_list')) {
    const motion = MOTION_FIELDS.map((field) => Number(row[field]) + 0);
    if (motion.every(Number.isFinite)) operations.set(row.id ?? '', motion);
  }
  const polymers = new Set(runs.filter(({ polymer }) => polymer).map(({ chain }) => chain));
  const chainByLabel = new Map<string, string>();
  for (const { asym, chain, polymer } of runs) {
    if (polymer || !polymers.has(chain)) chainByLabel.set(asym, chain);
  }
  const assemblies = new Map<string, Assembly>();
  const faulty = new Set<string>();
  for (const { assembly_id: id = '1', oper_expression = '', asym_id_list = '' } of generators) {
    const motions = parseOperators(oper_expression, operations);
    const chains = new Set(
      asym_id_list.split(',').flatMap((asym) => chainByLabel.get(asym.trim()) ?? []),
    );
    if (!chains.size) continue;
    if (!assemblies.has(id)) assemblies.set(id, { id, parts: [] });
    if (motions?.length) assemblies.get(id)?.parts.push({ chains: [...chains], motions });
    else faulty.add(id);
  }
  if (faulty.size) warn(`Left out assembly ${list([...faulty])}: its operations cannot be read.`);
  return [...assemblies.values()].filter(({ id }) => !faulty.has(id));
}
