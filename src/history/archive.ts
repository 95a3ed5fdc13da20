import type { NamedMacro } from '../core/macro/standard';
import { groupBy } from '../core/model/collections';
import { list } from '../core/model/words';
import { readArchive } from './archiveReader';
import type { Archive } from './archiveSchema';
import { transact } from './database';
import { printRun } from './lineage';
import { relabelLink, relabelNames, relabelOptions, type Relabel } from './links';
import { putNode, toHistory } from './nodes';
import { addProject, findProjectNamed } from './projects';
import { LABEL, labelNumber, listTargets } from './records';
import type { HistoryNode, Link, Report, StoredValue } from './records';
import type { Transaction } from './stores';

function relabelReport<R extends Report>(report: R, links: Link[], relabel: Relabel): R {
  const provenance = relabelOptions(report.provenance, links, relabel);
  for (const target of listTargets({ links }, 'option')) {
    // A result that served as a library is described under its label.
    if (report.provenance.library?.toUpperCase().startsWith(`${target} `))
      provenance.library = relabel(target) + report.provenance.library.slice(target.length);
  }
  return { ...report, provenance };
}

function relabelValue(value: StoredValue, links: Link[], relabel: Relabel): StoredValue {
  if ('parts' in value) return { parts: relabelNames(value.parts, links, relabel) };
  return relabelReport(value, links, relabel);
}

function relabelNode(node: HistoryNode, relabel: Relabel): HistoryNode {
  const links = node.links.map((link) => relabelLink(link, relabel));
  const moved = { label: relabel(node.label), links };
  if (node.type === 'input') return { ...node, ...moved };
  const call = relabelOptions(node.call, node.links, relabel);
  const report = node.report && relabelReport(node.report, node.links, relabel);
  return { ...node, ...moved, run: relabel(node.run), call, report };
}

/** Reserves the labels that the entries have or link to, after those that this history has given. */
async function reserveLabels(
  transaction: Transaction,
  { entries, runs }: Archive,
): Promise<Relabel> {
  const counters = transaction.objectStore('counters');
  const labels = [
    ...runs.map(({ id }) => id),
    ...entries.flatMap(({ node }) => [node.label, ...listTargets(node)]),
  ];
  const offsets: Record<string, number> = { I: 0, O: 0 };
  for (const [letter, some] of groupBy(labels, (label) => label.replace(LABEL, '$1'))) {
    offsets[letter] = (await counters.get(letter)) ?? 0;
    const last = some.reduce((most, label) => Math.max(most, labelNumber(label)), 0);
    await counters.put(offsets[letter] + last, letter);
  }
  return (label) =>
    label.replace(LABEL, (_, letter: string) => `${letter}${labelNumber(label) + offsets[letter]}`);
}

/** A project joins the one here that has its name. */
async function addGraph(
  transaction: Transaction,
  archive: Archive,
  relabel: Relabel,
): Promise<void> {
  const projects: Record<string, string> = {};
  for (const { id, name, created } of archive.projects) {
    const present = await findProjectNamed(transaction, name);
    projects[id] = (present ?? (await addProject(transaction, name, created))).id;
  }
  const nodes: HistoryNode[] = [];
  for (const { node, value, views } of archive.entries) {
    const moved = { ...relabelNode(node, relabel), project: projects[node.project] };
    nodes.push(moved);
    await putNode(transaction, moved);
    if (views) await transaction.objectStore('views').add(views, moved.label);
    const relabelled = value && relabelValue(value, node.links, relabel);
    if (relabelled) await transaction.objectStore('values').add(relabelled, moved.label);
  }
  const byRun = groupBy(toHistory(nodes).rows.reverse(), (row) => row.run);
  for (const run of archive.runs) {
    const id = relabel(run.id);
    const rows = byRun.get(id) ?? [];
    // The macro as it was typed would name the old labels.
    const isStale = rows
      .flatMap((row) => listTargets(row, 'option'))
      .some((label) => relabel(label) !== label);
    const macro = isStale ? printRun(rows) : run.macro;
    await transaction
      .objectStore('runs')
      .add({ ...run, id, project: projects[run.project], macro });
  }
}

/** Adds a macro unless it is there already. One that clashes with another gets a new name. */
async function addMacro(transaction: Transaction, macro: NamedMacro): Promise<string | undefined> {
  const store = transaction.objectStore('macros');
  const present = new Map(
    (await store.getAll()).map(({ name, text }) => [name.toLowerCase(), text]),
  );
  for (let n = 1; ; n++) {
    const name = n === 1 ? macro.name : `${macro.name}-${n}`;
    const text = present.get(name.toLowerCase());
    if (text === macro.text) return undefined;
    if (text === undefined) return store.add({ ...macro, name });
  }
}

export interface Imported {
  rows: number;
  macros: number;
  /** What the import had to rename. */
  remarks: string[];
}

/** Adds an exported history to this one: all of it, or nothing. Nothing here is overwritten. */
export async function importArchive(file: File): Promise<Imported> {
  const archive = await readArchive(file);
  return transact(async (transaction) => {
    const relabel = await reserveLabels(transaction, archive);
    await addGraph(transaction, archive, relabel);
    const moved = ['I1', 'O1'].filter((label) => relabel(label) !== label);
    const changes = list(moved.map((label) => `${label} is now ${relabel(label)}`));
    const remarks = moved.length
      ? [`The imported labels come after yours: ${changes}, and so on.`]
      : [];
    let macros = 0;
    for (const macro of archive.macros) {
      const name = await addMacro(transaction, macro);
      if (name) macros++;
      if (name && name !== macro.name)
        remarks.push(
          `You already have another macro called ${macro.name}, so the imported one is called ${name}.`,
        );
    }
    const rows = archive.entries.filter(({ node }) => node.type === 'step' && !node.deleted).length;
    return { rows, macros, remarks };
  });
}
