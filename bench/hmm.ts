/** Profile searches beside HMMER. Parts: `examples` (its own targets), `library` (4,000 proteins). */
import { join } from 'node:path';
import { debianFile, measure, PATINA, printTable, SCRATCH, shell, wanted } from './measure';

interface Domain {
  id: string;
  start: number;
  end: number;
  bits: number;
  sequenceBits: number;
  evalue: number;
}

const PROFILES = [
  'globins4.hmm',
  'fn3.hmm',
  'Pkinase.hmm',
  'RRM_1.hmm.gz',
  'Caudal_act.hmm.gz',
  'LuxC.hmm.gz',
  'Patched.hmm.gz',
  'SMC_N.hmm.gz',
  '2OG-FeII_Oxy_3.hmm.gz',
];
const TARGETS = ['globins45.fa', 'HBB_HUMAN', '7LESS_DROME', 'PAX8_HUMAN'];

const example = (name: string): string => debianFile('hmmer-examples', name);
const parseRows = (text: string, between: RegExp): string[][] =>
  text
    .split('\n')
    .filter((line) => /^[^#]/.test(line))
    .map((line) => line.split(between));

function readDomains(rows: string[][], columns: number[]): Domain[] {
  return rows.map((row) => {
    const [start, end, bits, sequenceBits, evalue] = columns.map((column) => Number(row[column]));
    return { id: row[0], start, end, bits, sequenceBits, evalue };
  });
}

const agree = (a: number, b: number): boolean =>
  Math.abs(a - b) <= Math.max(1, Math.abs(b) / 50) + 1e-9;

function compare(name: string, library: string): (string | number)[] {
  const [profile, table, out] = ['profile.hmm', 'domains', name].map((file) => join(SCRATCH, file));
  shell(`zcat -f ${example(name)} > ${profile}`);
  const peer = measure(`hmmsearch --cpu 0 -o /dev/null --domtblout ${table} ${profile} ${library}`);
  const patina = measure(
    `${PATINA} run 'hmmsearch -d ${library}' ${profile} --threads 1 --out ${out}`,
  );
  const theirs = readDomains(parseRows(shell(`cat ${table}`), / +/), [17, 18, 13, 7, 12]);
  const ours = readDomains(
    parseRows(shell(`tail -n +2 $(find ${out} -name '*Domains.tsv')`), /\t/),
    [1, 2, 5, 11, 6],
  );

  const shared = (a: Domain, b: Domain): number =>
    Math.min(a.end, b.end) - Math.max(a.start, b.start) + 1;
  const partner = (domain: Domain, among: Domain[]): Domain | undefined =>
    among
      .filter((other) => other.id === domain.id && shared(domain, other) > 0)
      .sort((a, b) => shared(domain, b) - shared(domain, a))[0];
  const pairs = theirs.map((domain) => ({ domain, ours: partner(domain, ours) }));
  const significant = pairs.filter(({ domain }) => domain.evalue <= 0.01);
  const close = (among: typeof pairs, field: 'bits' | 'sequenceBits'): string =>
    `${among.filter((pair) => pair.ours && agree(pair.ours[field], pair.domain[field])).length} of ${among.length}`;
  return [
    name.split('.')[0],
    close(significant, 'bits'),
    close(pairs, 'bits'),
    close(
      [
        ...new Map(
          pairs.filter((pair) => pair.ours).map((pair) => [pair.domain.id, pair]),
        ).values(),
      ],
      'sequenceBits',
    ),
    significant.filter((pair) => !pair.ours).length,
    ours.filter((domain) => domain.evalue <= 0.01 && !partner(domain, theirs)).length,
    patina.cpu / Math.max(0.01, peer.cpu),
  ];
}

function report(title: string, library: string): void {
  const columns = [
    'Profile',
    'Significant domains',
    'All domains',
    'Sequences',
    'Significant, missed',
    'Significant, extra',
    'CPU ratio',
  ];
  const rows = PROFILES.map((name) => compare(name, library));
  printTable(`${title}: HMMER's scores that are met within 1 bit or 2%`, columns, rows);
}

const library = join(SCRATCH, 'library.fa');
if (wanted('examples')) {
  shell(
    `for file in ${TARGETS.map(example).join(' ')}; do ${PATINA} run fasta $file; done > ${library}`,
  );
  report('hmmer-examples', library);
}
if (wanted('library')) {
  shell(
    `zcat ${debianFile('mmseqs2-examples', 'DB.fasta.gz')} | awk '/^>/ { n++ } n <= 4000' > ${library}`,
  );
  report('The first 4,000 proteins of mmseqs2-examples', library);
}
