/** The command line that repeats a row of the history, and the files that it needs. */
import { readInput } from '../core/formats/read';
import { writeAs, writeNatural } from '../core/formats/write';
import { commandLine } from '../core/macro/commandLine';
import type { Data } from '../core/model/data';
import { InputError } from '../core/model/errors';
import { toJson } from '../core/model/json';
import { mergeOutputs } from '../core/model/merge';
import { parseServerName } from '../core/model/remote';
import { list } from '../core/model/words';
import { findTool } from '../core/tools/registry';
import { consult } from './database';
import { findChain, printStages } from './lineage';
import { listNames, relabelNames, relabelOptions, toLabel } from './links';
import { findNode, getLineage, toHistory } from './nodes';
import { getParts, listInputs, type HistoryNode, type InputInfo, type Row } from './records';
import { readValue } from './values';

/** A file that a command reads: what the labels hold, merged where there are several. */
export interface CommandFile {
  name: string;
  labels: string[];
}

export interface Repetition {
  command: string;
  files: CommandFile[];
  /** What else the command needs, and what it leaves out. */
  remarks: string[];
}

/** Rewriting a label as itself puts it in capitals, which a file system may need. */
const same = (label: string): string => label;

/** The command's arguments for its input. Files that were kept unread are the user's own. */
function argumentsFor(file: CommandFile, parts: readonly Data[]): string[] {
  if (!parts.some((part) => part.kind === 'files')) return [file.name];
  const given = parts.flatMap((part) =>
    part.kind === 'files' ? part.files.map(({ path }) => path.split('/')[0]) : file.name,
  );
  return [...new Set(given)];
}

function usesLibrary({ call, links }: Row): boolean {
  return Object.entries(findTool(call.tool)?.options ?? {}).some(
    ([name, spec]) =>
      spec.type === 'library' &&
      (call.options[name] ?? spec.default) &&
      !links.some((link) => link.type === 'option' && link.option === name),
  );
}

function listServiceRemarks(rows: readonly Row[]): (string | false)[] {
  const names = new Set(rows.flatMap(({ call }) => parseServerName(call.tool) ?? []));
  const servers = [...names].map((name) => `--server ${name}=ADDRESS`);
  return [
    rows.some(usesLibrary) &&
      'The command line has its own libraries. Import the same release with patina library import.',
    rows.some(({ call }) => call.options.remote) &&
      'It sends sequences to EBI. To agree to that, add --email and your address.',
    servers.length > 0 &&
      `It sends sequences to a server. Add ${list(servers)}, and set PATINA_TOKEN if it has a token.`,
  ];
}

/** The labels that are written in a node's options or names, and so must be there as files. */
const listWritten = ({ links }: HistoryNode): string[] =>
  links.flatMap((link) =>
    link.type === 'option' ||
    (link.type === 'name' && link.names.map(toLabel).includes(link.target))
      ? link.target
      : [],
  );

/**
 * The command that makes a row's output again. On the command line, a label in an option or among
 * names stands for the file of that name, so the macro stays as it was.
 */
export async function findRepetition(label: string): Promise<Repetition> {
  const history = toHistory(await consult((transaction) => getLineage(transaction, [label])));
  const findInputs = (labels: string[]): InputInfo[] =>
    history.inputs.filter((input) => labels.includes(input.label));
  const isKept = (wanted: string): boolean =>
    [...history.inputs, ...history.rows].some((node) => node.label === wanted && !node.deleted);
  // A deleted step is simply run again, if the data that it started from is still there.
  const chain = findChain(
    history.rows.filter((row) => row.label === label),
    history.rows,
  );
  const start = chain.findIndex(([row]) => listInputs(row).every(isKept));
  const stages = chain.slice(Math.max(0, start));
  const rows = stages.flat();
  const source = listInputs(rows[0]);

  const [input] = findInputs(source);
  // A large input of one kind has neither names nor unread files, and is not loaded.
  const mayRefer = input && ['names', 'files'].includes(input.kind ?? 'names');
  const parts = mayRefer && !input.deleted ? getParts(await readValue(input.label)) : [];
  const main = { name: `${source.join('-')}.txt`, labels: source };
  const paths = argumentsFor(main, parts);
  const named = new Set([...rows, ...findInputs(source)].flatMap(listWritten));
  for (const each of named)
    for (const further of findInputs([each]).flatMap(listWritten)) named.add(further);
  const files = [
    ...(paths.includes(main.name) ? [main] : []),
    ...[...named].map((name) => ({ name, labels: [name] })),
  ];
  const lost = files.flatMap(({ labels }) => labels).filter((each) => !isKept(each));

  const fromHistory = rows
    .flatMap(({ links }) => links.flatMap((link) => (link.type === 'name' ? link.names : [])))
    .filter((name) => !named.has(toLabel(name)));

  const remarks = [
    !input &&
      `It starts from ${list(source)}, because the steps before were deleted or cannot be written as one macro.`,
    lost.length > 0 && `It needs ${list(lost)}, which you have deleted from the history.`,
    listNames(parts).some((name) => !named.has(toLabel(name)) && !fromHistory.includes(name)) &&
      'Entries that are given by name are looked up again, and may have changed.',
    fromHistory.length > 0 &&
      `The command line cannot find ${list(fromHistory)} by name. Download these sequences from the history, and give that file instead.`,
    ...listServiceRemarks(rows),
  ];
  const calls = stages.map((stage) =>
    stage.map(({ call, links }) => ({ call: relabelOptions(call, links, same) })),
  );
  return {
    command: commandLine(printStages(calls), paths),
    files: files.filter(({ labels }) => labels.every(isKept)),
    remarks: remarks.filter((remark) => typeof remark === 'string'),
  };
}

const quiet = (): void => undefined;

/** Each part in its usual format, if that reads back with nothing lost; or else in JSON. */
function losslessText(parts: readonly Data[]): string {
  const written = (write: (part: Data) => { text: string }): string =>
    parts.map((part) => write(part).text).join('#!PAT\n');
  try {
    const natural = written((part) => writeNatural(part, quiet));
    if (toJson(readInput(natural).parts) === toJson(parts)) return natural;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return written((part) => writeAs('json', part, quiet));
}

export async function commandFile({ name, labels }: CommandFile): Promise<File> {
  const values = (await Promise.all(labels.map(readValue))).flatMap(getParts);
  const merged = labels.length > 1 ? [mergeOutputs(values, quiet)] : values;
  const { links = [] } = (await findNode(labels[0])) ?? {};
  const parts = relabelNames(
    merged.filter((part) => part.kind !== 'files'),
    links,
    same,
  );
  // As text/plain, a browser would add an extension to a name that is a label.
  return new File([losslessText(parts)], name, { type: 'application/octet-stream' });
}
