import { readInput } from '../../core/formats/read';
import type { Data } from '../../core/model/data';
import { list } from '../../core/model/words';
import { isPfamAccession } from './references';
import { Missing, type Fetched, type Session } from './session';

export type FamilyForm = 'alignment' | 'profile';

const FORMS = {
  alignment: { annotation: 'alignment:seed', signature: '# STOCKHOLM' },
  profile: { annotation: 'hmm', signature: 'HMMER3' },
};

/** A search matches parts of names and descriptions, so a short name can find much of Pfam. */
const MOST_PAGES = 25;

interface Page {
  next?: string | null;
  results?: {
    metadata?: { accession?: string; name?: string | { short?: string } };
    extra_fields?: { short_name?: string };
  }[];
}

async function findAccession(session: Session, name: string): Promise<Fetched> {
  const near: string[] = [];
  const query = `search=${encodeURIComponent(name)}&extra_fields=short_name&page_size=200`;
  let path: string | null | undefined = `/entry/pfam?${query}`;
  for (let pages = 0; path; pages++) {
    if (pages === MOST_PAGES)
      throw new Missing('Too many families fit this name. Give the Pfam accession.');
    const page: Page | undefined = await session.askJson<Page>('interpro', path);
    for (const { metadata, extra_fields } of page?.results ?? []) {
      const names = typeof metadata?.name === 'object' ? metadata.name : undefined;
      const short = extra_fields?.short_name ?? names?.short ?? '';
      if (short.toUpperCase() === name.toUpperCase() && metadata?.accession) {
        return { text: metadata.accession.toUpperCase() };
      }
      if (short.toUpperCase().includes(name.toUpperCase())) near.push(short);
    }
    path = page?.next;
  }
  throw new Missing(
    `Pfam has no such family${near.length ? `, but has ${list(near, 'and', 5)}` : ''}.`,
  );
}

async function fetchFamily(
  session: Session,
  accession: string,
  form: FamilyForm,
): Promise<Fetched> {
  const { annotation, signature } = FORMS[form];
  const path = `/entry/pfam/${accession}?annotation=${annotation}`;
  const first = await session.ask('interpro', path);
  // InterPro answers 404 to any fault, even a passing one; a family that is not there gets 204.
  const { status, text } = first.status === 404 ? await session.ask('interpro', path) : first;
  if (status === 410) {
    const day = /"deletion_date": *"([\d-]+)/.exec(text)?.[1];
    throw new Missing(`Pfam retired ${accession}${day ? ` on ${day}` : ''}.`);
  }
  if (status === 404) {
    const hint = 'Check the accession, or try again later.';
    throw session.client('interpro').unavailable(`gave an error for ${accession}`, hint);
  }
  if (status !== 200 || !text.trim()) throw new Missing('Pfam has no such family.');
  if (!text.trimStart().startsWith(signature) || !text.trimEnd().endsWith('//')) {
    throw session.client('interpro').unreadable();
  }
  return { text };
}

/** A family's seed alignment or its profile, by accession or short name. */
export async function pfamFamily(
  session: Session,
  name: string,
  form: FamilyForm,
): Promise<Data[]> {
  const upper = name.toUpperCase();
  const accession = isPfamAccession(name)
    ? upper
    : await session.cached(`pfam ${upper}`, () => findAccession(session, name));
  const text = await session.cached(`pfam ${accession} ${form}`, () =>
    fetchFamily(session, accession, form),
  );
  const { parts, warnings } = readInput(text, accession);
  for (const warning of warnings) session.warn(`${accession}: ${warning}`);
  return parts;
}
