import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import type { DataHost } from '../src/data/host';
import { nodeHost } from '../src/node/resources';
import { createResources } from '../src/data/resources';
import { memoryByteStore } from '../src/data/byteStore';
import { loopback, type Routes } from './loopback';
import { sharedPath } from './shared';

export const recorded = (file: string) => readFileSync(sharedPath('services/replies', file));

/** Resources with an empty store, whose services are a loopback server that is never waited for. */
export async function servedResources(routes: Routes, changes: Partial<DataHost> = {}) {
  const server = await loopback(routes);
  onTestFinished(async () => void (await server.close()));
  const host: DataHost = {
    ...nodeHost(),
    byteStore: memoryByteStore(),
    settings: async () => server.settings,
    consent: async () => 'user@example.org',
    pace: { retryMs: [1, 1], silenceMs: 60_000, pollMs: 1 },
    ...changes,
  };
  return { server, host, resources: createResources(host) };
}
