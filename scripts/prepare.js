// Builds what the package ships. npm runs this for `npm pack` and for an install from git. Plain
// JavaScript, because nothing may be installed yet.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// Standard output is npm's own: scripts read the name of the packed file from it.
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

// `npm test` and `npm start` build after their `npm ci`.
const { npm_command: command, npm_config_ignore_scripts: ignored } = process.env;
if (command !== 'ci' && ignored !== 'true') {
  if (!existsSync('node_modules/vite')) {
    run('npm ci --include=dev --global=false --dry-run=false --no-audit --no-fund');
  }
  run('npm run build');
}
