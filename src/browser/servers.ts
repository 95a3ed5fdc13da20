/** The servers that the user has added to the page, each with its tools as it last described them. */
import { InputError } from '../core/model/errors';
import { parseServerName } from '../core/model/remote';
import type { ServerAccess } from '../data/http';
import { findTool } from '../core/tools/registry';
import { addServerTools, type NamedServer } from '../core/tools/server/serverTools';
import { byteStore } from './settings';
import { getJson, putJson } from '../data/byteStore';

export type AddedServer = NamedServer & ServerAccess;

/** Apart from the other settings, which a site may share and a report may quote: it holds a token. */
const FOLDER = 'servers';

export function findServer(name: string): Promise<AddedServer | undefined> {
  return getJson<AddedServer>(byteStore, `${FOLDER}/${name}`);
}

export async function addedServers(): Promise<AddedServer[]> {
  const servers = await Promise.all((await byteStore.list(FOLDER)).map(findServer));
  return servers.filter((server) => server !== undefined);
}

export function saveServer(server: AddedServer): Promise<void> {
  return putJson(byteStore, `${FOLDER}/${server.name}`, { ...server, version: 1 });
}

export const removeServer = (name: string): Promise<void> => byteStore.remove(`${FOLDER}/${name}`);

/** Makes a tool callable on this thread, if it is a server's. */
export async function addServerOfTool(tool: string): Promise<void> {
  const name = parseServerName(tool);
  if (!name) return;
  const server = await findServer(name);
  if (server) addServerTools({ ...server, all: true });
  if (findTool(tool)) return;
  throw new InputError(
    server ? `The server ${name} has no tool ${tool}.` : `No server is called ${name}.`,
    `${server ? 'Update' : 'Add'} it on the Libraries screen. Nothing was sent.`,
  );
}
