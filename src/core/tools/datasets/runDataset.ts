import { openFiles, type OpenFile } from '../../formats/files';
import { writeNatural } from '../../formats/write';
import { DEFAULT_RULE, describeRule } from '../../methods/cull/rule';
import { CDRS, type Cdr } from '../../methods/dataset/cdrs';
import { clusterCdrs, clusterChains, ruleAt, type Member } from '../../methods/dataset/clusters';
import { findExcludedUnits } from '../../methods/dataset/exclusion';
import { splitUnits, type Split } from '../../methods/dataset/splitUnits';
import { selectUnits, type Removal, type Unit } from '../../methods/dataset/units';
import { phase, type RunContext, type Warn } from '../../model/context';
import { plainText, sequencesData } from '../../model/data';
import { InputError } from '../../model/errors';
import { filesData, heldFile, type Files, type HeldFile } from '../../model/files';
import { separateRepeats } from '../../model/identity';
import type { SideResult, ToolResult } from '../../model/output';
import type { Sequence } from '../../model/sequence';
import type { Structures } from '../../model/structure';
import { count, list } from '../../model/words';
import { loadSequences } from '../sources';
import { admitChains } from './admitChains';
import { sortFiles } from './companions';
import { planConversion } from './convert';
import { dataset, splitItems, type DatasetOptions } from './dataset';
import { findExcludedChains } from './excludedChains';
import { Resumable, type KeptEntry } from './resume';
import { reportSurveys, surveyAll, type Survey } from './survey';
import * as report from './tables';

/** The share of the time that reading and converting take, for progress. */
const READING = 0.7;

/** ProteinFlow's default identity, up to which the split is made to pass `leaks` as it is. */
const USUAL_IDENTITY = 0.3;

function splitIdentity({ split_seq_id, min_seq_id }: DatasetOptions): number {
  const usual = min_seq_id > USUAL_IDENTITY ? min_seq_id : DEFAULT_RULE.identity / 100;
  return split_seq_id ?? Math.min(min_seq_id, usual);
}

/** The CDRs that an option lists; all, if it is not given. */
function cdrsIn(option: string | undefined): Cdr[] {
  return CDRS.filter(
    (cdr) => option === undefined || splitItems(option.toUpperCase()).includes(cdr),
  );
}

/** SAbDab's zip has each entry three times, and only one copy is in Chothia's numbering. */
function chothiaOnly(files: readonly OpenFile[], context: RunContext): readonly OpenFile[] {
  if (!files.some(({ path }) => /(^|\/)chothia\/[^/]+$/.test(path))) return files;
  const kept = files.filter(({ path }) => !/(^|\/)(imgt|raw)\/[^/]+$/.test(path));
  const left = files.length - kept.length;
  if (left) context.warn(`Left out ${count(left, 'file')} in the folders imgt and raw.`);
  return kept;
}

async function convertAll(
  input: Files | Structures,
  options: DatasetOptions,
  context: RunContext,
): Promise<{ surveys: Survey<KeptEntry>[]; work: Resumable }> {
  const opened = input.kind === 'files' ? await openFiles(input, context) : [];
  const { companions, rest } = await sortFiles(opened, context.warn);
  if (companions.antibodies.size && !options.sabdab) {
    context.warn('The input has a SAbDab summary, which is used only with -sabdab.');
  }
  const conversion = planConversion(options, companions, context.store !== undefined);
  const work = new Resumable(conversion, options.force, context);
  const sources =
    input.kind === 'files'
      ? { files: options.sabdab ? chothiaOnly(rest, context) : rest }
      : { structures: input.structures };
  return { surveys: await surveyAll(sources, work, context, options.n), work };
}

function gatherUnits(
  surveys: readonly Survey<KeptEntry>[],
  options: DatasetOptions,
): { units: Unit[]; removals: Removal[] } {
  const removals: Removal[] = [];
  const found: Unit[] = [];
  for (const { path, findings, fault } of surveys) {
    if (fault !== undefined) removals.push({ name: '', path, reason: 'not read', detail: fault });
    for (const { code, checksum = '', units, rejected } of findings) {
      for (const rejection of rejected) removals.push({ ...rejection, path });
      const entry = code.toLowerCase() + checksum;
      for (const unit of units) found.push({ ...unit, entry, path, part: 'all' });
    }
  }
  const identity = options.not_remove_redundancies ? undefined : options.redundancy_thr;
  const selected = selectUnits(found, identity);
  return { ...selected, removals: [...removals, ...selected.removals] };
}

async function clusterUnits(
  units: readonly Unit[],
  options: DatasetOptions,
  context: RunContext,
): Promise<Member[]> {
  const { sabdab, min_seq_id: identity } = options;
  if (sabdab) return clusterCdrs(units, identity, cdrsIn(options.split_based_on_cdr), context);
  const chains = units.flatMap((unit) => unit.chains);
  admitChains(dataset, chains, 100 * splitIdentity(options), context);
  return clusterChains(units, identity, splitIdentity(options), context);
}

function warnOfMisses({ parts, groups, misses }: Split, sabdab: boolean, warn: Warn): void {
  if (!misses.length) return;
  const way = sabdab ? ', or split by fewer CDRs with -split_based_on_cdr H3' : '';
  warn(
    `The split misses its shares, because there are ${count(parts.length, 'unit')} in ${count(groups, 'group')} that cannot be divided: ${list(misses)}. Give more varied entries, or raise -min_seq_id${way}.`,
  );
}

function nothingLeft(removals: readonly Removal[]): InputError {
  if (!removals.length) {
    return new InputError(
      'The input holds no structure.',
      'Give PDB or mmCIF files, or entry names.',
    );
  }
  const reasons = report.reasonCounts(removals).map(([reason, times]) => {
    const { name, path, detail } = removals.find((each) => each.reason === reason) as Removal;
    return `${reason}, ${times} (${[name || path, detail].filter(Boolean).join(': ')})`;
  });
  return new InputError(
    `No entry passes the filters. The reasons are: ${reasons.join('; ')}.`,
    'Loosen those filters: -not_filter_methods, -resolution_thr, -min_length, -missing_ends_thr and so on.',
  );
}

function warnOfUnstated(units: readonly Unit[], options: DatasetOptions, warn: Warn): void {
  const listNames = (test: (unit: Unit) => boolean): string => {
    const names = units.filter(test).map(({ name }) => name);
    return list(names, 'and', 4);
  };
  const unresolved = listNames(({ resolution }) => resolution === undefined);
  if (unresolved)
    warn(`No resolution is stated for ${unresolved}, so -resolution_thr was not applied.`);
  const unnamed = listNames(({ method }) => !method && !options.not_filter_methods);
  if (unnamed) warn(`No method is stated for ${unnamed}; X-ray or electron microscopy is assumed.`);
}

function describeSplit(options: DatasetOptions): { method: string; notes: string[] } {
  const method = "ProteinFlow's filters";
  if (options.skip_splitting) return { method, notes: [] };
  const identity = `${ruleAt(options.min_seq_id).identity}% identity`;
  if (options.sabdab) {
    const cdrs = list(cdrsIn(options.split_based_on_cdr), 'or');
    return {
      method: `${method}, greedy clusters of Chothia CDRs by edit distance at ${identity}, and a split by connected components`,
      notes: [
        `No PDB entry and no cluster of ${cdrs} is in two parts, but two parts may share frameworks and antigens.`,
      ],
    };
  }
  const rule = ruleAt(splitIdentity(options));
  return {
    method: `${method}, greedy clusters by local alignment at ${identity}, and a split by connected components at ${rule.identity}%`,
    notes: ['No two similar chains are in different parts.', describeRule(rule)],
  };
}

export async function runDataset(
  input: Files | Structures,
  options: DatasetOptions,
  context: RunContext,
): Promise<ToolResult> {
  const { exclude_chains_file: source } = options;
  const listed = source === undefined ? [] : await loadSequences(source, context);
  if (!context.store) {
    context.warn(
      'No .npz files were made, as there is no folder for them. On the command line, give --out.',
    );
  }
  const { surveys, work } = await convertAll(input, options, phase(context, 0, READING));
  const warnings = reportSurveys(surveys, context.warn);
  const { units, removals } = gatherUnits(surveys, options);
  if (!units.length) throw nothingLeft(removals);
  warnOfUnstated(units, options, context.warn);

  const entries = surveys.flatMap(({ findings }) => findings);
  const named: Sequence[] = [];
  for (const name of splitItems(options.exclude_chains))
    named.push(...(await findExcludedChains(name, entries, context)));
  const clustered = !options.skip_splitting || options.exclude_clusters;
  const members = clustered
    ? await clusterUnits(units, options, phase(context, READING, 0.98))
    : [];
  const cdrs = cdrsIn(options.exclude_based_on_cdr);
  const exclusion = {
    references: [...named, ...listed],
    identity: options.exclude_threshold,
    members: members.filter(({ cdr }) => options.exclude_clusters && (!cdr || cdrs.includes(cdr))),
    withoutLigand: options.exclude_chains_without_ligands,
  };
  const excluded = await findExcludedUnits(units, exclusion, phase(context, 0.98, 1));
  const log = [
    ...removals,
    ...[...excluded].map(([{ name, path }, why]) => ({ name, path, ...why })),
  ];
  const used = units.filter((unit) => !excluded.has(unit));
  if (!used.length) {
    throw new InputError('Every entry is excluded.', 'Exclude less, or raise -exclude_threshold.');
  }
  for (const unit of excluded.keys()) unit.part = report.EXCLUDED;
  if (!options.skip_splitting) {
    const split = splitUnits(used, members, options);
    split.parts.forEach((part, i) => (used[i].part = part));
    warnOfMisses(split, options.sabdab, context.warn);
  }

  const parts = report.listParts(units);
  const chains = parts.map(([, own]) => report.chainsIn(own, members));
  const summary = report.summaryText(units, members, log);
  const tables: SideResult[] = [
    { name: 'Summary.txt', value: plainText(summary) },
    { name: 'Entries.tsv', value: report.entriesTable(units) },
    ...(clustered ? [{ name: 'Clusters.tsv', value: report.clustersTable(members) }] : []),
    { name: 'Removed.tsv', value: report.removalsTable(log) },
    ...warnings,
  ];
  const folder: SideResult[] = [];
  if (context.store) {
    const toFile = ({ name, value }: SideResult): HeldFile =>
      heldFile(name, writeNatural(value, context.warn).text);
    const fasta = parts.map(([part], i) =>
      toFile({ name: `${part}.fasta`, value: sequencesData(chains[i]) }),
    );
    const arrays = parts.flatMap(([part, own]) =>
      own.map(({ name, arrays: key }) => ({
        ...(work.pieces.get(key as string) as HeldFile),
        path: `${part}/${name}.npz`,
      })),
    );
    folder.push({
      name: options.tag,
      value: filesData([...tables.map(toFile), ...fasta, ...arrays]),
    });
    // A trial must not cost the work of a full run.
    if (options.n === undefined) await context.store.keepOnly(new Set(work.pieces.keys()));
  }

  const { method, notes } = describeSplit(options);
  const sizes = parts.map(([part, own]) => `${part} ${own.length}`);
  const passed = chains.filter((_, i) => parts[i][0] !== report.EXCLUDED).flat();
  return {
    value: sequencesData(separateRepeats(passed)),
    method,
    notes: [
      `${count(units.length, 'entry', 'entries')}: ${list(sizes)}. Removed: ${removals.length}.`,
      ...folder.map(({ name }) => `The .npz files are in “${name}”.`),
      ...(work.recalled
        ? [`Resumed an earlier run, which had converted ${count(work.recalled, 'file')}.`]
        : []),
      ...notes,
    ],
    sides: [...folder, ...tables],
    presentation: { type: 'text', text: summary, fallback: true },
  };
}
