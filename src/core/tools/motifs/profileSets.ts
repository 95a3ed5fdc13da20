import type { RunContext } from '../../model/context';
import { KIND_NOUNS, type Data } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Profile } from '../../model/profile';
import { loadSource } from '../sources';

const SETS = {
  hmm: {
    noun: 'HMMER3 profiles',
    library: 'pfam',
    origin: 'Download Pfam-A.hmm.gz from ftp.ebi.ac.uk/pub/databases/Pfam/current_release',
    file: 'Pfam-A.hmm.gz',
  },
  prosite: {
    noun: 'PROSITE entries',
    library: 'prosite',
    origin:
      'Its licence does not let Patina ship it. Download prosite.dat from ftp.expasy.org/databases/prosite',
    file: 'prosite.dat',
  },
};

type ProfileOf<T> = Extract<Profile, { type: T }>;

/** The profiles of a value, which must all be of one type. `source` names it in an error. */
export function requireProfiles<T extends keyof typeof SETS>(
  data: Data,
  type: T,
  source: string,
): ProfileOf<T>[] {
  const profiles = data.kind === 'profile' ? data.profiles : [];
  if (profiles.length && profiles.every((each): each is ProfileOf<T> => each.type === type))
    return profiles;
  throw new InputError(
    `${source} holds ${profiles.length ? 'another kind of profile' : KIND_NOUNS[data.kind]}, but ${SETS[type].noun} are needed.`,
    'hmmsearch and hmmscan take HMMER3 profiles, such as hmmbuild gives; prosite takes the entries of prosite.dat.',
  );
}

/** What `-d` names. If the usual library is missing, the error says how to get it. */
export async function loadProfiles<T extends keyof typeof SETS>(
  name: string,
  type: T,
  context: RunContext,
): Promise<ProfileOf<T>[]> {
  const { library, origin, file } = SETS[type];
  const parts = await context.resources.load(name, context.warn);
  if (!parts && name.toLowerCase() === library) {
    throw new InputError(
      `The library ${library} has not been imported.`,
      `${origin}, and import it: in the page under Libraries, on the command line with “patina library import ${file}”.`,
    );
  }
  const isRead = parts?.every(({ kind }) => kind !== 'names');
  const values = parts && isRead ? parts : [await loadSource(name, context, ['profile'])];
  return values.flatMap((value) => requireProfiles(value, type, `“${name}”`));
}
