/** The structures that come with Patina: those of the sample of `pdb_seq`. */
import { readInput } from '../../core/formats/read';
import type { Structure, Structures } from '../../core/model/structure';
import type { DataHost } from '../host';
import { STRUCTURE_INDEX } from '../libraries/starters';
import { parseReferences } from './references';
import { chainOfStructure } from './structures';

/** Reads each file once, for one list of names. */
export class StarterStructures {
  private paths?: Promise<string[]>;
  private readonly entries = new Map<string, Structure>();

  constructor(private readonly host: DataHost) {}

  private async entry(code: string): Promise<Structure | undefined> {
    this.paths ??= this.host
      .readStarter(STRUCTURE_INDEX)
      .then((bytes) => new TextDecoder().decode(bytes).split('\n'));
    const path = (await this.paths).find((each) => each.endsWith(`/${code}.pdb.gz`));
    if (path && !this.entries.has(code)) {
      const { parts } = readInput(await this.host.readStarter(path), path);
      this.entries.set(code, (parts[0] as Structures).structures[0]);
    }
    return this.entries.get(code);
  }

  /** An entry, one of its chains, or a SCOP domain that is a whole chain. */
  async named(name: string): Promise<Structure | undefined> {
    const [reference] = parseReferences(name);
    const domain = reference?.database === 'scop' && /^d(\w{4})(\w)_$/.exec(reference.key);
    if (domain) {
      const structure = await this.entry(domain[1]);
      // Entries whose one chain had no id now call it A.
      const found = structure && chainOfStructure(structure, domain[2] === '_' ? 'A' : domain[2]);
      return found && { ...found, proteins: [{ ...found.proteins[0], id: reference.key }] };
    }
    if (reference?.database !== 'pdb' && reference?.database !== 'sample') return undefined;
    const structure = await this.entry(reference.key);
    return structure && chainOfStructure(structure, reference.chain);
  }
}
