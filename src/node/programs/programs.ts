/** Finds the programs that descriptors name, and makes tools of them. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mapValues } from '../../core/model/collections';
import { InputError } from '../../core/model/errors';
import { serverToolName } from '../../core/model/remote';
import { setTopic } from '../../core/tools/registry';
import type { CatalogTool } from '../../core/tools/server/catalog';
import type { Tool } from '../../core/tools/tool';
import { argumentFault } from './arguments';
import { readDescriptor, toOptionSpec, type Descriptor } from './descriptor';

export interface Program extends Descriptor {
  /** Its title and version, as a methods section names it. */
  installed: string;
}

/** Where the programs of one job run. */
export interface Workplace {
  folder: string;
  threads: number;
}

const CATEGORY = 'Native programs';
const RELEASE_MS = 30_000;

/** This module runs from `build/`, or in tests from `src/node/programs/`. */
const SHIPPED = `${import.meta.url.endsWith('.ts') ? '../../../' : '../'}programs`;

/** All that a program learns of the server's own environment is where other programs are. */
export function buildEnvironment({ environment }: Descriptor): NodeJS.ProcessEnv {
  return { PATH: process.env.PATH, LC_ALL: 'C', ...environment };
}

/** Nothing if the program is not installed. */
function findProgram(source: string): Program | undefined {
  const descriptor = readDescriptor(readFileSync(source, 'utf8'), source);
  const { title, release } = descriptor;
  const command = descriptor.command.includes('/')
    ? resolve(dirname(source), descriptor.command)
    : descriptor.command;
  const { error, stdout, stderr } = spawnSync(command, release.arguments, {
    env: buildEnvironment(descriptor),
    encoding: 'utf8',
    timeout: RELEASE_MS,
  });
  if (error && 'code' in error && error.code === 'ENOENT') return undefined;
  const found = !error && new RegExp(release.pattern).exec(`${stdout}\n${stderr}`);
  if (found) return { ...descriptor, command, installed: `${title} ${found[1] ?? found[0]}` };
  throw new InputError(
    `${command} does not print its version${error ? `: ${error.message}` : ''}.`,
    'Results must name the version. Correct the field “release”.',
    { source },
  );
}

function descriptorsIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /\.ya?ml$/.test(name));
  return names.sort().map((name) => join(folder, name));
}

/**
 * Each of `wanted` is a descriptor, a folder of them, the name of a shipped one, or `none`. With
 * none named, those of the shipped ones whose programs are installed.
 */
export function findPrograms(wanted: readonly string[]): Program[] {
  const shipped = fileURLToPath(new URL(SHIPPED, import.meta.url));
  if (!wanted.length) return descriptorsIn(shipped).flatMap((file) => findProgram(file) ?? []);
  const files = wanted.flatMap((name) => {
    if (name === 'none') return [];
    const path = [join(shipped, `${name}.yaml`), name].find((each) => existsSync(each));
    if (path) return statSync(path).isDirectory() ? descriptorsIn(path) : [path];
    throw new InputError('There is no such descriptor.', 'Check the path.', { source: name });
  });
  const programs = new Map<string, Program>();
  for (const source of files) {
    const program = findProgram(source);
    if (!program) {
      const hint = 'Install it, or correct the field “command”.';
      throw new InputError('Its program is not installed.', hint, { source });
    }
    if (programs.has(program.name)) {
      throw new InputError(`Two programs are called ${program.name}.`, 'Rename one.', { source });
    }
    programs.set(program.name, program);
  }
  return [...programs.values()];
}

export function describeProgram(program: Program): CatalogTool {
  const { name, summary, description, citations, installed, input, output } = program;
  return {
    name,
    category: CATEGORY,
    summary,
    description,
    program: installed,
    takes: [input.kind],
    gives: output.kind,
    options: mapValues(program.options, toOptionSpec),
    citations,
    acceptsDna: input.dna,
  };
}

/** Lets macros on this thread call the programs, by the names that the server's users know. */
export function addPrograms(server: string, programs: readonly Program[], place: Workplace): void {
  const tools = programs.map((program): Tool => ({
    ...describeProgram(program),
    name: serverToolName(server, program.name),
    example: serverToolName(server, program.name),
    validate: (options) => argumentFault(program, options),
    load: async () => (await import('./runProgram')).programRunner(program, place),
  }));
  setTopic({ title: CATEGORY, tools });
}
