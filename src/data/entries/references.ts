/** What a name may stand for. Some spellings fit several databases, which are then tried in turn. */
export type Reference =
  | { database: 'uniprot' | 'query' | 'scop' | 'pfam' | 'domo'; key: string }
  | { database: 'pdb' | 'sample'; key: string; chain?: string }
  | { database: 'alphafold'; key: string; version?: string };

const ACCESSION = String.raw`(?:[OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d(?:[A-Z][A-Z\d]{2}\d){1,2})(?:-\d+)?`;
const UNIPROT = new RegExp(`^(?:(?:sp|tr)[|:])?(${ACCESSION})(?:\\|\\w*)?$`, 'i');
const ALPHAFOLD = new RegExp(`^AF[-:](${ACCESSION}|\\d{16})(?:-F(\\d+))?(?:-model_v(\\d+))?$`, 'i');
const ENTRY_NAME = /^[a-z\d]{1,10}_[a-z\d]{3,5}$/i;
const PDB =
  /^(?:pdb[:|])?(?:(?:pdb_0000)?([1-9][a-z\d]{3})|(pdb_[a-z\d]{8}))(?:[_:|]?([a-z\d]{1,4}))?$/i;
const SCOP = /^d[1-9][a-z\d]{3}[a-z\d_.][a-z\d_]$/i;
const FAMILY_NAME = /^[a-z\d][\w.-]{1,29}$/i;

export const isAccession = (name: string): boolean => UNIPROT.test(name);
export const isPfamAccession = (name: string): boolean => /^PF\d{5}$/i.test(name);

function certain(name: string): Reference | undefined {
  const query = /^uniprot:\s*(.+)/i.exec(name)?.[1];
  if (query) return { database: 'query', key: query };
  const accession = UNIPROT.exec(name)?.[1];
  if (accession) return { database: 'uniprot', key: accession.toUpperCase() };
  const family = /^pfam:(.+)/i.exec(name)?.[1] ?? /^PF\d{5}(?=(\.\d+)?$)/i.exec(name)?.[0];
  if (family) return { database: 'pfam', key: family };
  const model = ALPHAFOLD.exec(name);
  if (model) {
    const fragment = /^\d+$/.test(model[1]) ? '' : `-F${model[2] ?? 1}`;
    const key = `AF-${model[1].toUpperCase()}${fragment}`;
    return { database: 'alphafold', key, version: model[3] };
  }
  const sample = /^sample:([1-9][a-z\d]{3})_?(\w+)?$/i.exec(name);
  if (sample) return { database: 'sample', key: sample[1].toLowerCase(), chain: sample[2] };
  if (SCOP.test(name)) return { database: 'scop', key: name.toLowerCase() };
  return /^DM\d{5}$/i.test(name) ? { database: 'domo', key: name } : undefined;
}

/** The likeliest comes first. */
export function parseReferences(name: string): Reference[] {
  const sure = certain(name);
  if (sure) return [sure];
  const references: Reference[] = [];
  const pdb = PDB.exec(name);
  if (pdb)
    references.push({ database: 'pdb', key: (pdb[1] ?? pdb[2]).toLowerCase(), chain: pdb[3] });
  if (ENTRY_NAME.test(name) && !/^pdb_/i.test(name)) {
    references.push({ database: 'uniprot', key: name.toUpperCase() });
  }
  if (FAMILY_NAME.test(name)) references.push({ database: 'pfam', key: name });
  return references;
}

/** Whether an option's value names an entry rather than a mistyped file or library. */
export function clearlyNamesEntry(name: string): boolean {
  const entryName = ENTRY_NAME.test(name) && name === name.toUpperCase();
  return entryName || PDB.test(name) || certain(name) !== undefined;
}
