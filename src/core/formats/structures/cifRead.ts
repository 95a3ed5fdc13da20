import type { Warn } from '../../model/context';
import type { Data } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Sequence } from '../../model/sequence';
import type { Structure } from '../../model/structure';
import { assignModels, Contents } from './build';
import { readAssemblies } from './cifAssemblies';
import { atomReader, type CifRun } from './cifAtoms';
import {
  CATEGORIES,
  readChainFacts,
  readEntities,
  readEntry,
  readLetters,
  type Rows,
} from './cifHeader';
import { readRow, visitCif, type CifRow } from './cifSyntax';
import { codeFromName, isPdbCode, NO_CODE } from './header';
import { Sites } from './sites';

interface CifBlock {
  name: string;
  rows: Rows;
  sites: Sites;
  runs: CifRun[];
}

/** Without `withAtoms`, only what the blocks say beside them. */
function readBlocks(text: string, withAtoms: boolean): CifBlock[] {
  const blocks: CifBlock[] = [];
  let tables = new Map<string, CifRow[]>();
  visitCif(text, {
    block(name) {
      const own = (tables = new Map<string, CifRow[]>());
      const rows: Rows = (category) => own.get(category) ?? [];
      blocks.push({ name, rows, sites: new Sites(), runs: [] });
    },
    category(name, fields) {
      const block = blocks.at(-1);
      if (block && withAtoms && name === 'atom_site')
        return atomReader(text, fields, block.sites, block.runs);
      if (!CATEGORIES.some((kept) => kept === name)) return undefined;
      const rows: CifRow[] = [];
      tables.set(name, rows);
      return (cells) => void rows.push(readRow(text, fields, cells));
    },
  });
  return blocks;
}

/** Prediction programs call every block `model`, so a name that is no database's yields to the file's. */
function findCode({ name, rows, runs }: CifBlock, source: string | undefined): string {
  const stated = [rows('entry')[0]?.id ?? '', name];
  const deposited = stated
    .find(isPdbCode)
    ?.toLowerCase()
    .replace(/^pdb_0000/, '');
  const stem = codeFromName(source, [...new Set(runs.map(({ chain }) => chain))]);
  const usable = stated.find((id) => id && !/^(x{4}|unknown)$/i.test(id));
  return deposited ?? stated.find((id) => id.startsWith('AF-')) ?? (stem || usable || NO_CODE);
}

/** Files that describe no entities, as viewers write them, leave the polymer to be worked out. */
function markPolymers({ rows, runs }: CifBlock): void {
  const types = new Map(rows('entity').map(({ id, type }) => [id, type?.toLowerCase()]));
  for (const run of runs) {
    const type = types.get(run.entity);
    if (type) run.polymer = type === 'polymer';
  }
}

/** The atoms of each structure in a block. Patina writes several as models, and says which are whose. */
function splitMembers({ rows, runs }: CifBlock): { own?: CifRow; runs: CifRun[] }[] {
  const members = rows('patina_structure').map((own) => ({
    own,
    models: { first: Number(own.first_model), last: Number(own.last_model) },
  }));
  return assignModels(members, runs) ?? [{ runs }];
}

function readBlock(block: CifBlock, code: string, contents: Contents): Contents {
  const { rows, sites } = block;
  markPolymers(block);
  const [entities, letters] = [readEntities(rows), readLetters(rows)];
  for (const { own, runs } of splitMembers(block)) {
    const assemblies = readAssemblies(rows, runs, contents.warn);
    const entry = { ...readEntry(rows, code, own), assemblies };
    contents.add(sites, runs, { entry, letters, chains: readChainFacts(rows, entities, runs) });
  }
  return contents;
}

export function readCif(text: string, warn: Warn, source?: string): Data[] {
  const blocks = readBlocks(text, true);
  // A file's name can stand for one block only.
  const name = blocks.filter(({ runs }) => runs.length).length > 1 ? undefined : source;
  const contents = new Contents(warn);
  for (const block of blocks) readBlock(block, findCode(block, name), contents);
  // Files of the archive close each category with a line that holds only #.
  const cut = /\n(ATOM|HETATM)\b.*\s*$/.test(text.slice(-300));
  if (cut && blocks.at(-1)?.rows('pdbx_database_status').length && text.includes('\n#')) {
    warn('The file ends in the middle of its atoms, so it may be incomplete.');
  }
  const parts = contents.listParts();
  if (parts.length) return parts;
  const hint =
    'Patina reads _atom_site and _entity_poly. Check that this is a complete coordinate file.';
  const message = 'This mmCIF file holds neither atoms nor a protein’s sequence.';
  throw new InputError(message, hint, { line: 1 });
}

/** A database's entry, under the code that was asked for. Nothing if it has no atoms. */
export function entryStructure(text: string, code: string, warn: Warn): Structure | undefined {
  const block = readBlocks(text, true).at(0);
  return block && readBlock(block, code, new Contents(warn)).structures[0];
}

/** What an entry's file says beside its atoms, which is much quicker to read. */
export const entryRows = (text: string): Rows => readBlocks(text, false)[0]?.rows ?? (() => []);

/** The whole sequences of an entry's protein chains. */
export function entrySequences(text: string, code: string): Sequence[] {
  const block = { name: code, rows: entryRows(text), sites: new Sites(), runs: [] };
  const parts = readBlock(block, code, new Contents(() => undefined)).listParts();
  return parts.flatMap((part) => (part.kind === 'sequences' ? part.sequences : []));
}
