/**
 * Sets each specialised inner loop of `methods/pairwise` beside the general aligner, on the same
 * pairs. A loop is worth keeping only while it is clearly faster.
 */
import { AffineScorer } from '../src/core/methods/pairwise/affineScore';
import { alignPair, type PairSettings } from '../src/core/methods/pairwise/alignPair';
import { DiagonalFinder } from '../src/core/methods/pairwise/diagonals';
import { GappedExtender } from '../src/core/methods/pairwise/gappedExtension';
import { blastGaps } from '../src/core/methods/pairwise/gaps';
import { queryProfile } from '../src/core/methods/pairwise/queryProfile';
import { StripedScorer } from '../src/core/methods/pairwise/stripedScore';
import { seededRandom } from '../src/core/methods/random';
import { BLOSUM62 } from '../src/core/methods/scoring/blosum62';
import { encode } from '../src/core/model/residues';
import { mutate, randomProtein } from '../test/proteins';
import { printTable } from './measure';

type Score = (subject: Uint8Array) => number;

const random = seededRandom(1);
const text = randomProtein(300, random);
const query = encode(text);
const profile = queryProfile(query, BLOSUM62);
const gaps = blastGaps(11, 1);
const unrelated = Array.from({ length: 200 }, () => encode(randomProtein(300, random)));
// All start with the same ten residues, so that an extension has a seed there.
const related = unrelated.map(() =>
  encode(text.slice(0, 10) + mutate(text.slice(10), 0.6, random, 0.02)),
);

/** The least of five rounds, in microseconds of CPU time for one pair. */
function time(score: Score, subjects: Uint8Array[]): number {
  const rounds = Array.from({ length: 5 }, () => {
    const start = process.cpuUsage();
    subjects.forEach((subject) => score(subject));
    const { user, system } = process.cpuUsage(start);
    return (user + system) / subjects.length;
  });
  return Math.min(...rounds);
}

const scorer = new AffineScorer(profile, gaps);
const striped = new StripedScorer(profile, gaps);
const extender = new GappedExtender(gaps);
const finder = new DiagonalFinder(query, BLOSUM62, 2);
const inBand: Score = (subject) =>
  finder.scan(subject) && scorer.scoreInBand(subject, finder.queryAt - finder.subjectAt, 8);

const LOOPS: [string, PairSettings['mode'], Uint8Array[], Score][] = [
  ['Score only, global (ggsearch)', 'global', unrelated, (s) => scorer.score(s, 'global')],
  ['Score only, local', 'local', unrelated, (s) => scorer.score(s, 'local')],
  ['Striped score (ssearch)', 'local', unrelated, (s) => striped.score(s)],
  ['Diagonals and band (fasta36)', 'local', related, inBand],
  [
    'X-drop extension (search, leaf)',
    'local',
    related,
    (s) => extender.align(profile, s, 5, 5, 44).score,
  ],
];

printTable(
  'Inner loops beside the general aligner, on pairs of 300 residues',
  ['Loop', 'µs', 'General aligner, µs', 'Times faster', 'Optimal scores, %'],
  LOOPS.map(([name, mode, subjects, score]) => {
    const general: Score = (subject) => alignPair(profile, subject, { mode, gaps }).score;
    const [own, theirs] = [time(score, subjects), time(general, subjects)];
    const optimal = subjects.filter((subject) => score(subject) === general(subject)).length;
    return [
      name,
      Math.round(own),
      Math.round(theirs),
      theirs / own,
      (100 * optimal) / subjects.length,
    ];
  }),
);
