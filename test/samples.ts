import { readFileSync } from 'node:fs';
import { readInput } from '../src/core/formats/read';
import { formatsFor, writeAs } from '../src/core/formats/write';
import { fixture } from './motifs';
import { run } from './run';

export const STOCKHOLM = `# STOCKHOLM 1.0
#=GS one/3-14 DE the first
#=GS two track:x.rsa 1 2 3 4 5 6 7 8 9 10 11
one/3-14  MKV-LAWQHHE.C-Y
#=GR one/3-14 x.ss HHH.EEECCCC.C.C
two       -KVGLSW-HH-aCD-
#=GC RF   xxxxxxxxxxx.xxx
//
`;

const TYPED = {
  newick: "[&U]((a:1,'b c':2)90:0.5[&&NHX:B=3],d:1e-2);\n",
  matrix: '3\na\nb 0.1\nc 0.2 0.3\n',
  names: 'EGF_HUMAN/15-42\n1reiA\nI2\n',
  bare: 'A title\n 1 mkvlaagivg lllaaqpama\n21 hhw\n',
  spreadsheet: 'name;sequence;mass\n"a b";MKVLAAG;1\nc;MKWLAAG;2\n',
  uniprot:
    'ID   A_B  Reviewed;  3 AA.\nAC   P1;\nDE   RecName: Full=A;\nSQ   SEQUENCE 3 AA;\n  MKV\n//\n',
  genpept: 'LOCUS  A  3 aa\nDEFINITION  b.\nVERSION  A.1\nORIGIN\n  1 mkv\n//\n',
  stride:
    'REM  --------------- Detailed secondary structure assignment-------------  1ABC\nASG  ALA A    3    1    C          Coil    360.00    131.52     140.0      1ABC\nASG  GLY A    4    2    G      310Helix    -60.42    -26.23      52.0      1ABC\n',
  psipred:
    '# PSIPRED VFORMAT (PSIPRED V4.0)\n\n   1 M C   0.990  0.005  0.005\n   2 K H   0.100  0.850  0.050\n',
  horizontal: '# PSIPRED HFORMAT (PSIPRED V4.0)\n\nConf: 98765\nPred: CHHHC\n  AA: MKLVE\n',
  predator:
    ' Info>  Identical 7-residue fragments found in:\n\n> first\n\n1    MKLVEG     6\n     _HHHH_\n',
  atoms:
    'HEADER X 01-JAN-01 1ABC\nATOM 1 CA GLY A 1 1.0 1.0 1.0\nATOM 2 CA ALA A 2 2.0 1.0 1.0\nTER\n',
};

const REPORTS = [
  ...['blastp.txt', 'blastp.xml', 'blastp.xml2', 'blastx.txt', 'fields.m8'],
  ...['fasta36.txt', 'fastx36.m10', 'hmmscan.txt', 'hmmscan.tbl'],
].map((name) => [name, readFileSync(`src/core/formats/reports/fixtures/${name}`, 'utf8')]);

const [alignment] = readInput(STOCKHOLM).parts;
const written = [alignment, { kind: 'sequences', sequences: alignment.sequences }].flatMap((data) =>
  formatsFor(data.kind).map(({ name }) => [name, writeAs(name, data, () => {}).text]),
);

const PAIR = '>a\nMKWCH\n>b\nMKWCY\n';
const profiles = await run('itersearch -d I1', PAIR, { sources: { I1: PAIR } });
const pssm = profiles.sides.find(({ value }) => value.kind === 'profile')!.value;

const [structures] = readInput(`HEADER    TEST                                    01-JAN-01   9XYZ
REMARK   2 RESOLUTION.    1.50 ANGSTROMS.
REMARK 350 BIOMOLECULE: 1
REMARK 350 APPLY THE FOLLOWING TO CHAINS: A
REMARK 350   BIOMT1   1  1.000000  0.000000  0.000000        0.00000
REMARK 350   BIOMT2   1  0.000000  1.000000  0.000000        0.00000
REMARK 350   BIOMT3   1  0.000000  0.000000  1.000000        0.00000
SEQRES   1 A    3  MET GLY SER
ATOM      1  N   GLY A   2       0.000   1.000   1.000  1.00  9.00           N
ATOM      2  CA  GLY A   2       1.400   1.000   1.000  1.00  9.00           C
ATOM      3  CA ASER A   3       5.200   1.000   1.000  0.60  9.00           C
ATOM      4  CA BSER A   3       5.200   1.200   1.000  0.40  9.00           C
TER
HETATM    5 ZN    ZN A 101       9.000   9.000   9.000  1.00  9.00          ZN2+
END
`).parts;

/** A small text for every reader, and for each layout that has code of its own. */
export const SAMPLES: Record<string, string> = {
  ...Object.fromEntries([...written, ...REPORTS]),
  ...TYPED,
  ...Object.fromEntries(
    ['pdb', 'cif', 'json'].map((name) => [
      `structure.${name}`,
      writeAs(name, structures, () => {}).text,
    ]),
  ),
  hmm: (await run('hmmbuild', PAIR)).text,
  pssm: writeAs('pssm', pssm, () => {}).text,
  prosite: fixture('prosite.dat'),
  dssp: readFileSync('src/core/formats/predictions/fixtures/2beg.dssp', 'utf8'),
};
