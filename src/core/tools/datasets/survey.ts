/** Goes through structures a few files at a time, and keeps only what a tool finds in each. */
import type { OpenFile } from '../../formats/files';
import { checkInputSize } from '../../formats/limits';
import { readInput } from '../../formats/read';
import type { RunContext, Warn } from '../../model/context';
import { KIND_NOUNS, tableData, type Data } from '../../model/data';
import { describeFailure, InputError, toFailure } from '../../model/errors';
import type { SideResult } from '../../model/output';
import type { Kernel } from '../../model/pool';
import { structuresData, type Structure } from '../../model/structure';
import { count, list } from '../../model/words';

export interface FileJob {
  path: string;
  bytes: Uint8Array;
}

/** What came of one file, or of one entry that was named or already read. */
export interface Survey<Finding> {
  path: string;
  findings: Finding[];
  /** The entries that the file names. */
  names: string[];
  warnings: string[];
  /** Why it gave nothing. */
  fault?: string;
}

/** `name` is the stem of the structure's file, or else its code. */
type Examine<Shared, Finding> = (
  structure: Structure,
  name: string,
  shared: Shared,
  warn: Warn,
) => Finding[];

export interface Examiner<Shared, Finding> extends Kernel<Shared, FileJob, Survey<Finding>> {
  examine: Examine<Shared, Finding>;
}

/** A batch is all that is in memory at once. */
const BATCH_FILES = 16;
const BATCH_BYTES = 8e6;
/** So many names in a row that give nothing mean that the service is out of reach. */
const MOST_FAILED_NAMES = 20;

/** Even a bug in Patina fails only this file, and its message is kept. */
function failed<Finding>(path: string, error: unknown): Survey<Finding> {
  const failure = toFailure(error);
  if (failure.type === 'cancelled') throw error;
  const fault = describeFailure({ ...failure, source: undefined });
  return { path, findings: [], names: [], warnings: [], fault };
}

/** `1abc` for `1abc.cif.gz` and for the archive's `pdb1abc.ent.gz`. */
function parseStem(path: string): string | undefined {
  const [, stem] = /([^/]+)\.(?:pdb\d*|ent|cif|mmcif)(?:\.gz)?$/i.exec(path) ?? [];
  return stem?.replace(/^pdb(?=\d\w{3}$)/, '');
}

function surveyParts<Shared, Finding>(
  { examine }: Pick<Examiner<Shared, Finding>, 'examine'>,
  shared: Shared,
  path: string,
  read: () => { parts: Data[]; warnings: string[] },
): Survey<Finding> {
  try {
    const { parts, warnings } = read();
    const structures = parts.flatMap((part) => (part.kind === 'structures' ? part.structures : []));
    const names = parts.flatMap((part) => (part.kind === 'names' ? part.names : []));
    const others = parts.filter(({ kind }) => kind !== 'structures' && kind !== 'names');
    if (others.length) {
      const found = `It holds ${KIND_NOUNS[others[0].kind]}, but structures are needed.`;
      if (others.length === parts.length) throw new InputError(found, '');
      warnings.push(found);
    }
    const stem = structures.length === 1 ? parseStem(path) : undefined;
    const warn: Warn = (message) => void warnings.push(message);
    const findings = structures.flatMap((own) =>
      examine(own, stem ?? own.entry.code, shared, warn),
    );
    // A string cut from the file's text would keep all of that text alive; a copy does not.
    return { path, findings, ...structuredClone({ names, warnings }) };
  } catch (error) {
    return failed(path, error);
  }
}

export function defineExaminer<Shared, Finding>(
  name: string,
  examine: Examine<Shared, Finding>,
): Examiner<Shared, Finding> {
  return {
    name,
    examine,
    prepare: (shared) => (job) =>
      surveyParts({ examine }, shared, job.path, () => readInput(job.bytes, job.path)),
  };
}

export interface SurveyPlan<Shared, Finding, Kept> {
  examiner: Examiner<Shared, Finding>;
  shared: Shared;
  /** What an earlier run made of this file. */
  recall?(job: FileJob): Promise<Survey<Kept> | undefined>;
  /** Cuts a survey down to what stays in memory. `job` is absent where there was no file. */
  keep(survey: Survey<Finding>, job?: FileJob): Survey<Kept> | Promise<Survey<Kept>>;
}

function* cutBatches(files: readonly OpenFile[]): Generator<OpenFile[]> {
  for (let from = 0, to = 0; from < files.length; from = to) {
    let bytes = 0;
    while (to < files.length && to - from < BATCH_FILES && bytes < BATCH_BYTES) {
      bytes += files[to++].size;
    }
    yield files.slice(from, to);
  }
}

async function surveyFiles<Shared, Finding, Kept>(
  files: readonly OpenFile[],
  plan: SurveyPlan<Shared, Finding, Kept>,
  { pool, progress }: RunContext,
): Promise<Survey<Kept>[]> {
  const team = pool.open(plan.examiner, plan.shared);
  const surveys: Survey<Kept>[] = [];
  const report = (done: number): void =>
    progress(done / files.length, `file ${done} of ${files.length}`);
  for (const batch of cutBatches(files)) {
    const places = new Map<FileJob, number>();
    for (const file of batch) {
      report(surveys.length - places.size);
      try {
        checkInputSize(file.size);
        const job = { path: file.path, bytes: await file.read() };
        const recalled = await plan.recall?.(job);
        if (!recalled) places.set(job, surveys.length);
        surveys.push(recalled ?? { path: file.path, findings: [], names: [], warnings: [] });
      } catch (error) {
        surveys.push(failed(file.path, error));
      }
    }
    const made = await team.map([...places.keys()], (done) =>
      report(surveys.length - places.size + done),
    );
    for (const [i, [job, place]] of [...places].entries()) {
      surveys[place] = await plan.keep(made[i], job);
    }
  }
  team.close();
  return surveys;
}

/** `1abc-2`, as in ProteinFlow's lists, is the second assembly of 1abc. */
async function fetchEntry(name: string, context: RunContext, warn: Warn): Promise<Data[]> {
  const [, code = name, assembly] = /^(\d\w{3})-(\d+)$/.exec(name) ?? [];
  const parts = await context.resources.entries([code], warn, ['structures']);
  return parts.map((part) => {
    if (!assembly || part.kind !== 'structures') return part;
    return structuresData(
      part.structures.map((structure) => {
        const assemblies = structure.entry.assemblies.filter(({ id }) => id === assembly);
        if (!assemblies.length) throw new InputError(`${code} has no assembly ${assembly}.`, '');
        return { ...structure, entry: { ...structure.entry, assemblies } };
      }),
    );
  });
}

async function surveyNames<Shared, Finding, Kept>(
  names: readonly string[],
  plan: SurveyPlan<Shared, Finding, Kept>,
  context: RunContext,
): Promise<Survey<Kept>[]> {
  const surveys: Survey<Kept>[] = [];
  let failures = 0;
  for (const name of names) {
    context.progress(surveys.length / names.length, `fetching ${name}`);
    const warnings: string[] = [];
    const survey = await fetchEntry(name, context, (message) => void warnings.push(message))
      .then((parts) => {
        if (!parts.length) throw new InputError(warnings.join(' ') || 'It was not found.', '');
        return surveyParts(plan.examiner, plan.shared, name, () => ({ parts, warnings }));
      })
      .catch((error) => failed<Finding>(name, error));
    failures = survey.fault ? failures + 1 : 0;
    if (failures === MOST_FAILED_NAMES) {
      throw new InputError(
        `${count(failures, 'entry', 'entries')} in a row gave no structure. The last is ${name}: ${survey.fault}`,
        'Check the names and the connection, or give the files.',
      );
    }
    surveys.push(await plan.keep(survey));
  }
  return surveys;
}

/** Surveys structures, or else files and then the entries that those name; of each, the first `most`. */
export async function surveyAll<Shared, Finding, Kept>(
  input: { files: readonly OpenFile[] } | { structures: readonly Structure[] },
  plan: SurveyPlan<Shared, Finding, Kept>,
  context: RunContext,
  most?: number,
): Promise<Survey<Kept>[]> {
  if ('files' in input) {
    const surveys = await surveyFiles(input.files.slice(0, most), plan, context);
    const names = [...new Set(surveys.flatMap((survey) => survey.names))].slice(0, most);
    return [...surveys, ...(await surveyNames(names, plan, context))];
  }
  const surveys: Survey<Kept>[] = [];
  for (const structure of input.structures.slice(0, most)) {
    context.progress(surveys.length / input.structures.length);
    const read = { parts: [structuresData([structure])], warnings: [] };
    surveys.push(
      await plan.keep(surveyParts(plan.examiner, plan.shared, structure.entry.code, () => read)),
    );
  }
  return surveys;
}

const MOST_WARNINGS_SHOWN = 5;

/** Reports the files that failed or had warnings. Warnings too many to show become a side result. */
export function reportSurveys(surveys: readonly Survey<unknown>[], warn: Warn): SideResult[] {
  const bad = surveys.filter(({ fault }) => fault !== undefined);
  for (const { path, fault } of bad.slice(0, MOST_WARNINGS_SHOWN))
    warn(`Left out ${path}: ${fault}`);
  if (bad.length > MOST_WARNINGS_SHOWN) {
    const rest = bad.slice(MOST_WARNINGS_SHOWN).map(({ path }) => path);
    warn(`Left out ${list(rest, 'and', 3)} too. The table of removals gives the reasons.`);
  }
  const all = surveys.flatMap(({ path, warnings }) => warnings.map((text) => [path, text]));
  if (all.length <= MOST_WARNINGS_SHOWN) {
    for (const [path, text] of all) warn(`${path}: ${text}`);
    return [];
  }
  warn(
    `Reading gave ${count(all.length, 'warning')}, listed in Warnings.tsv. The first: ${all[0].join(': ')}`,
  );
  return [{ name: 'Warnings.tsv', value: tableData(['source', 'warning'], all) }];
}
