import { spawn } from 'node:child_process';
import type { Command } from 'commander';
import { wholeNumber } from './flags';
import { tell } from './terminal';

/** A browser keeps the history by address, so the port stays the same from one day to the next. */
const PORT = 4173;

function openInBrowser(address: string): void {
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => tell('No browser could be started. Open the address yourself.'))
    .unref();
}

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('serve the workbench to this computer, and open it in the browser')
    .option('--port <n>', 'the port; 0 takes any free one', wholeNumber(0, 65_535), PORT)
    .option('--no-browser', 'only print the address')
    .action(async ({ port, browser }: { port: number; browser: boolean }) => {
      const address = await (await import('../open/listen')).serveWorkbench(port);
      console.log(address);
      tell('The workbench is at that address until you press Ctrl+C.');
      if (browser && process.stdout.isTTY) openInBrowser(address);
    });
}
