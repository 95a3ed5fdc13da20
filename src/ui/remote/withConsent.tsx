import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { groupBy } from '../../core/model/collections';
import { parseServerName } from '../../core/model/remote';
import { getAddress } from '../../data/settings';
import { findServer } from '../../browser/servers';
import { browserSettings, changeSettings, byteStore } from '../../browser/settings';
import { consentedRows, endConsent, grantConsent, type Consent } from '../../browser/consent';
import type { Row } from '../../history/records';
import { announceChange } from '../state/changes';
import { EbiConsent, ServerConsent } from './consentDialogs';

async function show(
  dialog: (answer: (value?: string) => void) => ReactNode,
): Promise<string | undefined> {
  const place = document.body.appendChild(document.createElement('div'));
  const root = createRoot(place);
  const answer = await new Promise<string | undefined>((resolve) => root.render(dialog(resolve)));
  root.unmount();
  place.remove();
  return answer;
}

async function askForEbi(rows: readonly Row[]): Promise<Consent | undefined> {
  const settings = await browserSettings();
  const host = getAddress(settings, 'dispatcher').replace(/^\w+:\/\/|\/.*/g, '');
  const email = await show((answer) => (
    <EbiConsent rows={rows} host={host} email={settings.email ?? ''} onAnswer={answer} />
  ));
  if (!email) return undefined;
  await changeSettings({ email });
  announceChange('settings');
  return { email };
}

async function askForServer(rows: readonly Row[], name: string): Promise<Consent | undefined> {
  const server = await findServer(name);
  // With no server to agree to, the rows run, and fail with the reason.
  if (!server) return {};
  const agreed = await show((answer) => (
    <ServerConsent rows={rows} server={server} onAnswer={answer} />
  ));
  return agreed ? { server: server.address } : undefined;
}

/** Asks once for each place that the rows send to. Nothing is granted unless all of it is. */
async function ask(rows: readonly Row[]): Promise<boolean> {
  const consents = new Map<string | undefined, Consent>();
  const getDestination = ({ call }: Row): string | undefined => parseServerName(call.tool);
  for (const [place, some] of groupBy(rows, getDestination)) {
    const consent = await (place ? askForServer(some, place) : askForEbi(some));
    if (!consent) return false;
    consents.set(place, consent);
  }
  for (const row of rows) await grantConsent(row.label, consents.get(getDestination(row)) ?? {});
  return true;
}

/** A cancelled row's worker is ended before it can tell the server. */
async function cancelAtServer({ label, call }: Row): Promise<void> {
  const server = await findServer(parseServerName(call.tool) ?? '');
  if (!server) return;
  const { cancelLeftJobs } = await import('../../data/remote/serverJobs');
  await cancelLeftJobs(byteStore, label, server, await browserSettings());
}

/** Runs `work` if the user agrees to what the rows send, or did so before a reload. */
export async function withConsent(
  rows: readonly Row[],
  work: () => Promise<void>,
): Promise<boolean> {
  const agreed = await consentedRows();
  if (!(await ask(rows.filter(({ label }) => !agreed.includes(label))))) return false;
  try {
    await work();
    return true;
  } finally {
    for (const { label } of rows) await endConsent(label);
    // A server that cannot be told ends the job at its own limit of time.
    for (const row of rows) cancelAtServer(row).catch(() => undefined);
  }
}
