import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

/** The shell is the same engine without a window's controls, which cost 2 CPU seconds a page. */
const COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

/** The first of these commands that is on the path. */
export function findProgram(...commands: string[]): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return commands.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The Chromium that `CHROMIUM` names, or one on the path, or the one that Playwright fetched. */
export function findChromium(): string | undefined {
  const fetched = [chromium.executablePath()].find(existsSync);
  return process.env.CHROMIUM || findProgram(...COMMANDS) || fetched;
}

/** Keeps a test or benchmark from any real service, whatever the page's settings say. */
export const LOOPBACK_ONLY = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];
