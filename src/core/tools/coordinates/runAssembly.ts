import { buildAssembly } from '../../methods/structure/assembly';
import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import { listChains, structuresData, type Structures } from '../../model/structure';
import { count, list } from '../../model/words';

export function runAssembly(
  { structures }: Structures,
  { id }: { id?: string },
  { warn, progress }: RunContext,
): ToolResult {
  const notes: string[] = [];
  const built = structures.map((structure, index) => {
    progress(index / structures.length);
    const { code, assemblies, frame } = structure.entry;
    if (frame || !assemblies.length) {
      const why = frame ? `no longer has its file’s coordinates (${frame})` : 'defines no assembly';
      warn(`${code} ${why}, so it is passed on unchanged.`);
      return structure;
    }
    const ids = list(assemblies.map((each) => each.id));
    const assembly = assemblies.find((each) => id === undefined || each.id === id);
    if (!assembly) throw new InputError(`${code} has no assembly ${id}.`, `It has ${ids}.`);
    const present = new Set(listChains(structure).map((chain) => chain.id));
    const needed = new Set(assembly.parts.flatMap(({ chains }) => chains));
    const lacking = [...needed].filter((chain) => !present.has(chain));
    const name = `Assembly ${assembly.id} of ${code}`;
    if (lacking.length === needed.size) {
      const message = `${name} is made of chain ${list(lacking)}, which the input lacks.`;
      throw new InputError(message, `Give the whole entry, or choose with -id among ${ids}.`);
    }
    if (lacking.length)
      warn(`${name} is incomplete, because the input lacks chain ${list(lacking)}.`);
    const whole = buildAssembly(structure, assembly);
    const others = assemblies.length > 1 ? ` The entry has assemblies ${ids}.` : '';
    notes.push(`${name} has ${count(whole.proteins.length, 'protein chain')}.${others}`);
    return whole;
  });
  return {
    value: structuresData(built),
    method: 'Biological assembly by the file’s operations',
    notes,
  };
}
