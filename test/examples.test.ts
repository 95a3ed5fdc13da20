// Every tool's example has a known answer. Each comes from biology, from the input, or from the
// program that is named beside it, and never from Patina's own output.
import { expect, it } from 'vitest';
import { readInput } from '../src/core/formats/read';
import { listChains, listProteins } from '../src/core/model/structure';
import { allTools, toolNamed } from '../src/core/tools/registry';
import { kindGiven } from '../src/core/tools/tool';
import { fixture } from './motifs';
import { GLOBINS, run } from './run';

/** Two myoglobins, three alpha chains and three beta chains, in this order. */
const EIGHT = GLOBINS.split(/^(?=>)/m).filter((_, i) => i % 6 === 0);
const IDS = EIGHT.map((record) => /\w+/.exec(record)[0]);
const RESIDUES = EIGHT.map((record) => record.replace(/>.*|\s/g, ''));
const [WHALE] = RESIDUES;
const FAMILIES = [IDS.slice(0, 2), IDS.slice(2, 5), IDS.slice(5)];
/** The histidine that holds the iron of the haem: F8, counted from 0 in each globin. */
const PROXIMAL = [92, 87, 86, 86, 86, 91, 91, 91];

/** Small files in place of the libraries that users import. */
const sources = { pfam: fixture('fn3.hmm.gz'), prosite: fixture('prosite.dat') };

/** For examples that would find nothing in globins. */
const INPUTS = { hmmscan: fixture('sevenless.fa'), gff: toolNamed('seg').exampleInput };

const listIds = (records) => records.map(({ id }) => id);
const listResidues = (records) => records.map(({ residues }) => residues);
const getColumn = (row, residue) => [...row.matchAll(/\w/g)][residue].index;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const near = (value, tolerance) => expect.toSatisfy((x) => Math.abs(x - value) <= tolerance);
const readBack = (text) => readInput(text).parts[0];
const listLabels = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, label]) => label);
const toRows = ({ columns, rows }) =>
  rows.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));

/** The first and last position of each run of a letter, from 1. */
const findRanges = (track, letter) =>
  [...track.matchAll(new RegExp(`${letter}+`, 'g'))].map((m) => [
    m.index + 1,
    m.index + m[0].length,
  ]);

/** The share of a letter between two positions, which count from 1. */
const getShare = (track, letter, first = 1, last = track.length) =>
  mean([...track.slice(first - 1, last)].map((each) => Number(each === letter)));

function expectProximalColumn({ sequences, rows }) {
  const columns = rows.map((row, i) => getColumn(row, PROXIMAL[IDS.indexOf(sequences[i].id)]));
  expect(new Set(columns).size).toBe(1);
  expect(rows.map((row) => row[columns[0]]).join('')).toBe('HHHHHHHH');
  return columns[0];
}

function expectFamilyClades({ nodes }) {
  const clades = nodes.map(({ name }) => (IDS.includes(name) ? [name] : []));
  for (let i = nodes.length - 1; i > 0; i--) clades[nodes[i].parent].push(...clades[i]);
  for (const family of FAMILIES)
    expect(clades.map((clade) => clade.toSorted())).toContainEqual(family.toSorted());
}

const findBestHit = ({ hits, queries, subjects }, query = queries[0].id) => {
  const hit = hits.find((each) => queries[each.query].id === query);
  return { ...hit, id: subjects[hit.subject].id };
};

/** The library's only globins are the chains of human haemoglobin: A and C alpha, B and D beta. */
const [ALPHA, BETA] = [/^2hhb_?[AC]/, /^2hhb_?[BD]/].map((name) => expect.stringMatching(name));

/** blastp: 3 and 14 substitutions. */
function findsHaemoglobin({ value }) {
  expect(findBestHit(value, 'HBA_PONPY')).toMatchObject({ id: ALPHA, identities: 141 - 3 });
  expect(findBestHit(value, 'HBB_RABIT')).toMatchObject({ id: BETA, identities: 146 - 14 });
}

/** The query is the start of human beta globin, with the methionine that the mature chain lacks. */
const findsBetaChain =
  (figures) =>
  ({ value }) =>
    expect(findBestHit(value)).toMatchObject({
      id: BETA,
      identities: 40,
      subjectEnd: 40,
      ...figures,
    });

/** tfastx36: the first exon of epsilon globin starts at 2079, and the second follows at 2291. */
function findsExons({ value: { hits } }) {
  expect(hits[0]).toMatchObject({ queryStart: 1, subjectStart: 2079 });
  expect(hits[1]).toMatchObject({ queryEnd: 41, subjectStart: near(2291, 3), subjectEnd: 2323 });
}

/** Three quarters of a globin are helix, and it has no strands. */
const findsHelices =
  (name, least) =>
  ({ records }) => {
    const track = records.map(({ tracks }) => tracks[`${name}.ss`]).join('');
    expect(getShare(track, 'H')).toBeGreaterThan(least);
    expect(getShare(track, 'E')).toBeLessThan(0.15);
  };

/** Glycophorin A in UniProt (P02724): signal peptide 1-19, outside 20-91, membrane 92-114. */
const MEMBRANE_HELIX = [near(92, 3), near(114, 3)];

/** Both chains of haemoglobin fit the globin fold far better than shuffled sequences do. */
const fitsFold =
  (name) =>
  ({ records }) =>
    expect(records.map(({ properties }) => properties[`${name}.z`] > 3)).toEqual([true, true]);

/** Every sequence is named, and its first residues are drawn in order. */
function drawsSequences({ text }) {
  const labels = listLabels(text);
  const letters = labels.filter((label) => /^[A-Z]$/.test(label)).join('');
  expect(labels).toEqual(expect.arrayContaining(IDS));
  for (const residues of RESIDUES) expect(letters).toContain(residues.slice(0, 40));
}

function writesSequences({ text }) {
  const { sequences } = readBack(text);
  expect([listIds(sequences), listResidues(sequences)]).toEqual([IDS, RESIDUES]);
}

function writesAlignment(result) {
  writesSequences(result);
  expectProximalColumn(readBack(result.text));
}

const findMatches = (pattern) =>
  RESIDUES.flatMap((residues, i) =>
    [...residues.matchAll(new RegExp(`(?=${pattern})`, 'g'))].map(
      (m) => `${IDS[i]} ${m.index + 1}`,
    ),
  );
const listMatches = (rows) => rows.map(({ id, start }) => `${id} ${start}`).sort();

const ANSWERS = {
  // Biopython's ProtParam.
  protparam: ({ properties }) =>
    expect(properties).toMatchObject({
      'protparam.mass': near(17117.6, 0.5),
      'protparam.pi': near(8.71, 0.01),
      'protparam.instability': near(16.69, 0.01),
      'protparam.extinction': 13980,
    }),
  compo: ({ properties }) =>
    expect(properties['compo.K']).toEqual(near(100 * getShare(WHALE, 'K'), 0.06)),
  // Biopython: the mean of the first 19 residues, and GRAVY.
  hydropathy: ({ tracks, properties }) => {
    expect(tracks['hydropathy.kd'].slice(8, 10)).toEqual([NaN, near(0.521, 0.005)]);
    expect(properties['hydropathy.mean']).toEqual(near(-0.369, 0.005));
  },
  digest: ({ records }) => {
    const pieces = WHALE.split(/(?<=[KR])(?!P)/);
    const peptides = [...pieces, ...pieces.slice(1).map((piece, i) => pieces[i] + piece)];
    expect(listResidues(records.filter(({ id }) => id.startsWith(IDS[0]))).sort()).toEqual(
      peptides.filter(({ length }) => length >= 6).sort(),
    );
  },
  translate: ({ records }) =>
    expect([records.length, records[0].residues]).toEqual([6, 'MVHLTPEEKSAVTALWGKVN*']),
  filter: ({ records }) => expect(listIds(records)).toEqual(FAMILIES[2]),

  // blastp: HBB_SPETO and HBB_RABIT are 77.4% identical, HBA_PONPY and HBA_PHACO 69.5%, and no
  // other pair reaches 60%. CD-HIT keeps all eight at 80%.
  leaf: ({ records }) =>
    expect(listIds(records).join(' ')).toMatch(
      /^MYG_ESCGI MYG_MUSAN HBA_PONPY HBA_PHACO HBAZ_HORSE HBB_\w+ HBB2_XENTR$/,
    ),
  cdhit: ({ records }) => expect(listIds(records).sort()).toEqual(IDS.toSorted()),
  edges: ({ value: { edges } }) =>
    expect([...edges.identity].sort()).toEqual([near(69.5, 0.05), near(77.4, 0.05)]),
  cluster: ({ records }) =>
    expect(records.map(({ properties }) => properties['cluster.size'])).toEqual([
      1, 1, 2, 2, 1, 2, 2, 1,
    ]),
  split: ({ side }) => {
    const parts = ['train', 'valid', 'test'].map((part) => side(`${part}.fasta`).sequences);
    expect(parts.map(({ length }) => length)).toEqual([4.8, 1.6, 1.6].map((n) => near(n, 1)));
    expect(listIds(parts.flat()).sort()).toEqual(IDS.toSorted());
  },
  // All pairs within a family are more than 40% identical.
  leaks: ({ value: { hits, queries, subjects }, steps }) => {
    const getPart = (id) => steps[0].value.sequences[IDS.indexOf(id)].properties['split.part'];
    const crosses = ([a, b]) => getPart(a) !== getPart(b);
    const pairs = hits.map(({ query, subject }) =>
      [queries[query].id, subjects[subject].id].sort(),
    );
    const related = FAMILIES.flatMap((ids) =>
      ids.flatMap((a, i) => ids.slice(0, i).map((b) => [a, b].sort())),
    );
    expect(related.some(crosses) && pairs.every(crosses)).toBe(true);
    expect(pairs).toEqual(expect.arrayContaining(related.filter(crosses)));
  },
  // Alpha and beta are 43% identical, so one of the four chains is left.
  pdbcull: ({ records }) => expect(listIds(records)).toEqual([expect.stringMatching(/^2hhb/)]),
  dataset: ({ side }) =>
    expect(toRows(side('Entries.tsv'))).toMatchObject([{ residues: 76, resolution: 1.8 }]),

  search: findsHaemoglobin,
  // Like psiblast, it finds all four chains from a myoglobin too, and aligns the closest one in full.
  itersearch: ({ value: { hits, subjects } }) => {
    const found = (query) => hits.filter((hit) => hit.query === query && hit.evalue < 1e-3);
    for (const query of [0, 2, 6])
      expect(
        found(query)
          .map(({ subject }) => subjects[subject].id)
          .sort(),
      ).toEqual([ALPHA, BETA, ALPHA, BETA]);
    expect(found(2).map(({ identities }) => identities)).toContain(141 - 3);
  },
  ggsearch: findsHaemoglobin,
  // The score is that of ssearch36.
  fasta36: findsBetaChain({ queryStart: 2, score: 267 }),
  ssearch: findsBetaChain({ queryStart: 2, score: 267 }),
  glsearch: findsBetaChain({ queryStart: 1 }),
  fastx: findsBetaChain({ queryStart: 4, queryEnd: 123 }),
  fasty: findsBetaChain({ queryStart: 4, queryEnd: 123 }),
  tfastx: findsExons,
  tfasty: findsExons,

  align: ({ value }) => expectProximalColumn(value),
  // Biopython's PairwiseAligner.
  needle: ({ side }) =>
    expect(toRows(side('Scores.tsv')).map(({ score }) => score)).toEqual([
      310, 115, 104, 172, 125, 105, 128,
    ]),
  water: ({ side }) =>
    expect(toRows(side('Scores.tsv')).map(({ score }) => score)).toEqual([
      312, 123, 112, 182, 133.5, 112.5, 146.5,
    ]),
  sim2ali: ({ value: { sequences, rows } }) => {
    const column = getColumn(rows[0], PROXIMAL[0]);
    const alpha = rows[sequences.findIndex(({ id }) => id.startsWith('2hhbA'))];
    expect([sequences[0].residues, getColumn(alpha, PROXIMAL[2])]).toEqual([WHALE, column]);
  },
  // One gap in eight rows is the most that passes. The haem pocket is conserved, and stays.
  trim: ({ value: { rows } }) => {
    const gaps = [...rows[0]].map((_, i) => rows.filter((row) => row[i] === '-').length);
    expect(Math.max(...gaps)).toBeLessThanOrEqual(1);
    expect(rows[2]).toContain('LSDLHAHKLRVDPVNF');
  },
  // The two mammalian beta chains align without gaps.
  matrix: ({ value: { values } }) => {
    const same = [...RESIDUES[5]].map((letter, i) => Number(letter === RESIDUES[6][i]));
    expect([values[0], values[5 * 8 + 6]]).toEqual([100, near(100 * mean(same), 0.06)]);
  },
  consensus: ({ value, side }) => {
    expectProximalColumn(value);
    expect(side('Consensus.fasta').sequences[0].residues).toMatch(/L..[LX]H.{5}[VX].P/);
  },

  prosite: ({ side }) =>
    expect(listMatches(toRows(side('Matches.tsv')))).toEqual(
      findMatches('L[SA].[LS]H[AC]|N[^P][ST][^P]').sort(),
    ),
  pattern: ({ side }) =>
    expect(listMatches(toRows(side('Matches.tsv')))).toEqual(
      [3, 4, 5].flatMap((n) => findMatches(`H.{${n}}[LIVF][^P]`)).sort(),
    ),
  // HMMER's hmmbuild, on MAFFT's alignment.
  hmmbuild: ({ value }) =>
    expect(value.profiles).toMatchObject([
      { name: 'globin', length: near(147, 2), sequenceCount: 8, effectiveCount: near(1.07, 0.05) },
    ]),
  hmmsearch: ({ value: { hits, subjects } }) =>
    expect(hits.map(({ subject }) => subjects[subject].id)).toEqual([BETA, BETA, ALPHA, ALPHA]),
  // HMMER with --cut_ga: the fibronectin domains of Sevenless.
  hmmscan: ({ side }) =>
    expect(toRows(side('Domains.tsv')).map(({ start }) => start)).toEqual(
      [439, 836, 1313, 1799, 1904, 1993].map((start) => near(start, 3)),
    ),

  bionj: ({ value }) => expectFamilyClades(value),
  nj: ({ value }) => expectFamilyClades(value),
  upgma: ({ value }) => expectFamilyClades(value),

  ssnet: findsHelices('ssnet', 0.6),
  sshmm: findsHelices('sshmm', 0.5),
  ssinfo: findsHelices('ssinfo', 0.5),
  // Ubiquitin starts with a strand (2-7), and has one long helix (23-34).
  ssnear: ({ tracks }) => {
    expect(getShare(tracks['ssnear.ss'], 'E', 2, 7)).toBeGreaterThan(0.5);
    expect(getShare(tracks['ssnear.ss'], 'H', 23, 34)).toBeGreaterThan(0.5);
  },
  // ncbi-seg.
  seg: ({ records }) =>
    expect(findRanges(records[0].residues, 'X')).toEqual([
      [50, 94],
      [113, 120],
    ]),
  // The prion protein has repeats of eight residues from 60 to 91, and none in its signal peptide.
  xnu: ({ tracks }) =>
    expect([
      getShare(tracks['xnu.mask'], 'X', 60, 91),
      getShare(tracks['xnu.mask'], 'X', 1, 22),
    ]).toEqual([1, 0]),
  // The leucine zipper of GCN4 has its leucines at position d.
  ncoils: ({ tracks }) =>
    expect([4, 11, 18, 25].map((i) => tracks['ncoils.heptad'][i]).join('')).toBe('dddd'),
  disorder: ({ tracks }) => {
    expect(getShare(tracks['disorder.mask'], 'X', 125, 150)).toBeGreaterThan(0.8);
    expect(getShare(tracks['disorder.mask'], 'X', 92, 114)).toBeLessThan(0.2);
  },
  tmnet: ({ tracks }) => {
    expect(tracks['tmnet.topology']).toMatch(/^S+O+M+I+$/);
    expect(findRanges(tracks['tmnet.topology'], 'M')).toEqual([MEMBRANE_HELIX]);
  },
  tmscan: ({ tracks }) =>
    expect(findRanges(tracks['tmscan.topology'], 'M').at(-1)).toEqual(MEMBRANE_HELIX),
  signal: ({ properties }) =>
    expect(properties).toMatchObject({ 'signal.kind': 'Sec/SPI', 'signal.cleavage': near(19, 2) }),
  globular: ({ tracks }) => expect(tracks['gb.GLOBULAR']).toMatch(/^X{17}.{50}-{15}.{13}X{16}/),
  // The hydrophobic residues of a soluble protein are inside, and its charges outside.
  access: ({ tracks }) => {
    const getExposure = (letters) =>
      mean(tracks['access.rsa'].filter((_, i) => letters.includes(WHALE[i])));
    expect(getExposure('KE')).toBeGreaterThan(2 * getExposure('ILVF'));
  },
  locate: ({ records }) =>
    expect(
      records.filter(({ properties }) => properties['locate.location'] === 'Cytoplasm').length,
    ).toBeGreaterThan(4),

  // blastp.
  closest: ({ side }) =>
    expect(toRows(side('Closest.tsv'))).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ id: 'HBA_PONPY', structure: ALPHA, identity: near(97.87, 0.1) }),
        expect.objectContaining({ id: 'HBB_RABIT', structure: BETA, identity: near(90.4, 0.1) }),
      ]),
    ),
  // The second operation in REMARK 350 of 1A8O.
  assembly: ({ records }) => {
    const [[x, y, z], copy] = records.map(({ chain }) => [
      ...chain.models[0].atoms.xyz.slice(0, 3),
    ]);
    expect(copy).toEqual([41.98 - y, 41.98 - x, 44.46 - z].map((each) => near(each, 0.001)));
  },
  select: ({ value, records }) => {
    const residues = listChains(value.structures[0]).flatMap(({ models }) => models[0].residues);
    const names = residues.map(({ name }) => name).filter((name) => /HEM|HOH/.test(name));
    expect([listIds(records), names]).toEqual([
      ['2hhbA', '2hhbB'],
      ['HEM', 'HEM'],
    ]);
  },
  dssp: ({ tracks }) => {
    expect(findRanges(tracks['dssp.ss8'], 'H')).toEqual([[23, 34]]);
    expect(findRanges(tracks['dssp.ss8'], 'E')[0]).toEqual([2, 7]);
  },
  // The three disulfides of crambin.
  pdbgeo: ({ side }) =>
    expect(
      toRows(side('Disulfides.tsv')).map((row) => `${row.position1}-${row.position2}`),
    ).toEqual(['3-40', '4-32', '16-26']),
  // In haemoglobin, the interfaces α1β1 and α2β2 are the largest.
  contacts: ({ value }) => {
    const largest = toRows(value)
      .sort((a, b) => b.buried - a.buried)
      .slice(0, 2);
    expect(largest.map(({ chain1, chain2 }) => chain1.at(-1) + chain2.at(-1)).sort()).toEqual([
      'AB',
      'CD',
    ]);
  },
  // TM-align.
  structalign: ({ side }) =>
    expect(toRows(side('Pairs.tsv'))).toMatchObject([
      { aligned: near(139, 1), rmsd: near(1.41, 0.05), tm_score1: near(0.904, 0.005) },
    ]),
  // TM-align.
  fit: ({ records }) =>
    expect(records[1].properties).toMatchObject({
      'fit.residues': 103,
      'fit.rmsd': near(0.63, 0.01),
    }),
  // Beta is built on alpha, which lacks helix D: six residues near position 50.
  model: ({ records }) => {
    const { residues, tracks } = records.at(-1);
    expect(residues).toMatch(/^VHLTPEEKSAVTALWGKV.{123}AHKYH$/);
    expect(tracks['model.origin'].slice(40, 60).match(/B/g).length).toEqual(near(6, 1));
    expect(tracks['model.origin'].slice(60, 140)).not.toContain('B');
  },
  envclass: fitsFold('envclass'),
  pairpot: fitsFold('pairpot'),
  envtree: fitsFold('envtree'),

  color: drawsSequences,
  mview: drawsSequences,
  logo: ({ text }) => {
    const numbers = listLabels(text)
      .map(Number)
      .filter((label) => label > 4);
    expect([listLabels(text).includes('bits'), Math.max(...numbers)]).toEqual([true, 20]);
  },
  // The leaves of each family are neighbours.
  treeview: ({ text }) => {
    const leaves = listLabels(text).filter((label) => IDS.includes(label));
    const families = leaves.map((id) => FAMILIES.findIndex((family) => family.includes(id)));
    expect([leaves.length, families.join('').match(/(.)\1*/g).length]).toEqual([8, 3]);
  },
  // The shark's myoglobin lacks the first four residues of the whale's, and one more in helix D.
  dotplot: ({ value }) => {
    const [best] = toRows(value).sort((a, b) => b.score - a.score);
    expect([4, 5]).toContain(best['x first'] - best['y first']);
  },
  // The page holds the 76 residues of ubiquitin, with its helix.
  view3d: ({ text }) => {
    const residues = [...text.matchAll(/"label":"\w{3} \d+","type":"amino".*?"ss":"(\w)"/g)];
    expect(residues.map(([, state]) => state).join('')).toMatch(/^.E{6}.{15}H{12}.{42}$/);
  },

  seqname: ({ text }) => expect(text.trim().split('\n')).toEqual(IDS),
  segment: ({ text }) =>
    expect(text.trim().split('\n')).toEqual(IDS.map((id, i) => `${id}/1-${RESIDUES[i].length}`)),
  ...Object.fromEntries(
    ['fasta', 'pir', 'selex', 'xml', 'json', 'table'].map((name) => [name, writesSequences]),
  ),
  ...Object.fromEntries(
    ['msf', 'clustal', 'stockholm', 'phylip', 'a2m', 'a3m'].map((name) => [name, writesAlignment]),
  ),
  newick: ({ text }) => expectFamilyClades(readBack(text)),
  hmm: ({ text }) =>
    expect(readBack(text).profiles).toMatchObject([{ length: near(147, 2), sequenceCount: 8 }]),
  pdb: ({ text }) => expect(text).toMatch(/^SEQRES {3}1 A {2}153 {2}VAL LEU SER ASP ALA GLU TRP/m),
  cif: ({ text }) => expect(text.match(/^ATOM /gm)).toHaveLength(602),
  m8: ({ text }) => expect(text.replace('283.0', '283')).toBe(toolNamed('m8').exampleInput),
  // ncbi-seg.
  gff: ({ text }) => expect(text).toMatch(/\t50\t94\t.*\n(.*\n)*.*\t113\t120\t/),
  summary: ({ text }) =>
    expect(text.trim().split('\n')).toEqual([
      'id\tlength',
      ...IDS.map((id, i) => `${id}\t${RESIDUES[i].length}`),
    ]),
};

/** Tools that only call an outside service are tested with its recorded replies. */
const LOCAL = allTools().filter(({ example }) => !example.includes('-remote'));

it('has an answer for the example of every tool', () => {
  expect(Object.keys(ANSWERS).sort()).toEqual(LOCAL.map(({ name }) => name).sort());
});

it.each(LOCAL)('the example of $name gives the known answer', async (tool) => {
  const input = INPUTS[tool.name] ?? tool.exampleInput ?? EIGHT.join('');
  const { steps, text } = await run(tool.example, input, { sources });
  const { value, sides, provenance } = steps.find((step) => step.provenance.tool === tool.name);
  expect(tool.takes.map((kind) => kindGiven(tool, provenance.options, kind))).toContain(value.kind);
  expect(provenance.method).not.toBe('');

  const records = value.kind === 'structures' ? listProteins(value) : value.sequences;
  const side = (name) => sides.find((each) => each.name === name).value;
  const { tracks, properties } = records?.[0] ?? {};
  ANSWERS[tool.name]({ value, text, steps, side, records, tracks, properties });
});
