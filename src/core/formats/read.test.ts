import { createHash } from 'node:crypto';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { describeFailure, toFailure } from '../model/errors';
import { listProteins } from '../model/structure';
import { readInput } from './read';

const ONE = 'MKVLAAGIVGLLLAWQPHDEFRSTYNCMKVLAAGIVGLLLAWQPHDEFRS';
const TWO = 'MSTNPKPQRKTKRNTNRRPQDVKFPGG';
const CLEAN = `>one café\n${ONE.slice(0, 40)}\n${ONE.slice(40)}\n>two\n${TWO}\n`;

const records = (input: string | Uint8Array) =>
  readInput(input).parts.flatMap((part) =>
    (part.sequences ?? listProteins(part)).map(
      ({ id, description, residues }) => `${id}|${description}|${residues}`,
    ),
  );
const residuesIn = (input: string) => records(input).map((record) => record.split('|').at(-1));
const collectWarnings = (input: string | Uint8Array) => readInput(input).warnings.join('\n');
const bytes = (text: string, encoding: BufferEncoding) => Buffer.from(text, encoding);
const blocks = (text: string) => text.replace(/.{10}/g, '$& ');

function catchFault(input: string | Uint8Array): string {
  try {
    return `no fault: ${JSON.stringify(readInput(input, 'file').parts)}`;
  } catch (error) {
    return describeFailure(toFailure(error));
  }
}

describe('a file as people save it reads as the clean one', () => {
  const [first, second] = CLEAN.split(/(?=>two)/).map((text) => strToU8(text));

  it.each(
    Object.entries({
      'UTF-8 with a mark': bytes(`\ufeff${CLEAN}`, 'utf8'),
      'UTF-16LE': bytes(`\ufeff${CLEAN}`, 'utf16le'),
      'UTF-16BE without a mark': bytes(CLEAN, 'utf16le').swap16(),
      'Latin-1': bytes(CLEAN, 'latin1'),
      'CR LF': CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'Word’s line breaks': CLEAN.replaceAll('\n', '\v'),
      'double spacing': CLEAN.replaceAll('\n', '\n\n'),
      'a title': `(Draft) Table S1: our sequences\n\n${CLEAN}`,
      indentation: CLEAN.replaceAll('\n', '\n \t '),
      'a quoted e-mail': CLEAN.replace(/^(?=.)/gm, '> '),
      'invisible characters': CLEAN.replaceAll('K', 'K\u200b\u00ad').replace('>two', '\ufeff>two'),
      'terminal colours': CLEAN.replaceAll('K', '\x1b[31mK\x1b[0m'),
      'lower case': CLEAN.toLowerCase(),
      'a PDF’s ligature': CLEAN.toLowerCase().replace('st', '\ufb06'),
      numbering: `>one café\n 1 ${blocks(ONE.slice(0, 40))}40\n41${ONE.slice(40)}\n>two\n${blocks(TWO)}`,
      'tab columns': `one café\t${ONE}\n\ntwo\t${TWO}`,
      'comma columns': `No,Sequence,Name\n1,${ONE},"one café"\n,,\n2,"${TWO}",two\n`,
      'semicolon columns': `Our list;;\nProtein;Notiz;Sequenz\none;;${ONE}\ntwo;;${TWO}\n`.replace(
        'one',
        'one café',
      ),
      'FASTA in a sheet': `">one café",,\n${ONE},,\n,,\n>two,,\n${TWO},,\n`,
      gzip: gzipSync(strToU8(CLEAN)),
      'gzip of two members': Buffer.concat([gzipSync(first), gzipSync(second)]),
      zip: zipSync({
        'a/1.txt': first,
        'a/2.gz': gzipSync(second),
        '__MACOSX/._1': first,
        'README.md': strToU8('Hi'),
      }),
      '#!PAT': `#!PAT\n>one café\n${ONE}\n#!pat\ntwo ${TWO}\n#!PAT\n`,
    }),
  )('%s', (_, input) => expect(records(input)).toEqual([`one|café|${ONE}`, `two||${TWO}`]));

  it('an alignment that has lost its blank lines', () => {
    const [{ rows }] = readInput('CLUSTAL W\na MKV-\nb MKVL\na AW\nb -W\n').parts;
    expect(rows).toEqual(['MKV-AW', 'MKVL-W']);
  });
});

describe('bare residues', () => {
  it.each([
    ['wrapped', `${ONE}\n${ONE}\nMK`, [`${ONE}${ONE}MK`]],
    ['in blocks', blocks(ONE), [ONE]],
    [
      'under UniProt’s positions',
      `  10  20\n${blocks(ONE.slice(0, 20))}\n  30  40\n${blocks(ONE.slice(20, 43))}`,
      [ONE.slice(0, 43)],
    ],
    ['in paragraphs', `${ONE}\nMK\n\n${ONE}\nWW`, [`${ONE}MK`, `${ONE}WW`]],
    [
      'a list of peptides',
      'SIINFEKL\nGILGFVFTL\nNLVPMVATV',
      ['SIINFEKL', 'GILGFVFTL', 'NLVPMVATV'],
    ],
    ['in three-letter code', 'Met-Lys-Val-Trp', ['MKVW']],
    ['under a title', `My protein\n${ONE}`, [ONE]],
  ])('%s', (_, input, wanted) => expect(residuesIn(input)).toEqual(wanted));

  it('are told from names', () => {
    const names = [
      'EGF_HUMAN/15-42',
      'P01133',
      '1reiA',
      'I2',
      'o7',
      'Globin',
      'CBS',
      'tRNA-synt_1',
    ];
    expect(readInput(names.join('\n')).parts).toEqual([{ kind: 'names', names }]);
    expect(readInput('P01133, P69905').parts[0].names).toHaveLength(2);
    expect(readInput('MKVLA').parts[0].kind).toBe('sequences');
  });
});

describe('nothing is lost unsaid', () => {
  it.each([
    ['a title', `Table S1\n${CLEAN}`, /Left out 1 line .*Table S1/],
    ['repeated names', '>a\nMK\n>a\nMW', /Several records are called a/],
    ['rare letters', '>a\nMUK', /U in a/],
    ['an inner stop', '>a\nMK*W', /inside a/],
    ['gaps in unequal rows', '>a\nM-K\n>b\nMK', /not an alignment/],
    ['a wrong checksum', 'MSF: 2\nName: a Len: 2 Check: 1\n//\na MK', /checksums of a/],
    ['a missing distance', '2\na 0 -1\nb -1 0', /no value/],
  ])('%s', (_, input, warning) => expect(collectWarnings(input)).toMatch(warning));

  it('names every empty record', () => {
    const names = Array.from({ length: 30 }, (_, i) => `empty${i}`);
    const input = `>${names.join('\n>')}\n${CLEAN}`;
    expect(records(input)).toHaveLength(2);
    expect(collectWarnings(input).match(/empty\d+/g)).toEqual(names);
  });
});

describe('a bad input gets its line and its cause', () => {
  const zipped = zipSync({ 'a.fa': strToU8(CLEAN) }, { level: 0, mtime: '2005-07-01' });
  const gzipped = gzipSync(strToU8(CLEAN), { level: 0 });

  it.each([
    ['an odd character', '\n\n>a\nMK\nM$K', /^file, line 5: Found “\$”/],
    ['a fault in a later section', 'P01133\n#!PAT\nTitle\n>a\nM$K', /line 5:/],
    ['a header without its mark', `>a\n${ONE}\nseq2\n${TWO}`, /line 3: .*start it with “>”/],
    ['a signature', `${CLEAN}\nSent from my phone`, /line 7: Found text/],
    ['residues without a header', `${ONE}\n${CLEAN}`, /line 1: Found residues/],
    ['prose', 'Dear all, here are the results of the week.', /not in a format/],
    ['nothing', ' \n', /holds no data/],
    ['a backward segment', 'P01133\nP01133/9-3', /line 2: .*impossible range/],
    ['an open tree', '((a,b),\nc', /line 2: The tree ends/],
    ['a short PHYLIP row', '2 4\na MKVL\nb MKV', /line 3: The row b has 3/],
    ['a lopsided matrix', '2\na 0 1\nb 2 0', /line 3: .*two values/],
    ['a cut MSF row', 'MSF: 4\nName: a Len: 4 Check: 1\n//\na MK', /line 4: .*header says 4/],
    ['a cut UniProt record', 'ID   A\nSQ   SEQUENCE 9 AA;\n  MKV\n', /record says 9/],
    ['open XML', '<set>\n<seg>\n</set>', /line 3: The XML/],
    ['PDF', strToU8('%PDF-1.7\n'), /a PDF document/],
    ['Word', zipSync({ 'word/document.xml': strToU8('<w/>') }), /a Word document/],
    ['Excel', zipSync({ 'xl/workbook.xml': strToU8('<w/>') }), /an Excel workbook/],
    ['a web page', `<!DOCTYPE html>\n<pre>\n${CLEAN}`, /a web page/],
    ['a binary file', Uint8Array.from({ length: 999 }, (_, i) => i * 7), /not a text file/],
    ['a cut gzip file', gzipped.subarray(0, 60), /damaged or cut short/],
    ['a changed byte in a gzip file', gzipped.with(gzipped.indexOf(0x4b, 20), 0x57), /damaged/],
    ['a changed byte in a zip', zipped.with(zipped.indexOf(0x56), 0x57), /^file, a\.fa: .*damaged/],
    ['a bad file in a zip', zipSync({ 'b.fa': strToU8('>a\nM$') }), /^file, b\.fa, line 2:/],
    ['foreign JSON', '{"a": 1}', /not written by Patina/],
    ['later JSON', '{"format":"patina","version":2,"data":{"kind":"names"}}', /newer version/],
    [
      'JSON whose tree has a cycle',
      '{"format":"patina","version":1,"data":{"kind":"tree","nodes":[{"parent":0,"name":""}]}}',
      /preorder/,
    ],
  ])('%s', (_, input, fault) => expect(catchFault(input)).toMatch(fault));

  it('an archive that unpacks past the limit', () => {
    const noise = createHash('shake128', { outputLength: 300_000 }).digest();
    const zip = Buffer.from(zipSync({ 'a.fa': noise }));
    zip.writeUInt32LE(251e6, zip.indexOf('PK\x01\x02') + 24);
    expect(catchFault(zip)).toMatch(/more than 250 MB/);
  });
});

describe('what formats carry', () => {
  it('a range gives the start only if it fits', () => {
    const [{ sequences }] = readInput('>x/15-17\nMKV\n>y/15-42\nMKV').parts;
    expect(sequences.map(({ start }) => start)).toEqual([15, undefined]);
  });

  it.each([
    ['square', '3\na 0 1 2\nb 1 0\n 3\nc 2 3 0'],
    ['lower', '3\na\nb 1\nc 2 3'],
    ['lower with its diagonal', '3\na 0\nb 1 0\nc 2 3 0'],
    ['upper', '3\na 1 2\nb 3\nc'],
    ['strictly named', '3\nH. sapiens0 1 2\nb         1 0 3\nc         2 3 0'],
  ])('a %s matrix', (_, text) => {
    expect([...readInput(text).parts[0].values]).toEqual([0, 1, 2, 1, 0, 3, 2, 3, 0]);
  });

  it('SELEX’s own annotation, with spaces as gaps', () => {
    const [data] = readInput('#=RF xxxxx\na    MKVLA\nb      VL\n#=SS   HE\n').parts;
    expect(data).toMatchObject({ rows: ['MKVLA', '--VL-'], columnTracks: { RF: 'xxxxx' } });
    expect(data.sequences[1].tracks).toEqual({ SS: 'HE' });
  });

  it('PDB’s SEQRES before its atoms, without nucleic acids', () => {
    const text = [
      'HEADER    TEST                                    01-JAN-01   9XYZ',
      'COMPND    MOL_ID: 1;',
      'COMPND   2 MOLECULE: A TOXIN;',
      'COMPND   3 CHAIN: A;',
      'SEQRES   1 A    4  MSE LYS ABC XYZ',
      'SEQRES   1 B    2   DA  DT',
      'MODRES 9XYZ ABC A    3  TYR  CHANGED',
      'ATOM      1  CA  LYS A   2       1.000   1.000   1.000',
    ].join('\n');
    expect(records(text)).toEqual(['9xyzA|A TOXIN|MKYX']);
  });

  it('version 1 of the JSON', () => {
    const sequence =
      '{"id":"a","description":"","residues":"MK","tracks":{"x.rsa":[1,{"$number":"NaN"}]}}';
    const text = `{"format":"patina","version":1,"data":{"kind":"sequences","sequences":[${sequence}]}}`;
    expect(readInput(text).parts[0].sequences[0].tracks).toEqual({ 'x.rsa': [1, NaN] });
  });
});
