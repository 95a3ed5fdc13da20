import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { Resources } from '../core/model/context';
import { InputError } from '../core/model/errors';
import { isEmail } from '../data/settings';
import type { DataHost } from '../data/host';
import { readSource } from '../runtime/input';
import { fileSource } from './files';
import { dataFolder, nodeSettings } from './settings';
import { nodeByteStore } from './byteStore';
import { createResources } from '../data/resources';

/** This module runs from `build/`, or in tests and scripts from `src/node/`. */
const PACKAGE_ROOT = import.meta.url.endsWith('.ts') ? '../../' : '../';

function consent(): string {
  const { email } = nodeSettings();
  if (email && isEmail(email)) return email;
  throw new InputError(
    email
      ? `“${email}” is not an e-mail address.`
      : '-remote sends your sequences to EBI, which asks for your e-mail address.',
    'To agree, give --email ADDRESS, or set PATINA_EMAIL. Nothing was sent.',
  );
}

export function nodeHost(): DataHost {
  return {
    byteStore: nodeByteStore(dataFolder()),
    settings: () => Promise.resolve().then(nodeSettings),
    consent: () => Promise.resolve().then(consent),
    server: async (name) => (await import('./servers')).connectedServer(name),
    load: async (name, warn) => (existsSync(name) ? readSource(fileSource(name), warn) : undefined),
    readStarter(file) {
      const path = `${PACKAGE_ROOT}public/libraries/${file}`;
      return readFile(new URL(path, import.meta.url));
    },
  };
}

/** The outside world as the command line sees it. */
export function nodeResources(): Resources {
  return createResources(nodeHost());
}
