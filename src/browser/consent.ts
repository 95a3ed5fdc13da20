/** In the page, the user agrees again for each row of the history that sends sequences away. */
import { InputError } from '../core/model/errors';
import type { ServerAccess } from '../data/http';
import { findServer } from './servers';
import { byteStore } from './settings';
import { getJson, putJson } from '../data/byteStore';

/** To EBI, under the user's address; or to the server at an address. */
export interface Consent {
  email?: string;
  server?: string;
}

const makeKey = (label: string): string => `consent/${label}`;

export const grantConsent = (label: string, consent: Consent): Promise<void> =>
  putJson(byteStore, makeKey(label), consent);

export const endConsent = (label: string): Promise<void> => byteStore.remove(makeKey(label));

/** The rows that may send, and have not ended. */
export const consentedRows = (): Promise<string[]> => byteStore.list('consent');

async function granted(label: string | undefined): Promise<Consent> {
  return (label && (await getJson<Consent>(byteStore, makeKey(label)))) || {};
}

function noConsent(place: string): InputError {
  return new InputError(
    `Nothing was sent to ${place}, because you have not agreed to it.`,
    'Run the step again, and you will be asked.',
  );
}

export async function requireConsent(label: string | undefined): Promise<string> {
  const { email } = await granted(label);
  if (email) return email;
  throw noConsent('EBI');
}

/** The consent holds for the address that the user was shown, whatever the name means by now. */
export async function consentedServer(
  label: string | undefined,
  name: string,
): Promise<ServerAccess> {
  const server = await findServer(name);
  if (server && server.address === (await granted(label)).server) return server;
  throw noConsent(`the server ${name}`);
}
