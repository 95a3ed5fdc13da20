import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../core/model/errors';
import { mergeSettings, SERVICE_NAMES, type Settings } from '../data/settings';

function usualFolder(): string {
  const { LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (process.platform === 'win32') return join(LOCALAPPDATA ?? homedir(), 'Patina');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Patina');
  return join(XDG_DATA_HOME || join(homedir(), '.local/share'), 'patina');
}

/** Where libraries and fetched entries are kept. */
export function dataFolder(): string {
  return process.env.PATINA_HOME || usualFolder();
}

function readSettings(folder: string): Settings {
  const source = join(folder, 'settings.json');
  if (!existsSync(source)) return {};
  try {
    return JSON.parse(readFileSync(source, 'utf8')) as Settings;
  } catch (error) {
    const message = `The settings cannot be read: ${(error as Error).message}.`;
    throw new InputError(message, 'Correct or remove the file.', { source });
  }
}

function fromEnvironment(env = process.env): Settings {
  const addresses = SERVICE_NAMES.map((name) => [name, env[`PATINA_URL_${name.toUpperCase()}`]]);
  return {
    offline: env.PATINA_OFFLINE ? !/^(0|no|false)$/i.test(env.PATINA_OFFLINE) : undefined,
    email: env.PATINA_EMAIL,
    interproscan: env.PATINA_INTERPROSCAN,
    addresses: Object.fromEntries(addresses) as Settings['addresses'],
  };
}

/** The user's settings file, then that of `PATINA_HOME`, then the environment. */
export function nodeSettings(): Settings {
  const files = [...new Set([usualFolder(), dataFolder()])].map(readSettings);
  return mergeSettings([...files, fromEnvironment()]);
}
