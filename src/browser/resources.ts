import type { Resources } from '../core/model/context';
import { InputError } from '../core/model/errors';
import { listRecordSets } from '../core/model/identity';
import { browserSettings, byteStore, siteAddress } from './settings';
import { consentedServer, requireConsent } from './consent';
import { getParts } from '../history/records';
import { readHistory } from '../history/nodes';
import { findValue, type NamesFound } from '../history/values';
import type { DataHost, HistoryRecords } from '../data/host';
import { createResources } from '../data/resources';

/** Larger values are not searched for a name: reading them all would hold up every look-up. */
const MOST_BYTES_SEARCHED = 20_000_000;

async function* history(): AsyncGenerator<HistoryRecords> {
  const { inputs, rows } = await readHistory();
  const values = [
    ...rows.flatMap((row) => (row.result ? [{ ...row, ...row.result }] : [])),
    ...inputs,
  ];
  for (const { label, bytes, kind } of values.sort((a, b) => b.created - a.created)) {
    const stored = bytes <= MOST_BYTES_SEARCHED && kind !== 'names' && (await findValue(label));
    if (stored) yield { label, sequences: getParts(stored).flatMap(listRecordSets).flat() };
  }
}

async function readStarter(file: string): Promise<Uint8Array> {
  const response = await fetch(siteAddress(`libraries/${file}`)).catch(() => undefined);
  if (response?.ok) return new Uint8Array(await response.arrayBuffer());
  throw new InputError(`The starter file ${file} did not load.`, 'Go online and run this again.');
}

export const browserHost: DataHost = {
  byteStore,
  settings: browserSettings,
  async load(name) {
    const stored = await findValue(name.toUpperCase());
    return stored && getParts(stored);
  },
  consent: () => requireConsent(undefined),
  readStarter,
  history,
};

/** The outside world as the step of one row of the history sees it. */
export function browserResources(label?: string, found?: NamesFound): Resources {
  return createResources({
    ...browserHost,
    consent: () => requireConsent(label),
    server: (name) => consentedServer(label, name),
    row: label,
    async load(name, warn) {
      const parts = await browserHost.load(name, warn);
      if (parts) found?.set(name, name.toUpperCase());
      return parts;
    },
    onFound: (name, place) => found?.set(name, place),
  });
}
