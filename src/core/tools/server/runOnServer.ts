import { writeAs } from '../../formats/write';
import type { RunContext } from '../../model/context';
import type { Data } from '../../model/data';
import { InputError } from '../../model/errors';
import type { OptionRecord } from '../../model/options';
import type { Output } from '../../model/output';
import type { RemoteJob, RemoteResult } from '../../model/remote';
import { loadSource } from '../sources';
import type { Run } from '../tool';
import type { CatalogTool } from './catalog';
import { readOutput } from './outputFile';
import { sourcesSent, type NamedServer } from './serverTools';

function checkSize({ name, catalog }: NamedServer, bytes: number): void {
  if (bytes <= catalog.mostBytes) return;
  throw new InputError(
    `The server ${name} takes at most ${catalog.mostBytes / 1e6} MB at a time, but this step would send ${(bytes / 1e6).toFixed(1)} MB or more.`,
    'Send less, or ask its operator to raise --max-size or to share the library. Nothing was sent.',
  );
}

async function buildJob(
  server: NamedServer,
  tool: CatalogTool,
  input: Data,
  options: OptionRecord,
  context: RunContext,
): Promise<RemoteJob> {
  const json = (data: Data): string => writeAs('json', data, context.warn).text;
  const uploads: RemoteJob['uploads'] = { sequence: { name: 'input', text: json(input) } };
  for (const [option, source] of sourcesSent(server, { tool: tool.name, options })) {
    // A large library is refused unread. One that holds no sequences has no size to go by.
    const library = await context.resources.library(source).catch(() => undefined);
    checkSize(server, library?.info.residues ?? 0);
    const name = source.replace(/.*[\\/]/, '');
    uploads[option] = { name, text: json(await loadSource(source, context)) };
  }
  const bytes = Object.values(uploads).reduce((sum, { text }) => sum + text.length, 0);
  checkSize(server, bytes);
  const set = Object.entries(options).filter(
    ([name, value]) => value !== undefined && !uploads[name],
  );
  const parameters = Object.fromEntries(set.map(([name, value]) => [name, String(value)]));
  return { server: server.name, tool: tool.name, parameters, uploads, types: ['output'] };
}

function parseServerOutput(server: NamedServer, { id, text = '' }: RemoteResult): Output {
  try {
    return readOutput(text);
  } catch {
    throw new InputError(
      `The server ${server.name} sent a result of job ${id} that Patina cannot read.`,
      'If the server runs a later version of Patina, update yours.',
    );
  }
}

export function serverRunner(server: NamedServer, tool: CatalogTool): Run {
  return async (input, options, context) => {
    const job = await buildJob(server, tool, input, options, context);
    const [result] = await context.resources.remote([job], context.progress);
    const { notes, warnings, provenance, ...output } = parseServerOutput(server, result);
    for (const warning of warnings) context.warn(warning);
    const runBy = tool.program ? '' : ` in Patina ${provenance.version}`;
    return {
      ...output,
      method: `${provenance.method},${runBy} on the server ${server.name}`,
      citations: provenance.citations,
      library: provenance.library,
      // Notes go into papers, so they leave out the job's id, which is the key to its data.
      notes: [...notes, ...provenance.conversions],
    };
  };
}
