import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../../test/cli';
import { fixture, readSideTable, TARGETS, wordsByLine } from '../../../../test/motifs';
import { run } from '../../../../test/run';
import { readInput } from '../../formats/read';
import type { Sequences } from '../../model/data';
import type { Hits } from '../../model/hits';
import type { Hmm, Profiles } from '../../model/profile';

const hasHmmer = spawnSync('hmmsearch', ['-h']).status === 0;
const sources = { targets: TARGETS };
const [GLOBIN, FN3, KINASE] = ['globins4', 'fn3', 'Pkinase'].map((name) =>
  fixture(`${name}.hmm.gz`),
);
const SEVENLESS = fixture('sevenless.fa');
const parseHmm = (text: string) => (readInput(text).parts[0] as Profiles).profiles[0] as Hmm;

function expectDomains(found: ReturnType<typeof readSideTable>, expected: string[][]) {
  expect(found).toHaveLength(expected.length);
  for (const [profile, id, ...figures] of expected) {
    const [sequenceBits, bits, evalue, ...ends] = figures.map(Number);
    const ours = found.find(
      (row) => row.profile === profile && row.id === id && row.start === ends[2],
    )!;
    expect([ours.profile_start, ours.profile_end, ours.start, ours.end]).toEqual(ends);
    expect(Math.abs(Number(ours.bits) - bits)).toBeLessThan(0.25);
    expect(Math.abs(Number(ours.sequence_bits) - sequenceBits)).toBeLessThan(0.25);
    expect(Math.abs(Math.log(Number(ours.evalue) / evalue))).toBeLessThan(0.2);
  }
}

describe('hmmsearch', () => {
  it('finds HMMER’s domains, with its ends, scores and E-values', async () => {
    const output = await run('hmmsearch -d targets', GLOBIN + FN3 + KINASE, { sources });
    expectDomains(readSideTable(output), wordsByLine(fixture('hmmsearch.txt')));
    const { hits, queries, subjects } = output.value as Hits;
    for (const hit of hits) {
      const [query, subject] = [queries[hit.query].residues, subjects[hit.subject].residues];
      expect(hit.queryRow!.replaceAll('-', '')).toBe(query.slice(hit.queryStart - 1, hit.queryEnd));
      expect(hit.subjectRow!.replaceAll('-', '')).toBe(
        subject.slice(hit.subjectStart - 1, hit.subjectEnd),
      );
    }
  });

  it('applies gathering thresholds, and refuses where there are none', async () => {
    const found = readSideTable(
      await run('hmmsearch -d targets -cutoff gathering', FN3, { sources }),
    );
    expect(found.map(({ start }) => start)).toEqual([439, 836, 1313, 1799, 1904, 1993]);
    await expect(
      run('hmmsearch -d targets -cutoff gathering', GLOBIN, { sources }),
    ).rejects.toThrow(/no gathering cut-off in globins4/);
  });

  it('scores repeats worth over a thousand bits, in a sequence with odd letters', async () => {
    const { residues } = (readInput(SEVENLESS).parts[0] as Sequences).sequences[0];
    const kinase = residues.slice(2208, 2482);
    const targets = `>repeats\n${`${kinase}XBZ*U`.repeat(12)}\n`;
    const found = readSideTable(
      await run('hmmsearch -d targets', KINASE, { sources: { targets } }),
    );
    expect(found).toHaveLength(12);
    expect(found[0].sequence_bits).toBeGreaterThan(11 * Number(found[0].bits));
  });
});

describe('hmmscan', () => {
  const setting = { sources: { pfam: FN3 + KINASE } };

  it('marks domains as tracks, or gives them as hits', async () => {
    const { value, text } = await run('hmmscan', SEVENLESS, setting);
    const { tracks } = (value as Sequences).sequences[0];
    expect(Object.keys(tracks!)).toEqual(['hmmscan.fn3', 'hmmscan.Pkinase']);
    expect((tracks!['hmmscan.fn3'] as string).indexOf('X')).toBe(438);
    expect(text).toMatch(/^id\tstart\tend\tprofile.*\n7LESS_DROME\t439\t520\tfn3\tPF00041/);
    const { hits, subjects } = (await run('hmmscan -hits', SEVENLESS, setting)).value as Hits;
    expect([subjects[hits[0].subject].id, hits[0].queryStart]).toEqual(['Pkinase', 2210]);
  });

  it('says how to get Pfam', () =>
    expect(
      run('hmmscan', SEVENLESS, { resources: { load: async () => undefined } }),
    ).rejects.toThrow(/patina library import Pfam-A/));
});

describe('hmmbuild', () => {
  let built: string;
  beforeAll(async () => void ({ text: built } = await run('hmmbuild', fixture('globins4.sto.gz'))));

  it('gives HMMER’s probabilities and calibration', () => {
    const [ours, theirs] = [parseHmm(built), parseHmm(fixture('hmmbuild.hmm.gz'))];
    expect(ours.columns).toEqual(theirs.columns);
    expect(ours.effectiveCount).toBeCloseTo(theirs.effectiveCount!, 2);
    for (const field of ['match', 'insert', 'transitions'] as const) {
      expect(Math.max(...ours[field].map((p, i) => Math.abs(p - theirs[field][i])))).toBeLessThan(
        0.002,
      );
    }
    for (const score of ['msv', 'viterbi', 'forward'] as const) {
      expect(ours.statistics![score].lambda).toBeCloseTo(theirs.statistics![score].lambda, 3);
      expect(ours.statistics![score].location).toBeCloseTo(theirs.statistics![score].location, 0);
    }
  });

  it('writes a profile that scores here as it did in HMMER', async () => {
    const output = await run('hmmsearch -d targets', built, { sources });
    expectDomains(readSideTable(output), wordsByLine(fixture('hmmsearch-patina.txt')));
  });

  it.skipIf(!hasHmmer)('writes a profile that the installed HMMER searches with', () => {
    const path = join(scratchFolder(), 'built.hmm');
    writeFileSync(path, built);
    const { stdout } = spawnSync('hmmsearch', [path, '-'], { input: TARGETS, encoding: 'utf8' });
    expect(stdout.match(/^>> /gm)).toHaveLength(9);
  });

  it('runs by itself when hmmsearch gets an alignment, and takes the end gaps of fragments lightly', async () => {
    const rows = '>a\nWHCYMFPKDEWHCYMF\n>b\nWHCYMFPRDEWHCYLF\n>c\nWHCY------------\n';
    const { provenance } = await run('hmmsearch -d targets', rows, { sources });
    expect(provenance.conversions[0]).toMatch(/hmmbuild ran first/);
    const toDelete = async (macro: string) =>
      parseHmm((await run(macro, rows)).text).transitions[4 * 7 + 2];
    expect(await toDelete('hmmbuild -fragment 0')).toBeGreaterThan(
      10 * (await toDelete('hmmbuild')),
    );
  });
});

describe('HMMER3 files', () => {
  it('are written as they were read', async () => {
    const body = (text: string) => text.slice(text.indexOf('  COMPO'));
    const { text } = await run('hmm', FN3);
    expect(body(text)).toBe(body(FN3));
    expect(parseHmm(text)).toEqual(parseHmm(FN3));
  });

  it.each([
    [FN3.slice(0, FN3.indexOf('     40 ')), /ends in the middle/],
    [FN3.replace('3.16986', '3.1x986'), /Found “3.1x986”/],
    [FN3.replace('3.16986', '0.16986'), /do not add up/],
    [FN3.replace('LENG  86', 'LENG  85'), /where fn3 should end/],
    [FN3.replace('amino', 'DNA'), /alphabet of fn3 is DNA/],
    ['HMMER2.0  [2.3.2]\nNAME  old\n', /should start with “HMMER3/],
  ])('are refused when damaged: %#', (text, message) =>
    expect(() => readInput(text)).toThrow(message),
  );
});
