import { gappedParameters } from '../../methods/scoring/gappedParameters';
import { fullMatrixName, type GapCosts } from '../../methods/scoring/matrixNames';
import { assembleHits, type Found } from '../../methods/search/found';
import { dnaSide, isGlobal, type Program } from '../../methods/search/suite/programs';
import { SHUFFLES } from '../../methods/search/suite/scan';
import {
  searchWithSuite,
  type SuiteResult,
  type SuiteSettings,
} from '../../methods/search/suite/suite';
import { sum } from '../../model/collections';
import type { RunContext } from '../../model/context';
import { tableData, type Sequences, type Table } from '../../model/data';
import { InputError } from '../../model/errors';
import { encode } from '../../model/residues';
import { byRecord } from '../../model/scatter';
import type { Range, Sequence } from '../../model/sequence';
import { count } from '../../model/words';
import type { Run } from '../tool';
import { toGapCosts, parseRange } from './options';
import { checkQueries, describeLibrary, hitNotes, openLibrary, countCells } from './report';
import type { SuiteOptions } from './suite';

const STRANDS = { both: [false, true], top: [false], bottom: [true] };

// prettier-ignore
const SECONDS_PER_CELL: Record<Program, number> = {
  fasta36: 7e-10, ssearch: 1.6e-9, ggsearch: 3e-9, glsearch: 5e-9,
  fastx: 1e-9, fasty: 1e-9, tfastx: 1e-9, tfasty: 1e-9,
};

const ALGORITHMS: Record<Program, string> = {
  fasta36: 'FASTA search',
  ssearch: 'Smith-Waterman search',
  ggsearch: 'Global alignment search',
  glsearch: 'Global-local alignment search',
  fastx: 'FASTX search',
  fasty: 'FASTY search',
  tfastx: 'TFASTX search',
  tfasty: 'TFASTY search',
};

/** As in FASTA, glsearch and translated searches have a higher opening cost with BLOSUM50. */
function gapsFor(program: Program, options: SuiteOptions): GapCosts {
  const higher = program === 'glsearch' || dnaSide(program);
  const gapopen = higher && fullMatrixName(options.matrix) === 'BLOSUM50' ? 12 : undefined;
  return toGapCosts({ ...options, gapopen: options.gapopen ?? gapopen });
}

function chooseStatistics(options: SuiteOptions, gaps: GapCosts): SuiteSettings['statistics'] {
  if (options.stats !== '3') return options.stats.endsWith('2') ? 'likelihood' : 'regression';
  return gappedParameters(options.matrix, gaps, 'Or use -stats 1.');
}

function toSettings(program: Program, options: SuiteOptions): SuiteSettings {
  const gaps = gapsFor(program, options);
  return {
    program,
    matrix: options.matrix,
    gaps,
    ktup: options.ktup ?? 0,
    frameshift: Math.abs(options.frameshift ?? 0),
    geneticCode: options.transltable ?? '1',
    filter: options.filter,
    strands: STRANDS[options.strand ?? 'top'],
    statistics: chooseStatistics(options, gaps),
    alwaysShuffle: Number(options.stats) > 10,
    evalues: [options.explowlim, options.expupperlim],
    mostHits: options.scores,
    repeats: options.hsps ?? false,
    lengths: options.dbrange === undefined ? undefined : parseRange(options.dbrange),
  };
}

function describeMethod(settings: SuiteSettings, results: readonly SuiteResult[]): string {
  const { program, matrix, gaps, ktup, statistics } = settings;
  const scoring = [
    fullMatrixName(matrix),
    `gaps ${gaps.open} + ${gaps.extend} per residue`,
    ktup && `ktup ${ktup}`,
    dnaSide(program) && `frameshifts ${settings.frameshift}, genetic code ${settings.geneticCode}`,
  ];
  const shuffled = results.filter((result) => result.shuffled).length;
  const shuffles = `${SHUFFLES} shuffled subjects`;
  const some = shuffled ? ` (${shuffles} for ${count(shuffled, 'query', 'queries')})` : '';
  const sample = shuffled === results.length ? shuffles : `the library’s scores${some}`;
  const evalues =
    typeof statistics === 'object'
      ? 'published λ and K'
      : `${statistics === 'regression' ? 'regression' : 'maximum likelihood'} on ${sample}`;
  return `${ALGORITHMS[program]} (${scoring.filter(Boolean).join(', ')}), E-values by ${evalues}`;
}

function histogramTable(queries: readonly Sequence[], results: readonly SuiteResult[]): Table {
  const rows = results.flatMap(({ histogram }, i) => {
    const total = sum(histogram);
    return histogram.map((observed, bin) => {
      const share = 2 ** -Math.min(bin + 1, histogram.length - 1);
      return [queries[i].id, bin, observed, Number((total * share).toPrecision(3))];
    });
  });
  return tableData(['query', '-log2(P) from', 'observed', 'expected'], rows);
}

function queryPart({ id, residues }: Sequence, { first, last }: Range): Uint8Array {
  if (first <= residues.length) return encode(residues.slice(first - 1, last));
  throw new InputError(
    `-seqrange starts at ${first}, but ${id} has only ${count(residues.length, 'residue')}.`,
    'Give a range within the query.',
  );
}

export function suiteRunner(program: Program): Run<Sequences, SuiteOptions> {
  return async ({ sequences: queries }, options, context: RunContext) => {
    const { warn } = context;
    const translated = dnaSide(program);
    const settings = toSettings(program, options);
    checkQueries(queries, translated === 'query');
    const range = parseRange(options.seqrange) as Range;
    const parts = queries.map((query) => queryPart(query, range));
    const library = await openLibrary(options.d, translated === 'subject', context);
    context.expect?.(SECONDS_PER_CELL[program] * countCells(queries, library));

    const results = await byRecord(context, describeLibrary(library), parts.length, () =>
      searchWithSuite(parts, library, settings, context),
    );
    const found = results.map((result) =>
      result.found.map(({ queryRow, subjectRow, ...hit }, rank): Found => ({
        ...hit,
        ...(rank < options.alignments && { queryRow, subjectRow }),
        queryStart: hit.queryStart + range.first - 1,
        queryEnd: hit.queryEnd + range.first - 1,
      })),
    );
    const hits = await assembleHits(queries, found, library);
    const beyondLimit = results.map((result) => result.beyondLimit);
    const notes = hitNotes(hits, beyondLimit, 'scores', warn);
    if (results.some(({ searched }) => searched < library.info.sequences)) {
      const which =
        results.length === 1 ? `the ${count(results[0].searched, 'subject')}` : 'subjects';
      const rule =
        isGlobal(program) && !settings.lengths
          ? 'of a length that suits the query. To search all of them, give -dbrange START-END'
          : `of length ${options.dbrange ?? '1 or more'}`;
      notes.push(`Searched only ${which} ${rule}.`);
    }
    return {
      value: translated ? { ...hits, translated } : hits,
      method: describeMethod(settings, results),
      library: describeLibrary(library),
      notes,
      sides: options.hist
        ? [{ name: 'Histogram.tsv', value: histogramTable(queries, results) }]
        : [],
    };
  };
}
