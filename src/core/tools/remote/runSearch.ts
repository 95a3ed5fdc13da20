import { HitsBuilder } from '../../formats/reports/hitsBuilder';
import { usualGapCosts, type MatrixName } from '../../methods/scoring/matrixNames';
import { phase, type RunContext } from '../../model/context';
import type { Data } from '../../model/data';
import { InputError } from '../../model/errors';
import type { OptionRecord } from '../../model/options';
import type { ToolResult } from '../../model/output';
import type { AtLeast, RemoteJob, RemoteResult } from '../../model/remote';
import type { Sequence } from '../../model/sequence';
import { count } from '../../model/words';
import type { Run } from '../tool';
import { toAnonymousFasta, DISPATCHER, jobsNote, reportFailures } from './results';
import { parseFigures, parseSearch, readSubject, type SearchJson } from './searchJson';

const BLAST = 'Altschul SF et al. (1997) Nucleic Acids Res 25:3389-3402.';
const FASTA = 'Pearson WR, Lipman DJ (1988) Proc Natl Acad Sci USA 85:2444-2448.';

const DATABASES: Record<string, string> = { swissprot: 'uniprotkb_swissprot', pdb_seq: 'pdb' };
const SHORT_MATRIX_NAMES: Record<string, string> = { BLOSUM: 'BL', PAM: 'P', MDM: 'M', VTML: 'VT' };

const among =
  (values: string) =>
  (atLeast: number): AtLeast => ({ atLeast, known: values.split(' ') });
const blastEvalue = among('1e-200 1e-100 1e-50 1e-10 1e-5 1e-4 1e-3 1e-2 1e-1 1.0 10 100 1000');
const psiEvalue = among(
  '1.0e-200 1.0e-100 1.0e-50 1.0e-10 1.0e-5 1.0e-4 1.0e-3 1.0e-2 1.0e-1 1.0 10.0 100 1000',
);
const fastaEvalue = among('1e-300 1e-100 1e-50 1e-10 1e-5 0.001 0.1 1 2 5 10 20 50');
const hitCount = among('10 20 50 100 150 200 250 500 750 1000');

interface Search extends Omit<RemoteJob, 'types'> {
  /** EBI takes only some limits, so it gets wider ones, and the hits are cut to these. */
  limits: { evalue: number; subjects: number; lowestEvalue?: number };
  citation: string;
  /** The settings that shape the scores, in words. */
  settings: string;
}

/** The jobs of one query: one for each round. */
type Rounds = RemoteResult[];

function chooseDatabase({ d }: OptionRecord): string {
  const name = String(d).toLowerCase();
  if (/^\w+$/.test(name) && !/^[io]\d+$/.test(name)) return DATABASES[name] ?? name;
  throw new InputError(
    `EBI searches only its own databases, and “${d}” is not one of them.`,
    'Give -d swissprot, pdb_seq, uniprotkb, uniref50, uniref90 or another of EBI’s names.',
  );
}

function listQueries(input: Data): Sequence[] {
  if (input.kind === 'sequences') return input.sequences;
  throw new InputError('A remote search takes sequences, not a profile.', 'Run without -remote.');
}

function gapCosts(options: OptionRecord): { open: number; extend: number } {
  const usual = usualGapCosts(options.matrix as MatrixName);
  return {
    open: Math.abs(Number(options.gapopen ?? usual.open)),
    extend: Math.abs(Number(options.gapext ?? usual.extend)),
  };
}

function buildJob({ tool, parameters, limits }: Search, query: Sequence, more = {}): RemoteJob {
  const most = hitCount(limits.subjects);
  const sequence = toAnonymousFasta([query]);
  return {
    tool,
    parameters: { ...parameters, scores: most, alignments: most, sequence, ...more },
    types: ['json'],
  };
}

function gather(
  search: Search,
  queries: Sequence[],
  jobs: Rounds[],
  { warn }: RunContext,
): ToolResult {
  const { evalue, subjects, lowestEvalue = 0 } = search.limits;
  const last = jobs.map((rounds) => rounds[rounds.length - 1]);
  reportFailures(last, queries, warn);
  const builder = new HitsBuilder();
  let facts: SearchJson | undefined;
  queries.forEach((query, index) => {
    builder.addQuery(query);
    jobs[index].map(parseSearch).forEach((round, number) => {
      if (number) builder.nextRound();
      if (round.version) facts = round;
      const [own, used] = [query.residues.length, round.query_len];
      if (used && used !== own && !search.parameters.seqrange) {
        warn(`EBI searched with ${count(used, 'residue')}, but ${query.id} has ${own}.`);
      }
      if (round.hits.length >= subjects) {
        warn(
          `A query has reached the limit of ${count(subjects, 'subject')}, so there may be more.`,
        );
      }
      for (const hit of round.hits.slice(0, subjects)) {
        const within = hit.hit_hsps.filter(
          ({ hsp_expect }) => hsp_expect <= evalue && hsp_expect >= lowestEvalue,
        );
        for (const hsp of within) builder.addHit(readSubject(hit), parseFigures(hsp));
      }
    });
  });
  const value = builder.finish(warn);
  const size = facts?.db_num ? ` (${count(facts.db_num, 'sequence')})` : '';
  return {
    value,
    method: `${facts?.version ?? search.tool} at EBI, ${search.settings}`,
    citations: [search.citation, DISPATCHER],
    notes: [`Found ${count(value.hits.length, 'hit')}.`, jobsNote(jobs.flat())],
    library: `${search.parameters.database as string} at EBI${size}`,
  };
}

async function searchOnce(search: Search, input: Data, context: RunContext): Promise<ToolResult> {
  const queries = listQueries(input);
  const jobs = queries.map((query) => buildJob(search, query));
  const results = await context.resources.remote(jobs, context.progress);
  const rounds = results.map((result) => [result]);
  return gather(search, queries, rounds, context);
}

const usesSeg = ({ filter }: OptionRecord): boolean => String(filter).includes('seg');

function blastSearch(
  tool: string,
  options: OptionRecord,
  own: Search['parameters'],
  { warn }: RunContext,
): Search {
  const { open, extend } = gapCosts(options);
  if (String(options.filter).includes('xnu'))
    warn('BLAST has no xnu filter, so repeats were not masked.');
  const matrix = String(options.matrix);
  return {
    tool,
    parameters: {
      database: chooseDatabase(options),
      matrix,
      gapopen: String(open),
      gapext: String(extend),
      ...own,
    },
    limits: { evalue: Number(options.evalue), subjects: Number(options.hits) },
    citation: BLAST,
    settings: `${matrix}, gaps ${open} + ${extend} per residue, ${usesSeg(options) ? 'SEG filter' : 'no filter'}`,
  };
}

export const runBlast: Run = (input, options, context) => {
  const exp = blastEvalue(Number(options.evalue));
  const own = { program: 'blastp', stype: 'protein', exp, filter: usesSeg(options) ? 'T' : 'F' };
  return searchOnce(blastSearch('ncbiblast', options, own, context), input, context);
};

/** Each round is a job, which names the one before it and the hits that go into the profile. */
export const runPsiblast: Run = async (input, options, context) => {
  const inclusion = Number(options.inclusion);
  const own = {
    expthr: psiEvalue(Math.max(Number(options.evalue), inclusion)),
    psithr: psiEvalue(inclusion),
    filter: usesSeg(options) ? 'yes' : 'no',
  };
  const search = blastSearch('psiblast', options, own, context);
  const queries = listQueries(input);
  const included = (result?: RemoteResult): string[] =>
    (result ? parseSearch(result).hits : [])
      .filter((hit) => hit.hit_hsps.some(({ hsp_expect }) => hsp_expect <= inclusion))
      .map(({ hit_db, hit_acc }) => `${hit_db}:${hit_acc}`);
  const growing = (rounds: Rounds): boolean => {
    const before = new Set(included(rounds.at(-2)));
    return !rounds.length || included(rounds.at(-1)).some((name) => !before.has(name));
  };
  const jobs = queries.map((): Rounds => []);
  const most = Number(options.iterations);
  for (let round = 0; round < most; round++) {
    const open = jobs.flatMap((rounds, query) => (growing(rounds) ? [query] : []));
    const next = open.map((query) => {
      const previous = jobs[query].at(-1);
      return buildJob(
        search,
        queries[query],
        previous && { previousjobid: previous.id, selectedHits: included(previous).join('\n') },
      );
    });
    const { progress } = phase(context, round / most, (round + 1) / most);
    const results = await context.resources.remote(next, progress);
    open.forEach((query, i) => jobs[query].push(results[i]));
  }
  const rounds = count(Math.max(...jobs.map(({ length }) => length)), 'round');
  return gather({ ...search, settings: `${search.settings}, ${rounds}` }, queries, jobs, context);
};

/** BLOSUM62 is BP62 there, in BLAST's own units. */
function shortMatrixName(name: string): string {
  if (/^(BLOSUM|BL|BLASTP)62$/.test(name)) return 'BP62';
  return name.replace(/^[A-Z]+/, (family) => SHORT_MATRIX_NAMES[family] ?? family);
}

export function fastaRunner(name: string, stype: string, passedOn: string[]): Run {
  return (input, options, context) => {
    const { open, extend } = gapCosts(options);
    const matrix = shortMatrixName(String(options.matrix));
    const passed = passedOn
      .filter((option) => options[option] !== undefined && options[option] !== 'START-END')
      .map((option): [string, string] => [option, String(options[option])]);
    const search: Search = {
      tool: 'fasta',
      parameters: {
        program: name.replace(/36$/, ''),
        stype,
        database: chooseDatabase(options),
        matrix,
        gapopen: String(-open),
        gapext: String(-extend),
        expupperlim: fastaEvalue(Number(options.expupperlim)),
        ...Object.fromEntries(passed),
      },
      limits: {
        evalue: Number(options.expupperlim),
        subjects: Number(options.scores),
        lowestEvalue: Number(options.explowlim),
      },
      citation: FASTA,
      settings: `program ${name}, ${matrix}, gaps ${open} + ${extend} per residue`,
    };
    return searchOnce(search, input, context);
  };
}
