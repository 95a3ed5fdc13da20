/** Files that Patina knows but does not read. Each gets a message that says what it is. */
import { InputError } from '../../model/errors';

type Known = readonly [signature: RegExp, what: string, hint: string];

const AS_TEXT = 'Copy the sequences from it and paste them, or save it as plain text.';
const AS_CSV = 'Copy the cells and paste them, or save the sheet as CSV.';
const AS_TEXT_OR_CSV = `${AS_TEXT} For a spreadsheet, use CSV.`;
const UNPACK = 'Unpack it first. Patina unpacks only gzip and zip.';

/** Signatures are matched against the first bytes, each taken as one character. */
const FILES: readonly Known[] = [
  [/^%PDF-/, 'a PDF document', AS_TEXT],
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'a Word or Excel file (.doc, .xls)', AS_TEXT_OR_CSV],
  [/^\{\\rtf/, 'a rich text (RTF) document', AS_TEXT],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture', 'Give the sequences as text.'],
  [/^BZh\d1AY/, 'a bzip2 archive', UNPACK],
  [/^\xfd7zXZ/, 'an xz archive', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'a Zstandard archive', UNPACK],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^Rar!/, 'a RAR archive', UNPACK],
  [/^.{257}ustar[\0 ]/s, 'a tar archive', UNPACK],
];

/** Office documents are zip archives, and show themselves by the paths inside. */
const ZIP_PATHS: readonly Known[] = [
  [/^word\/document\.xml$/, 'a Word document', AS_TEXT],
  [/^xl\/workbook\./, 'an Excel workbook', AS_CSV],
  [/^ppt\/presentation\.xml$/, 'a PowerPoint presentation', AS_TEXT],
  [/^META-INF\/manifest\.xml$/, 'an OpenDocument file', AS_TEXT_OR_CSV],
];

const TEXTS: readonly Known[] = [
  [/^\s*<(!doctype html|html)/i, 'a web page (HTML)', AS_TEXT],
  [/^\s*<[?!a-z]/i, 'XML of a kind that Patina does not know', 'Save the data as FASTA.'],
  [/^\s*#NEXUS/i, 'a NEXUS file', 'Save the alignment as FASTA, or the tree as Newick.'],
  [/^@.*\n[A-Za-z]+\n\+/, 'FASTQ, which holds sequencing reads', 'Convert it to FASTA.'],
];

function refuse(known: readonly Known[], text: string): void {
  const found = known.find(([signature]) => signature.test(text));
  if (found) throw new InputError(`This is ${found[1]}; it cannot be read as it is.`, found[2]);
}

export function refuseUnsupportedFile(bytes: Uint8Array): void {
  refuse(FILES, String.fromCharCode(...bytes.subarray(0, 512)));
}

export function refuseOfficeDocument(pathInZip: string): void {
  refuse(ZIP_PATHS, pathInZip);
}

export function refuseUnsupportedText(head: string): void {
  refuse([...FILES, ...TEXTS], head);
}
