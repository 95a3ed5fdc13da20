/**
 * The `patina step` commands as CWL steps. All that a user wrote goes into `baseCommand`, which CWL
 * neither evaluates nor hands to a shell, so `$(`, `${`, quotes and backslashes stay text.
 */
import { mapValues } from '../../model/collections';

/** An input of the workflow, or an output of a step, as a command gets it. */
export interface Link {
  source: string;
  type: string;
  /** The flag before it, or before each of its items. */
  flag?: string;
}

/** What a command works on. */
export interface Operands {
  /** The call, as macro text. */
  call: string;
  /** The macro's input, or the states of the steps before. */
  given: Link[];
  /** The workflow input that stands for each file name in the call. */
  files: Map<string, string>;
}

interface Command {
  words: string[];
  links: Record<string, Link>;
  outputs: Record<string, [type: string, glob: string]>;
  memory?: string;
  requirements?: object;
}

function toCwlInput({ type, flag }: Link): object {
  if (!flag) return { type };
  const inputBinding = { prefix: flag };
  if (!type.endsWith('[]')) return { type, inputBinding };
  return { type: { type: 'array', items: type.slice(0, -2), inputBinding }, inputBinding: {} };
}

function toCwlStep({ words, links, outputs, memory = 'memory', requirements }: Command): object {
  const all: Record<string, Link> = {
    ...links,
    cores: { source: 'cores', type: 'int', flag: '--threads' },
    memory: { source: memory, type: 'int' },
  };
  return {
    in: mapValues(all, ({ source }) => source),
    out: Object.keys(outputs),
    run: {
      class: 'CommandLineTool',
      baseCommand: ['patina', 'step', ...words],
      requirements,
      inputs: mapValues(all, toCwlInput),
      outputs: mapValues(outputs, ([type, glob]) => ({ type, outputBinding: { glob } })),
    },
  };
}

/** CWL puts arguments in the order of their inputs' names. */
function numbered(name: string, links: readonly Link[]): Record<string, Link> {
  const digits = String(links.length).length;
  return Object.fromEntries(
    links.map((link, i) => [`${name}${String(i + 1).padStart(digits, '0')}`, link]),
  );
}

function buildCommand(action: string, { call, given, files }: Operands): Omit<Command, 'outputs'> {
  const paths = [...files.values()].map((source) => ({ source, type: 'File', flag: '--file' }));
  return {
    words: [action, call, ...[...files.keys()].map((name) => `--name=${name}`)],
    links: { ...numbered('given', given), ...numbered('file', paths) },
  };
}

export const linkState = (id: string): Link => ({
  source: `${id}/state`,
  type: 'File',
  flag: '--after',
});

/** One step of a macro: a single command, or one that divides it, its pieces, and their gathering. */
export function buildSteps(
  { id, number, folder, divides }: { id: string; number: number; folder: string; divides: boolean },
  operands: Operands,
): Record<string, object> {
  const { words, links } = buildCommand('finish', operands);
  const finish: Command = {
    words: [...words, `--number=${number}`],
    links,
    outputs: { state: ['File', `${folder}.state`], folder: ['Directory', folder] },
  };
  if (!divides) return { [id]: toCwlStep(finish) };

  const divide = buildCommand('divide', operands);
  const compute = buildCommand('compute', { ...operands, given: [] });
  return {
    [`${id}_divide`]: toCwlStep({
      ...divide,
      links: { ...divide.links, most: { source: 'pieces', type: 'int', flag: '--pieces' } },
      outputs: { pieces: ['File[]', '*.piece'] },
    }),
    [`${id}_compute`]: {
      scatter: 'piece',
      ...toCwlStep({
        ...compute,
        links: {
          ...compute.links,
          piece: { source: `${id}_divide/pieces`, type: 'File', flag: '--piece' },
        },
        outputs: { done: ['File', '*.done'] },
        memory: 'piece_memory',
      }),
    },
    [id]: toCwlStep({
      ...finish,
      words: [...finish.words, '--done=.'],
      links: { ...links, done: { source: `${id}_compute/done`, type: 'File[]' } },
      // Thousands of paths would not fit on a command line.
      requirements: { InitialWorkDirRequirement: { listing: '$(inputs.done)' } },
    }),
  };
}

/** Writes what `patina run` would print. */
export function printStep(ids: readonly string[]): object {
  return toCwlStep({
    words: ['print'],
    links: numbered('given', ids.map(linkState)),
    outputs: { result: ['File', 'result.*'] },
  });
}
