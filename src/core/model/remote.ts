import type { OptionRecord } from './options';

/** A number of which the service takes only some values. It gets the least that is no smaller. */
export interface AtLeast {
  atLeast: number;
  /** The values last known to be taken, in case the service does not list them. */
  known: readonly string[];
}

/** A job for EBI's Job Dispatcher, or for a server that speaks as it does. */
export interface RemoteJob {
  /** The name under which the user has added a server. Absent for EBI. */
  server?: string;
  tool: string;
  parameters: Record<string, string | AtLeast>;
  /** Parameters that go to a server as files. */
  uploads?: Record<string, { name: string; text: string }>;
  /** The result types that can be read; the first that the job offers is fetched. */
  types: readonly string[];
}

export interface RemoteResult {
  /** The service's name for the tool that ran, and for the job. */
  tool: string;
  id: string;
  /** Absent if the job failed. */
  text?: string;
}

/** A server's tool is called `lab:mafft`. No other tool, and no saved macro, has a colon. */
export const serverToolName = (server: string, tool: string): string => `${server}:${tool}`;

/** The server that a tool's name tells of, if any. */
export function parseServerName(tool: string): string | undefined {
  return /^([^:]+):/.exec(tool)?.[1].toLowerCase();
}

/** Whether a call sends its input away, to EBI or to a server, and so needs the user's consent. */
export function sendsAway({ tool, options }: { tool: string; options: OptionRecord }): boolean {
  return Boolean(options.remote) || parseServerName(tool) !== undefined;
}

/** Words from outside, without the characters that could steer a terminal or reorder a line. */
export const printable = (text: string): string =>
  text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '');
