import { readInput, type Reading } from '../core/formats/read';
import type { Plan } from '../core/macro/check';
import type { Warn } from '../core/model/context';
import type { Data } from '../core/model/data';
import type { Files } from '../core/model/files';
import { needsNoInput, type ToolCall } from '../core/tools/execute';
import { toolNamed } from '../core/tools/registry';

/** A file, a folder, a text or a value that is given to a run. */
export interface Source {
  /** What warnings call it. */
  name: string;
  read(): Promise<Pick<Reading, 'parts' | 'warnings'>>;
  /** Gives its files unread, for a tool that reads them one at a time. */
  listFiles?(): Promise<Files>;
}

export function contentSource(name: string, load: () => Promise<string | Uint8Array>): Source {
  return { name, read: async () => readInput(await load(), name) };
}

export const firstStage = ({ steps }: Plan): ToolCall[] =>
  steps.filter((step) => !step.inputs.length);

export const needsInput = (plan: Plan): boolean => !firstStage(plan).every(needsNoInput);

export async function readSource(source: Source, warn: Warn): Promise<Data[]> {
  const { parts, warnings } = await source.read();
  for (const warning of warnings) warn(`${source.name}: ${warning}`);
  return parts;
}

/** The parts of the input, in the form that the calls of the first stage need. */
export async function readSources(
  sources: readonly Source[],
  calls: readonly ToolCall[],
  warn: Warn,
): Promise<Data[]> {
  const takesFiles = calls.some(({ tool }) => toolNamed(tool).takes.includes('files'));
  const groups: Data[][] = [];
  for (const source of sources) {
    if (calls.every(needsNoInput)) {
      warn(`${source.name}: It was not read, because the options name the input.`);
    } else if (takesFiles && source.listFiles) groups.push([await source.listFiles()]);
    else groups.push(await readSource(source, warn));
  }
  return groups.flat();
}
