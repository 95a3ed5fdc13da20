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
import type { ToolCall } from '../core/tools/execute';
import { findTool } from '../core/tools/registry';
import { chainBehind, printStages } from './lineage';
import { LABEL, labelsNamedBy, getParts, type History, type Row } from './records';
import { finishedHistory, isIn, labelsNamedIn, namesIn, referringParts } from './references';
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

/** The page finds a label in any case, but a file system may not. */
function inCapitalsIfLabel<Value>(value: Value): Value | string {
  const capitals = String(value).toUpperCase();
  return LABEL.test(capitals) ? capitals : value;
}

function withLabelsInCapitals({ tool, options }: ToolCall, history: History): ToolCall {
  const entries = Object.entries(options).map(([name, value]) => {
    const label = inCapitalsIfLabel(value);
    return [name, isIn(history, String(label)) ? label : value] as const;
  });
  return { tool, options: Object.fromEntries(entries) };
}

/** The command's arguments for its input. Files that were kept unread are the user's own. */
function argumentsFor(file: CommandFile, parts: readonly Data[]): string[] {
  if (!parts.some((part) => part.kind === 'files')) return [file.name];
  const given = parts.flatMap((part) =>
    part.kind === 'files' ? part.files.map(({ path }) => path.split('/')[0]) : file.name,
  );
  return [...new Set(given)];
}

function usesLibrary(call: ToolCall): boolean {
  const specs = Object.entries(findTool(call.tool)?.options ?? {});
  return specs.some(([name, spec]) => {
    const library = spec.type === 'library' && (call.options[name] ?? spec.default);
    return !!library && !LABEL.test(String(library).toUpperCase());
  });
}

function remarksOn(rows: readonly Row[], source: string[], entries: readonly string[]): string[] {
  const names = new Set(rows.flatMap(({ call }) => parseServerName(call.tool) ?? []));
  const servers = [...names].map((name) => `--server ${name}=ADDRESS`);
  const remarks = [
    source[0].startsWith('O') &&
      `It starts from ${list(source)}: the steps before are deleted, or cannot be written as one macro.`,
    entries.length > 0 &&
      'Entries that are given by name are looked up again, and may have changed.',
    rows.some(({ call }) => usesLibrary(call)) &&
      'The command line has libraries of its own: import the same release with patina library import.',
    rows.some(({ call }) => call.options.remote) &&
      'It sends sequences to EBI: add --email and your address, by which you agree to that.',
    servers.length > 0 &&
      `It sends sequences to a server: add ${list(servers)}, and set PATINA_TOKEN if it has a token.`,
  ];
  return remarks.filter((remark) => remark !== false);
}

/**
 * The command that makes a row's output again. On the command line, a label in an option or among
 * names stands for the file of that name, so the macro stays as it was.
 */
export async function findRepetition(label: string): Promise<Repetition> {
  const history = await finishedHistory();
  const { stages, source } = chainBehind(
    history.rows.filter((row) => row.label === label),
    history.rows,
  );
  const rows = stages.flat();
  const input = history.inputs.find((each) => each.label === source[0]);
  const parts = input ? await referringParts(input) : [];
  const main = { name: `${source.join('-')}.txt`, labels: source };
  const paths = argumentsFor(main, parts);

  const named = new Set(
    rows.flatMap(({ call }) => labelsNamedBy(call)).filter((each) => isIn(history, each)),
  );
  for (const each of input ? await labelsNamedIn(input, history) : []) named.add(each);
  for (const each of named) {
    const other = history.inputs.find((candidate) => candidate.label === each);
    for (const further of other ? await labelsNamedIn(other, history) : []) named.add(further);
  }
  const macro = printStages(
    stages.map((stage) => stage.map(({ call }) => withLabelsInCapitals(call, history))),
  );
  return {
    command: commandLine(macro, paths),
    files: [
      ...(paths.includes(main.name) ? [main] : []),
      ...[...named].map((name) => ({ name, labels: [name] })),
    ],
    remarks: remarksOn(
      rows,
      source,
      namesIn(parts).filter((name) => !named.has(name.toUpperCase())),
    ),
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
  const parts = (labels.length > 1 ? [mergeOutputs(values, quiet)] : values)
    .filter((part) => part.kind !== 'files')
    .map((part): Data =>
      part.kind === 'names' ? { ...part, names: part.names.map(inCapitalsIfLabel) } : part,
    );
  // As text/plain, a browser would add an extension to a name that is a label.
  return new File([losslessText(parts)], name, { type: 'application/octet-stream' });
}
