import { filledLines } from '../../formats/text';
import { sequencesData, tableData, type Cell, type Sequences } from '../../model/data';
import type { RemoteResult } from '../../model/remote';
import { withProperties, withTracks, type Sequence } from '../../model/sequence';
import { count } from '../../model/words';
import type { Run } from '../tool';
import { toAnonymousFasta, DISPATCHER, jobsNote, reportFailures, unreadable } from './results';

const CITATION = 'Jones P et al. (2014) Bioinformatics 30:1236-1240.';
const PARAMETERS = { stype: 'p', goterms: 'false', pathways: 'false' };
const COLUMNS = [
  'id',
  'database',
  'signature',
  'description',
  'first',
  'last',
  'score',
  'interpro',
  'interpro description',
];

interface Match {
  database: string;
  first: number;
  last: number;
  entry: string;
  row: Cell[];
}

/** InterProScan's table: protein, checksum, length, analysis, signature, its description, start, end, score, status, date, entry, its description. */
function matchesIn({ id, text = '' }: RemoteResult, sequence: Sequence): Match[] {
  const matches = filledLines(text).map((line) => {
    const cells = line.text.split('\t').map((cell) => (cell === '-' ? '' : cell));
    const [database, signature, description, from, to, score, , , entry = '', title = ''] =
      cells.slice(3);
    const [first, last] = [Number(from), Number(to)];
    if (!(first >= 1 && last >= first && last <= sequence.residues.length)) {
      throw unreadable(id, `has a match on line ${line.number} that lies outside ${sequence.id}`);
    }
    const figures = [first, last, score && Number(score)];
    const row = [sequence.id, database, signature, description, ...figures, entry, title];
    return { database, first, last, entry, row };
  });
  return matches.sort((a, b) => a.first - b.first || a.last - b.last);
}

function annotate(
  sequence: Sequence,
  matches: readonly Match[],
  databases: readonly string[],
): Sequence {
  const tracks = databases.map((database): [string, string] => {
    const letters = new Array<string>(sequence.residues.length).fill('-');
    for (const match of matches)
      if (match.database === database) letters.fill('D', match.first - 1, match.last);
    return [`interproscan.${database.toLowerCase()}`, letters.join('')];
  });
  const entries = [...new Set(matches.map(({ entry }) => entry).filter(Boolean))].join(',');
  return withProperties(withTracks(sequence, Object.fromEntries(tracks)), {
    'interproscan.entries': entries,
  });
}

export const runInterproscan: Run = async (input, _options, context) => {
  const { sequences } = input as Sequences;
  const jobs = sequences.map((sequence) => ({
    tool: 'interproscan',
    parameters: { ...PARAMETERS, sequence: toAnonymousFasta([sequence]) },
    types: ['tsv'],
  }));
  const results = await context.resources.remote(jobs, context.progress);
  reportFailures(results, sequences, context.warn);
  const matches = results.map((result, i) => matchesIn(result, sequences[i]));
  const all = matches.flat();
  const databases = [...new Set(all.map(({ database }) => database))].sort();
  const annotated = sequences.map((sequence, i) =>
    results[i].text === undefined ? sequence : annotate(sequence, matches[i], databases),
  );
  const rows = all.map(({ row }) => row);
  return {
    value: sequencesData(annotated),
    method: `InterProScan (${results[0].tool}) at EBI`,
    citations: [CITATION, DISPATCHER],
    notes: [`Found ${count(all.length, 'match', 'matches')}.`, jobsNote(results)],
    sides: [{ name: 'Matches.tsv', value: tableData(COLUMNS, rows) }],
  };
};
