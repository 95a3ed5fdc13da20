import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, open, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Reader } from '../../core/formats/format';
import { checkInputSize } from '../../core/formats/limits';
import { formatNamed, writeAs } from '../../core/formats/write';
import type { RunContext, Warn } from '../../core/model/context';
import { KIND_NOUNS, plainText, sequencesData, type Data } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { concatenate } from '../../core/model/merge';
import type { OptionRecord } from '../../core/model/options';
import type { ToolResult } from '../../core/model/output';
import { count, describeData } from '../../core/model/words';
import { loadSequences } from '../../core/tools/sources';
import type { Run } from '../../core/tools/tool';
import { readDisk } from '../files';
import { buildArguments } from './arguments';
import { namesIn } from './descriptor';
import { buildEnvironment, type Program, type Workplace } from './programs';
import { RESTORABLE, Placeholders } from './placeholders';

/** Of a program's messages, the end is kept. */
const MOST_MESSAGE_BYTES = 100_000;
const MOST_WARNINGS = 5;

const uses = (program: Program, name: string): boolean =>
  program.arguments.flat().flatMap(namesIn).includes(name);

async function readMessages(path: string): Promise<string> {
  const { size } = await stat(path);
  const from = Math.max(0, size - MOST_MESSAGE_BYTES);
  const text = new TextDecoder().decode(await readDisk(path, from, size));
  // A counter overwrites itself after each carriage return.
  return `${from ? '(The start is left out.)\n' : ''}${text.replace(/^.*\r(?!\n)/gm, '')}`;
}

/** Gives how it failed, if it did. Its streams are files: scripts such as mafft reopen them. */
async function runIn(
  folder: string,
  program: Program,
  args: string[],
  input: string,
): Promise<string | undefined> {
  const streams = await Promise.all([
    uses(program, 'input') ? undefined : open(join(folder, input)),
    open(join(folder, 'stdout'), 'a'),
    open(join(folder, 'stderr'), 'a'),
  ]);
  try {
    const child = spawn(program.command, args, {
      cwd: folder,
      env: { HOME: folder, TMPDIR: folder, ...buildEnvironment(program) },
      stdio: streams.map((stream) => stream?.fd ?? 'ignore'),
    });
    const [status, signal] = (await once(child, 'exit')) as [number | null, string | null];
    if (signal) return `was ended by ${signal}`;
    return status ? `ended with status ${status}` : undefined;
  } catch (error) {
    return `could not be started (${(error as NodeJS.ErrnoException).code})`;
  } finally {
    for (const stream of streams) await stream?.close();
  }
}

function readAs({ output: { kind, format }, title }: Program, text: string, warn: Warn): Data {
  if (kind === 'text') return plainText(text);
  if (kind === 'hits' && format === 'm8' && !/^[^#\n]/m.test(text)) {
    return { kind, queries: [], subjects: [], hits: [] };
  }
  if (!text.trim()) throw new InputError(`${title} gave no output.`, 'Check the input.');
  const reader = formatNamed(format).reader as Reader;
  // The whole queries are put back afterwards.
  const warnOfRest: Warn = (message) =>
    message.startsWith('The report shows only') || warn(message);
  const data = concatenate(reader.read(text, warnOfRest), warn);
  if (data.kind === kind) return data;
  if (data.kind === 'alignment' && kind === 'sequences') return sequencesData(data.sequences);
  // Nothing in FASTA tells an alignment without gaps from sequences.
  if (data.kind === 'sequences' && kind === 'alignment') {
    const rows = data.sequences.map(({ residues }) => residues);
    if (rows.every((row) => row.length === rows[0].length)) return { ...data, kind, rows };
  }
  throw new InputError(
    `${title} gave ${KIND_NOUNS[data.kind]}, where ${KIND_NOUNS[kind]} was expected.`,
    'Ask the operator to check its descriptor.',
  );
}

async function readOutput(folder: string, program: Program, warn: Warn): Promise<Data> {
  const path = join(folder, uses(program, 'output') ? 'output' : 'stdout');
  const size = (await stat(path).catch(() => undefined))?.size;
  checkInputSize(size ?? 0);
  try {
    return readAs(program, size ? await readFile(path, 'utf8') : '', warn);
  } catch (error) {
    if (error instanceof InputError) error.place.source = `the output of ${program.title}`;
    throw error;
  }
}

async function runProgram(
  program: Program,
  { folder, threads }: Workplace,
  input: Data,
  options: OptionRecord,
  context: RunContext,
): Promise<ToolResult> {
  const { title, installed } = program;
  const placeholders = new Placeholders(title, context.warn);
  async function save(stem: string, format: string, data: Data): Promise<string> {
    const given = RESTORABLE.includes(program.output.kind) ? placeholders.hide(data) : data;
    const { text, extension } = writeAs(format, given, context.warn);
    await writeFile(join(folder, `${stem}.${extension}`), text);
    return `${stem}.${extension}`;
  }
  const inputFile = await save('input', program.input.format, input);
  const values: OptionRecord = { ...options, input: inputFile, output: 'output', threads };
  const libraries: string[] = [];
  for (const [name, option] of Object.entries(program.options)) {
    if (option.type !== 'library' || !options[name]) continue;
    const sequences = await loadSequences(String(options[name]), context);
    values[name] = await save(`library-${name}`, option.format, sequencesData(sequences));
    libraries.push(`${options[name]} (${count(sequences.length, 'sequence')})`);
  }

  context.progress(0, `Running ${title}`);
  const args = buildArguments(program, values);
  const failed = await runIn(folder, program, args, inputFile);
  const written = await readMessages(join(folder, 'stderr'));
  const messages = placeholders.inText(written).replaceAll(folder, '.');
  if (failed) {
    const lines = messages.trim().split(/\s*\n\s*/);
    const said = lines.slice(-6).join(' ').slice(-1000);
    throw new InputError(
      `${installed} ${failed}.${said && ` Its last messages were: “${said}”`}`,
      'Check the input and the options.',
    );
  }
  const warnings = messages.match(/^\W*warning\b.*/gim) ?? [];
  for (const line of warnings.slice(0, MOST_WARNINGS)) context.warn(`${title}: ${line.trim()}`);
  if (warnings.length > MOST_WARNINGS)
    context.warn(`Messages.txt has more of ${title}'s warnings.`);
  const value = placeholders.restore(await readOutput(folder, program, context.warn), input);
  const shown = args.map((arg) => (/\s/.test(arg) ? JSON.stringify(arg) : arg));
  return {
    value,
    method: installed,
    notes: [`Gave ${describeData(value)}.`, `Its arguments were “${shown.join(' ')}”.`],
    sides: messages.trim() ? [{ name: 'Messages.txt', value: plainText(messages) }] : [],
    library: libraries.join(', ') || undefined,
  };
}

export function programRunner(program: Program, place: Workplace): Run {
  return async (...call) => {
    await mkdir(place.folder, { recursive: true });
    const folder = await mkdtemp(join(place.folder, 'run-'));
    try {
      return await runProgram(program, { ...place, folder }, ...call);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  };
}
