// Makes sure that the browser tests have a Chromium: Debian's package, or else Playwright's build.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findChromium } from './chromium';

function run(command: string): void {
  console.log(`Getting Chromium: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit' });
}

if (!findChromium() && existsSync('/etc/debian_version')) {
  // Without a terminal, sudo must not wait for a password.
  const sudo = process.getuid?.() === 0 ? '' : process.stdin.isTTY ? 'sudo ' : 'sudo -n ';
  const apt = `${sudo}env DEBIAN_FRONTEND=noninteractive apt-get -q`;
  run(
    `${apt} update; ${apt} install -y --no-install-recommends chromium-headless-shell fonts-dejavu-core`,
  );
}
if (!findChromium()) run('npx playwright install --no-shell chromium');
if (!findChromium()) {
  console.error('No Chromium could be had. Install one, or set CHROMIUM to its path.');
  process.exitCode = 1;
}
