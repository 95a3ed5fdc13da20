import type { Resources } from '../core/model/context';
import type { Data } from '../core/model/data';
import { InputError } from '../core/model/errors';
import type { Sequence } from '../core/model/sequence';
import { listProteins } from '../core/model/structure';
import { browserSettings, byteStore, siteAddress } from './settings';
import { consentedServer, requireConsent } from './consent';
import { getParts } from '../history/records';
import { readHistory } from '../history/rows';
import { findValue } from '../history/values';
import type { DataHost, HistoryRecords } from '../data/host';
import { createResources } from '../data/resources';

/** Larger values are not searched for a name: reading them all would hold up every look-up. */
const MOST_BYTES_SEARCHED = 20_000_000;

function sequencesIn(data: Data): Sequence[] {
  if (data.kind === 'hits') return [...data.queries, ...data.subjects];
  if (data.kind === 'structures') return listProteins(data);
  return ('sequences' in data && data.sequences) || [];
}

async function* history(): AsyncGenerator<HistoryRecords> {
  const { inputs, rows } = await readHistory();
  const values = [
    ...inputs,
    ...rows.flatMap((row) => (row.result ? [{ ...row, ...row.result }] : [])),
  ];
  for (const { label, bytes, kind } of values.sort((a, b) => b.created - a.created)) {
    const stored = bytes <= MOST_BYTES_SEARCHED && kind !== 'names' && (await findValue(label));
    if (stored) yield { label, sequences: getParts(stored).flatMap(sequencesIn) };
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
export function browserResources(label?: string): Resources {
  return createResources({
    ...browserHost,
    consent: () => requireConsent(label),
    server: (name) => consentedServer(label, name),
    row: label,
  });
}
