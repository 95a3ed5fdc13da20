import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { GLOBINS, run } from '../../../test/run';
import { readInput } from '../formats/read';
import type { Sequences } from '../model/data';

/** UniProt P02724: signal peptide 1-19, outside to 91, membrane helix 92-114. */
const GLYCOPHORIN =
  '>GLPA_HUMAN\nMYGKIIFVLLLSEIVSISASSTTGVAMHTSTSSSVTKSYISSQTNDTHKRDTYAATPRAHEVSEISVRTVYPPEEETGERVQLAHHFSEPEITLIIFGVMAGVIGTILLISYGIRRLIKKSPSDVKPLPSPDTDVPLSSVEIENPETSDQ\n';
const MYOGLOBIN = GLOBINS.slice(0, GLOBINS.indexOf('>', 1));
const ANTIBODY =
  '>1reiA\nDIQMTQSPSSLSASVGDRVTITCQASQDIIKYLNWYQQTPGKAPKLLIYEASNLQAGVPSRFSGSGSGTDYTFTISSLQPEDIATYYCQQYQSLPYTFGQGTKLQIT\n';
const FLAVODOXIN = readFileSync('public/examples/flavodoxin.fa', 'utf8');
/** In PDB 1UBQ, Ile3 is buried, Lys63 exposed. */
const UBIQUITIN = 'MQIFVKTLTGKTITLEVEPSDTIENVKAKIQDKEGIPPDQQRLIFAGKQLEDGRTLSDYNIQKESTLHLVLRLRGG';
/** E. coli's murein lipoprotein, P69776: cut before the cysteine at 21. */
const LIPOPROTEIN =
  '>LPP_ECOLI\nMKATKLVLGAVILGSTLLAGCSSNAKIDQLSSDVQTLNAKVDQLSNDVNAMRSDVQAAKDDAARANQRLDNMATKYRK\n';

const all = async (macro: string, input: string) =>
  ((await run(macro, input)).value as Sequences).sequences;
const first = async (macro: string, input: string) => (await all(macro, input))[0];

describe('secondary structure', () => {
  it.each([
    ['psipred', 'ssnet'],
    ['predator', 'sshmm'],
    ['simpa96', 'ssnear'],
    ['dsc', 'ssinfo'],
  ])('%s runs as %s, and tells a helical fold from one of strands', async (alias, name) => {
    const { value, provenance, text } = await run(`${alias} -probabilities`, MYOGLOBIN + ANTIBODY);
    const [globin, antibody] = (value as Sequences).sequences;
    const tracks = globin.tracks as Record<string, string & number[]>;
    expect(provenance.method).toContain(name);
    const excess = (what: string) =>
      Number(globin.properties![name + what]) - Number(antibody.properties![name + what]);
    expect(excess('.helixFraction')).toBeGreaterThan(0.3);
    expect(excess('.strandFraction')).toBeLessThan(-0.05);
    const helix = tracks[`${name}.ss`].indexOf('H');
    expect(tracks[`${name}.confidence`][helix]).toBe(tracks[`${name}.helix`][helix]);
    expect(
      ['helix', 'strand', 'coil'].reduce((sum, what) => sum + tracks[`${name}.${what}`][9], 0),
    ).toBeCloseTo(1, 2);
    expect(text).toContain(tracks[`${name}.ss`]);
  });

  it('gives eight states that reduce to the three', async () => {
    const { tracks } = await first('ssnet -ss8', `>u\n${UBIQUITIN}`);
    const reduced = (tracks!['ssnet.ss8'] as string)
      .replace(/[GI]/g, 'H')
      .replace(/B/g, 'E')
      .replace(/[TS-]/g, 'C');
    expect(reduced).toBe(tracks!['ssnet.ss']);
  });

  it('uses the homologues of an alignment, unless told not to', async () => {
    const family = '>a\nMKVLYGSETGNTE-RAAEQIAEAL\n>b\nAKIGLFFGSNTGKTRKVAKSIKKR\n';
    const [alone, single, together] = await Promise.all(
      ['sshmm', 'sshmm -single', 'sshmm'].map((macro, i) =>
        first(macro, i ? family : family.replace('-', '')),
      ),
    );
    expect(single.tracks!['sshmm.confidence']).toEqual(alone.tracks!['sshmm.confidence']);
    expect(together.tracks!['sshmm.confidence']).not.toEqual(alone.tracks!['sshmm.confidence']);
  });
});

describe('regions, accessibility and location', () => {
  it('finds glycophorin’s signal peptide, helix and sides', async () => {
    const { tracks, properties } = await first('signalp, tmhmm | fasta', GLYCOPHORIN);
    expect(properties).toMatchObject({
      'signal.kind': 'Sec/SPI',
      'signal.cleavage': 19,
      'tmnet.helices': 1,
    });
    expect(tracks!['tmnet.topology']).toMatch(/^S{17,22}O{66,76}M{17,25}I+$/);
  });

  it('tells a lipoprotein, and a protein without a peptide', async () => {
    const [lipoprotein, ubiquitin] = await all('signal', `${LIPOPROTEIN}>u\n${UBIQUITIN}`);
    expect(lipoprotein.properties).toMatchObject({
      'signal.kind': 'Sec/SPII',
      'signal.cleavage': 20,
    });
    expect(ubiquitin.properties!['signal.kind']).toBe('none');
  });

  it('tells buried from exposed, and ordered from disordered', async () => {
    const [ubiquitin, glycophorin, flavodoxin] = await all(
      'access, disorder | fasta',
      `>u\n${UBIQUITIN}\n${GLYCOPHORIN}${FLAVODOXIN}`,
    );
    expect(
      `${ubiquitin.tracks!['access.burial'][2]}${ubiquitin.tracks!['access.burial'][62]}`,
    ).toBe('BE');
    expect(flavodoxin.properties!['disorder.fraction']).toBeLessThan(0.2);
    expect(glycophorin.tracks!['disorder.disorder'][135]).toBeGreaterThan(0.5);
  });

  it('puts glycophorin in the cell membrane, with probabilities that add up', async () => {
    const { properties } = await first('locate', GLYCOPHORIN);
    const { 'locate.location': location, 'locate.confidence': confidence, ...each } = properties!;
    expect(location).toBe('Cell membrane');
    expect(each['locate.cellMembrane']).toBe(confidence);
    expect(Object.values(each).reduce((sum: number, value) => sum + Number(value), 0)).toBeCloseTo(
      1,
      1,
    );
  });

  it('cuts out globular segments with their tracks', async () => {
    const [whole, cut] = await Promise.all(
      ['', ' -cut -min 40'].map((flags) => all(`tmnet | globular${flags}`, GLYCOPHORIN)),
    );
    const mask = whole[0].tracks!['gb.GLOBULAR'] as string;
    expect(mask).toBe(
      (whole[0].tracks!['tmnet.topology'] as string).replace(/[MS]/g, 'X').replace(/[IO]/g, '-'),
    );
    expect(cut).toMatchObject([
      { start: mask.indexOf('-') + 1, tracks: { 'tmnet.topology': expect.stringMatching(/^O+$/) } },
    ]);
  });

  it('runs its own predictors where none ran, and says when nothing is left', async () => {
    expect((await run('globular', GLYCOPHORIN)).provenance.method).toMatch(
      /SEG.*Lupas.*disorder.*tmnet.*signal/,
    );
    await expect(run('seg | globular -cut -min 500', GLYCOPHORIN)).rejects.toThrow(
      /no globular segment/,
    );
  });
});

describe('every predictor', () => {
  const tools =
    'ssnet, sshmm, ssnear, ssinfo, access, locate, ncoils, disorder, tmnet, tmscan, signal';

  it('takes odd sequences, and warns of them', async () => {
    const input = `>one\nM\n>unknown\n${'X'.repeat(30)}\n>rare/5-29\n${'BZUOJ'.repeat(5)}\n>dna\n${'ACGT'.repeat(8)}\n`;
    const { value, steps } = await run(`${tools} | fasta`, input);
    for (const { residues, tracks, properties } of (value as Sequences).sequences) {
      for (const track of Object.values(tracks!)) expect(track).toHaveLength(residues.length);
      expect(JSON.stringify([tracks, properties])).not.toContain('null');
    }
    expect(steps[0].warnings.join()).toMatch(
      /dna is DNA.*below 20 residues: one.*unknown and rare/,
    );
  });

  it.each(['selex', 'stockholm', 'gff', 'table'])(
    'has its tracks read back from %s',
    async (writer) => {
      const { value, text } = await run(
        `sshmm, tmnet, signal, disorder, ncoils | globular | ${writer}`,
        GLYCOPHORIN,
      );
      const written = Object.entries((value as Sequences).sequences[0].tracks!).filter(
        ([, track]) => !/^-+$/.test(String(track)),
      );
      expect((readInput(text).parts[0] as Sequences).sequences[0].tracks).toMatchObject(
        Object.fromEntries(written),
      );
    },
  );
});

describe('records with one name', () => {
  const REPEAT = 'Q'.repeat(20);
  const FOLDED = 'MQIFVKTLTGKTITLEVEPSDTIENVKAKIQDKEGIPPDQQRLIFAGKQLEDGRTLSDYNIQKESTLHLVLRLRGG';
  const TABLE = `id,sequence,year\nsame,${FOLDED}${REPEAT},007\nsame,${FOLDED},3.10\n`;

  it.each(['seg -mask', 'seg, ncoils, tmscan, signal | globular -cut', 'ssinfo | locate'])(
    'keep their own keys and metadata through %s',
    async (macro) => {
      const identify = ({ value }) =>
        value.sequences.map(({ key, metadata }) => [key, metadata.year]);
      const before = identify(await run('fasta', TABLE));
      expect(before.map(([, year]) => year)).toEqual(['007', '3.10']);
      expect(before[0][0]).not.toBe(before[1][0]);
      expect(identify(await run(macro, TABLE))).toEqual(before);
    },
  );

  it('lose earlier properties only where masking changes their residues', async () => {
    const { value } = await run('protparam | seg -mask', TABLE);
    expect(value.sequences.map(({ properties }) => 'protparam.mass' in properties)).toEqual([
      false,
      true,
    ]);
  });
});
