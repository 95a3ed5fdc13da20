/** The servers that this process has been told of. To name one is the user's consent to send to it. */
import { parseMacro } from '../core/macro/syntax';
import { InputError } from '../core/model/errors';
import { parseServerName } from '../core/model/remote';
import type { ServerAccess } from '../data/http';
import { addServerTools } from '../core/tools/server/serverTools';
import { nodeSettings } from './settings';

const connected = new Map<string, ServerAccess>();

export function connectedServer(name: string): ServerAccess {
  const access = connected.get(name);
  if (access) return access;
  throw new InputError(`No server is called ${name}.`, 'Give its address with --server.');
}

/** As `PATINA_SERVER` lists them, for another process. It finds their tokens in its environment. */
export function connectedServers(): string {
  return [...connected].map(([name, { address }]) => `${name}=${address}`).join(' ');
}

/** Lets macros call a server's tools, as `name:tool`. Gives the name: the server's own, unless set. */
export async function connectServer(
  address: string,
  { name, token }: { name?: string; token?: string } = {},
): Promise<string> {
  const { fetchServer } = await import('../data/remote/server');
  const server = await fetchServer({ address, token, name }, nodeSettings());
  if ((connected.get(server.name) ?? server).address !== server.address) {
    throw new InputError(`Two servers are called ${server.name}.`, 'Give one as NAME=ADDRESS.');
  }
  connected.set(server.name, server);
  addServerTools({ ...server, all: true });
  return server.name;
}

/** Connects those of `PATINA_SERVER`: addresses, or `name=address`, between spaces. */
export async function connectServers(env = process.env): Promise<void> {
  const entries = env.PATINA_SERVER?.match(/\S+/g) ?? [];
  for (const entry of entries) {
    const [, name, address] = /^(?:(\w+)=)?(.*)/.exec(entry) as RegExpExecArray;
    // One server's token must not be shown to another.
    const shared = entries.length === 1 ? env.PATINA_TOKEN : undefined;
    const token = (name && env[`PATINA_TOKEN_${name.toUpperCase()}`]) || shared;
    await connectServer(address, { name, token });
  }
}

/** A macro that calls no server's tool asks no server. */
export async function connectServersFor(macro: string): Promise<void> {
  const calls = parseMacro(macro).stages.flat();
  if (calls.some(({ tool }) => parseServerName(tool.text))) await connectServers();
}
