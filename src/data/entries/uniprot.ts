import { readInput } from '../../core/formats/read';
import { toBatches } from '../../core/model/collections';
import { isKind } from '../../core/model/data';
import { tryParseJson } from '../../core/model/json';
import type { Sequence } from '../../core/model/sequence';
import { count, list } from '../../core/model/words';
import { Unavailable, type Reply } from '../http';
import { isAccession } from './references';
import { DAY_MS, Missing, type Fetched, type Session } from './session';

const BATCH = 100;
const PAGE = 500;

/** More than this is a library, and would take hundreds of pages. */
export const MOST_FOUND = 100_000;

interface Named {
  fullName?: { value: string };
}

interface Entry {
  entryType?: string;
  primaryAccession?: string;
  uniProtkbId?: string;
  inactiveReason?: { inactiveReasonType?: string; mergeDemergeTo?: string[] };
  proteinDescription?: { recommendedName?: Named; submissionNames?: Named[] };
  organism?: { scientificName?: string };
  sequence?: { value?: string };
}

const makeKey = (name: string): string => `uniprot ${name}`;
const headerFields = (fasta: string): string[] => /^>(\S*)/.exec(fasta)?.[1].split('|') ?? [];
const isFasta = ({ status, text }: Reply): boolean => status === 200 && /^>.*\n[A-Z]/.test(text);

function sequencesIn(fasta: string): Sequence[] {
  return readInput(fasta, 'UniProt').parts.flatMap((part) =>
    isKind(part, 'sequences') ? part.sequences : [],
  );
}

function inactive(name: string, { inactiveReason }: Entry): Missing {
  const successors = inactiveReason?.mergeDemergeTo ?? [];
  if (!successors.length)
    return new Missing(`UniProt has deleted ${name}. UniParc keeps its sequence.`);
  const fate = successors.length > 1 ? 'split' : 'merged';
  return new Missing(
    `UniProt has ${fate} ${name} into ${list(successors)}. Ask for those by name.`,
  );
}

function toFasta({ entryType = '', proteinDescription: names, ...entry }: Entry): string {
  const section = entryType.includes('Swiss-Prot') ? 'sp' : 'tr';
  const title = (names?.recommendedName ?? names?.submissionNames?.[0])?.fullName?.value ?? '';
  const id = `${section}|${entry.primaryAccession}|${entry.uniProtkbId}`;
  return `>${id} ${title} OS=${entry.organism?.scientificName}\n${entry.sequence?.value}\n`;
}

async function fetchFasta(session: Session, name: string): Promise<string> {
  const reply = await session.ask('uniprot', `/uniprotkb/${name}.fasta`);
  if (isFasta(reply)) return reply.text;
  // Only the JSON tells what became of an entry.
  const second = await session.ask('uniprot', `/uniprotkb/${name}?format=json`);
  if (second.status === 400 && !isAccession(name) && /multiple|ambig/i.test(second.text)) {
    throw new Missing(`The old name ${name} fits several UniProt entries. Give an accession.`);
  }
  if (second.status !== 200 || !second.text.trim()) throw new Missing('UniProt has no such entry.');
  const entry = session.parseJson<Entry>('uniprot', second.text);
  if (entry.entryType === 'Inactive') throw inactive(name, entry);
  if (!entry.sequence?.value) throw session.client('uniprot').unreadable();
  return toFasta(entry);
}

async function fetchEntry(session: Session, name: string): Promise<Fetched> {
  const text = await fetchFasta(session, name);
  const [, accession, entryName] = headerFields(text);
  if ([accession, entryName].includes(name)) return { text };
  const note = name.startsWith(`${accession}-`)
    ? `UniProt answered ${name} with the canonical sequence, ${accession}.`
    : `UniProt now holds ${name} as ${accession} (${entryName}), which was taken instead.`;
  return { text, notes: [note] };
}

export async function uniprotEntry(session: Session, name: string): Promise<Sequence[]> {
  return sequencesIn(await session.cached(makeKey(name), () => fetchEntry(session, name)));
}

async function pages(session: Session, first: string): Promise<string> {
  const client = session.client('uniprot');
  const seen = new Set<string>();
  let fasta = '';
  for (let path: string | undefined = first; path && !seen.has(path);) {
    seen.add(path);
    const reply: Reply = await session.ask('uniprot', path);
    if (reply.status >= 400) {
      if (fasta) throw client.unavailable('stopped answering between two pages of results');
      const reason = tryParseJson<{ messages?: string[] }>(reply.text)?.messages?.join(' ');
      throw new Missing(`UniProt refused the query: ${reason ?? `status ${reply.status}`}`);
    }
    if (reply.text.trim() && !isFasta(reply)) throw client.unreadable();
    const total = Number(reply.headers.get('X-Total-Results'));
    if (total > MOST_FOUND) {
      throw new Missing(
        `The query finds ${count(total, 'entry', 'entries')}, and at most ${count(MOST_FOUND, 'is', 'are')} fetched. Narrow it, or import a download from UniProt as a library.`,
      );
    }
    fasta += reply.text.replace(/[^\n]$/, '$&\n');
    path = /<([^>]+)>\s*;\s*rel="next"/.exec(reply.headers.get('Link') ?? '')?.[1];
  }
  return fasta;
}

export async function uniprotQuery(session: Session, query: string): Promise<Sequence[]> {
  const path = `/uniprotkb/search?query=${encodeURIComponent(query)}&format=fasta&size=${PAGE}`;
  const fetch = async (): Promise<Fetched> => {
    const text = await pages(session, path);
    if (!text.trim()) throw new Missing('No UniProt entry matches.');
    return { text };
  };
  return sequencesIn(await session.cached(`query ${query}`, fetch, DAY_MS));
}

/** Fills the cache with many entries at a time. What a batch misses is asked for alone, later. */
export async function prefetchAccessions(
  session: Session,
  names: readonly string[],
): Promise<void> {
  const needed: string[] = [];
  for (const name of new Set(names.filter(isAccession))) {
    if (!(await session.isFresh(makeKey(name)))) needed.push(name);
  }
  for (const batch of needed.length > 1 ? toBatches(needed, BATCH) : []) {
    const path = `/uniprotkb/accessions?accessions=${batch.join(',')}&format=fasta&size=${BATCH}`;
    const fasta = await pages(session, path).catch((error: unknown) => {
      if (error instanceof Missing || error instanceof Unavailable) return '';
      throw error;
    });
    for (const text of fasta.split(/^(?=>)/m)) {
      const [, accession] = headerFields(text);
      if (!batch.includes(accession)) continue;
      await session.cached(makeKey(accession), () => Promise.resolve({ text }));
    }
  }
}
