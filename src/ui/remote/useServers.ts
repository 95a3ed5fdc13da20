import { useQuery } from '@tanstack/react-query';
import { addedServers, type AddedServer } from '../../browser/servers';
import { addServerTools, removeServerTools } from '../../core/tools/server/serverTools';

const NONE: AddedServer[] = [];

let registered = NONE;

async function registerServers(): Promise<AddedServer[]> {
  const servers = await addedServers();
  for (const { name } of registered) removeServerTools(name);
  registered = servers;
  for (const server of servers) addServerTools(server);
  return servers;
}

/**
 * The added servers, whose tools are in this thread's registry by then. They come from storage, so
 * that opening the page asks no server.
 */
export function useServers(): AddedServer[] {
  return useQuery({ queryKey: ['servers'], queryFn: registerServers }).data ?? NONE;
}
