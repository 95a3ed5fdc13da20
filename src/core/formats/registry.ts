import { a2m, a3m } from './a2m';
import { bare } from './bare';
import { cif } from './cif';
import { clustal } from './clustal';
import { distances } from './distances';
import { fasta } from './fasta';
import type { Format } from './format';
import { genpept } from './genpept';
import { gff } from './gff';
import { hmmer3 } from './hmmer3';
import { json } from './json';
import { msf } from './msf';
import { names } from './names';
import { newick } from './newick';
import { pdb } from './pdb';
import { phylip } from './phylip';
import { pir } from './pir';
import { dssp } from './predictions/dssp';
import { predator } from './predictions/predator';
import { psipred } from './predictions/psipred';
import { stride } from './predictions/stride';
import { blastText } from './reports/blastText';
import { blastXml } from './reports/blastXml';
import { fastaReport } from './reports/fastaReport';
import { hmmerReport } from './reports/hmmerReport';
import { pssm } from './pssm';
import { prosite } from './prosite';
import { m8 } from './reports/m8';
import { residueTable } from './residueTable';
import { selex } from './selex';
import { spreadsheet } from './spreadsheet';
import { stockholm } from './stockholm';
import { summary, tsv } from './tsv';
import { uniprot } from './uniprot';
import { xml } from './xml';

/** In the order in which they are sniffed: formats with a signature first, loose ones last. */
export const FORMATS: readonly Format[] = [
  json,
  blastText,
  blastXml,
  fastaReport,
  hmmerReport,
  pssm,
  dssp,
  stride,
  psipred,
  predator,
  xml,
  gff,
  stockholm,
  hmmer3,
  prosite,
  uniprot,
  genpept,
  cif,
  pdb,
  pir,
  a2m,
  a3m,
  fasta,
  m8,
  clustal,
  msf,
  phylip,
  residueTable,
  newick,
  distances,
  spreadsheet,
  names,
  selex,
  tsv,
  bare,
  summary,
];
